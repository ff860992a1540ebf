// Package language holds what is known of each language, and learns the rest from a
// corpus: which languages it is in, their function words and their stems.
//
//  1. [Detect] sorts a sample's documents into languages, by script (script.go) and by their stop
//     words (detect.go).
//
//  2. [Learn] makes a [Member] for each language (mix.go). If it has no stemmer, or a weak one, it
//     gets stems (cutter.go) and stop words (frequent.go) from the sample.
//
//  3. A [Mix] picks the member for each document, whose [Terms] turn words into terms (terms.go).
//
//  4. The member's [Negation] says which of those terms a text negates (negation.go).
//
// A new language is one row of [All] and one word list in stop/.
package language

import (
	"embed"
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/arabic"
	"github.com/blevesearch/snowballstem/danish"
	"github.com/blevesearch/snowballstem/dutch"
	"github.com/blevesearch/snowballstem/finnish"
	"github.com/blevesearch/snowballstem/german"
	"github.com/blevesearch/snowballstem/hungarian"
	"github.com/blevesearch/snowballstem/irish"
	"github.com/blevesearch/snowballstem/italian"
	"github.com/blevesearch/snowballstem/portuguese"
	"github.com/blevesearch/snowballstem/romanian"
	"github.com/blevesearch/snowballstem/russian"
	"github.com/blevesearch/snowballstem/spanish"
	"github.com/blevesearch/snowballstem/tamil"
	"github.com/blevesearch/snowballstem/turkish"
	"github.com/kljensen/snowball/french"
	"github.com/kljensen/snowball/norwegian"
	"github.com/kljensen/snowball/swedish"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/words"
)

// A Language is one row of the table.
type Language struct {
	Code, Name string
	Script     Script
	Stem       func(string) string // nil if there is no stemmer
	Negation   *Negation           // nil if it is not known
}

// None is the code of a language that has no row, and English that of the default.
const (
	None    = "none"
	English = "en"
)

// All lists the languages. Where both modules offer a stemmer, kljensen's serves
// unless it departs further from Snowball's published vocabularies. For English it
// does, barely, and takes more than twice as long.
var All = []Language{
	{Code: "af", Name: "Afrikaans", Script: Latin},
	{Code: "ar", Name: "Arabic", Script: Arabic, Stem: snowball(arabic.Stem), Negation: arabicNegation},
	{Code: "bg", Name: "Bulgarian", Script: Cyrillic},
	{Code: "bn", Name: "Bengali", Script: Bengali},
	{Code: "ca", Name: "Catalan", Script: Latin},
	{Code: "cs", Name: "Czech", Script: Latin},
	{Code: "da", Name: "Danish", Script: Latin, Stem: snowball(danish.Stem)},
	{Code: "de", Name: "German", Script: Latin, Stem: snowball(german.Stem), Negation: germanNegation},
	{Code: "el", Name: "Greek", Script: Greek},
	{Code: "en", Name: "English", Script: Latin, Stem: stemEnglish, Negation: englishNegation},
	{Code: "es", Name: "Spanish", Script: Latin, Stem: snowball(spanish.Stem), Negation: spanishNegation},
	{Code: "et", Name: "Estonian", Script: Latin},
	{Code: "fa", Name: "Persian", Script: Arabic},
	{Code: "fi", Name: "Finnish", Script: Latin, Stem: snowball(finnish.Stem)},
	{Code: "fr", Name: "French", Script: Latin, Stem: kljensen(french.Stem), Negation: frenchNegation},
	{Code: "ga", Name: "Irish", Script: Latin, Stem: snowball(irish.Stem)},
	{Code: "he", Name: "Hebrew", Script: Hebrew},
	{Code: "hi", Name: "Hindi", Script: Devanagari, Negation: hindiNegation},
	{Code: "hr", Name: "Croatian", Script: Latin},
	{Code: "hu", Name: "Hungarian", Script: Latin, Stem: snowball(hungarian.Stem)},
	{Code: "id", Name: "Indonesian", Script: Latin, Negation: indonesianNegation},
	{Code: "it", Name: "Italian", Script: Latin, Stem: snowball(italian.Stem), Negation: italianNegation},
	{Code: "ja", Name: "Japanese", Script: Kana},
	{Code: "ko", Name: "Korean", Script: Hangul},
	{Code: "lt", Name: "Lithuanian", Script: Latin},
	{Code: "lv", Name: "Latvian", Script: Latin},
	{Code: "mr", Name: "Marathi", Script: Devanagari},
	{Code: "nl", Name: "Dutch", Script: Latin, Stem: snowball(dutch.Stem), Negation: dutchNegation},
	{Code: "no", Name: "Norwegian", Script: Latin, Stem: kljensen(norwegian.Stem)},
	{Code: "pl", Name: "Polish", Script: Latin, Negation: polishNegation},
	{Code: "pt", Name: "Portuguese", Script: Latin, Stem: snowball(portuguese.Stem), Negation: portugueseNegation},
	// These two stemmers predate the spellings that writers now use.
	{Code: "ro", Name: "Romanian", Script: Latin, Stem: snowball(romanian.Stem, "ș", "ş", "ț", "ţ")},
	{Code: "ru", Name: "Russian", Script: Cyrillic, Stem: snowball(russian.Stem, "ё", "е"), Negation: russianNegation},
	{Code: "sk", Name: "Slovak", Script: Latin},
	{Code: "sl", Name: "Slovenian", Script: Latin},
	{Code: "sr", Name: "Serbian", Script: Cyrillic},
	{Code: "sv", Name: "Swedish", Script: Latin, Stem: kljensen(swedish.Stem)},
	{Code: "sw", Name: "Swahili", Script: Latin},
	{Code: "ta", Name: "Tamil", Script: Tamil, Stem: snowball(tamil.Stem)},
	{Code: "th", Name: "Thai", Script: Thai},
	{Code: "tl", Name: "Tagalog", Script: Latin},
	{Code: "tr", Name: "Turkish", Script: Latin, Stem: snowball(turkish.Stem), Negation: turkishNegation},
	{Code: "uk", Name: "Ukrainian", Script: Cyrillic},
	{Code: "ur", Name: "Urdu", Script: Arabic},
	{Code: "vi", Name: "Vietnamese", Script: Latin},
	{Code: "zh", Name: "Chinese", Script: Han, Negation: chineseNegation},
	{Code: None, Name: "none"},
}

// Find returns the language with the given code or English name.
func Find(name string) (Language, error) {
	for _, l := range All {
		if strings.EqualFold(name, l.Code) || strings.EqualFold(name, l.Name) {
			return l, nil
		}
	}
	var codes []string
	for _, l := range All {
		codes = append(codes, l.Code)
	}
	known := strings.Join(codes, ", ")
	return Language{}, fault.ForOption("Language", "unknown language %q; use one of %s", name, known)
}

// Each list holds folded words. CODE.txt is all that the classic rules know, and must
// not change for a language that has one now. Additions go into CODE.more.txt.
//
//go:embed stop
var lists embed.FS

func list(name string) []string {
	text, _ := lists.ReadFile("stop/" + name + ".txt") // Not every language has both.
	return strings.Fields(string(text))
}

// StopWordsFor returns the language's list.
func (l Language) StopWordsFor(rules words.Rules) []string {
	if rules != words.Standard {
		return list(l.Code)
	}
	return append(list(l.Code), list(l.Code+".more")...)
}

var envs = sync.Pool{New: func() any { return snowballstem.NewEnv("") }}

// snowball adapts a stemmer, which sees the word after the given replacements.
func snowball(stem func(*snowballstem.Env) bool, oldNew ...string) func(string) string {
	return func(word string) string {
		for i := 0; i < len(oldNew); i += 2 {
			word = strings.ReplaceAll(word, oldNew[i], oldNew[i+1])
		}
		env := envs.Get().(*snowballstem.Env)
		defer envs.Put(env)
		env.SetCurrent(word)
		stem(env)
		return env.Current()
	}
}

func kljensen(stem func(word string, stemStopWords bool) string) func(string) string {
	return func(word string) string { return stem(word, true) }
}

package tokenize

import (
	"embed"
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/arabic"
	"github.com/blevesearch/snowballstem/danish"
	"github.com/blevesearch/snowballstem/dutch"
	"github.com/blevesearch/snowballstem/english"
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
)

type language struct {
	code, name string
	stem       func(string) string // nil if there is no stemmer
}

// Where both modules offer a language, kljensen's serves unless it departs
// further from Snowball's published vocabularies. For English it does, barely,
// and takes more than twice as long.
var languages = []language{
	{code: "ar", name: "Arabic", stem: snowball(arabic.Stem)},
	{code: "da", name: "Danish", stem: snowball(danish.Stem)},
	{code: "de", name: "German", stem: snowball(german.Stem)},
	{code: "en", name: "English", stem: stemEnglish},
	{code: "es", name: "Spanish", stem: snowball(spanish.Stem)},
	{code: "fi", name: "Finnish", stem: snowball(finnish.Stem)},
	{code: "fr", name: "French", stem: kljensen(french.Stem)},
	{code: "ga", name: "Irish", stem: snowball(irish.Stem)},
	{code: "hi", name: "Hindi"},
	{code: "hu", name: "Hungarian", stem: snowball(hungarian.Stem)},
	{code: "it", name: "Italian", stem: snowball(italian.Stem)},
	{code: "ja", name: "Japanese"},
	{code: "nl", name: "Dutch", stem: snowball(dutch.Stem)},
	{code: "no", name: "Norwegian", stem: kljensen(norwegian.Stem)},
	{code: "pt", name: "Portuguese", stem: snowball(portuguese.Stem)},
	// These two stemmers predate the spellings that writers now use.
	{code: "ro", name: "Romanian", stem: snowball(romanian.Stem, "ș", "ş", "ț", "ţ")},
	{code: "ru", name: "Russian", stem: snowball(russian.Stem, "ё", "е")},
	{code: "sv", name: "Swedish", stem: kljensen(swedish.Stem)},
	{code: "ta", name: "Tamil", stem: snowball(tamil.Stem)},
	{code: "th", name: "Thai"},
	{code: "tr", name: "Turkish", stem: snowball(turkish.Stem)},
	{code: "zh", name: "Chinese"},
	{code: "none", name: "none"},
}

// Languages returns the English name of each value of [Options.Language], by code.
func Languages() map[string]string {
	names := map[string]string{}
	for _, l := range languages {
		names[l.code] = l.name
	}
	return names
}

func findLanguage(name string) (language, error) {
	var codes []string
	for _, l := range languages {
		if strings.EqualFold(name, l.code) || strings.EqualFold(name, l.name) {
			return l, nil
		}
		codes = append(codes, l.code)
	}
	known := strings.Join(codes, ", ")
	return language{}, fault.ForOption("Language", "unknown language %q; use one of %s", name, known)
}

//go:embed stop
var stopLists embed.FS

func stopList(code string) []string {
	list, _ := stopLists.ReadFile("stop/" + code + ".txt") // Not every language has one.
	return strings.Fields(string(list))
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

var porter2 = snowball(english.Stem)

// porterEndings are those that the English stemmer acts on, beside s, e, y and i.
var porterEndings = strings.Fields("ed ing al ful ll er ator ic ant ent ism ion")

// stemEnglish skips the stemmer for the many words, names above all, that end
// in none of its suffixes.
func stemEnglish(word string) string {
	switch word[len(word)-1] {
	case 's', 'e', 'y', 'i':
		return porter2(word)
	}
	if hasAnySuffix(word, porterEndings) {
		return porter2(word)
	}
	return word
}

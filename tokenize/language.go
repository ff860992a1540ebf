package tokenize

import (
	"embed"
	"fmt"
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
)

type language struct {
	code, name string
	stem       func(string) string // nil if there is no stemmer
}

// Where both modules offer a language, kljensen's serves unless it departs
// further from Snowball's published vocabularies. For English it does, barely,
// and takes more than twice as long.
var languages = []language{
	{"ar", "Arabic", snowball(arabic.Stem)},
	{"da", "Danish", snowball(danish.Stem)},
	{"de", "German", snowball(german.Stem)},
	{"en", "English", stemEnglish},
	{"es", "Spanish", snowball(spanish.Stem)},
	{"fi", "Finnish", snowball(finnish.Stem)},
	{"fr", "French", kljensen(french.Stem)},
	{"ga", "Irish", snowball(irish.Stem)},
	{"hi", "Hindi", nil},
	{"hu", "Hungarian", snowball(hungarian.Stem)},
	{"it", "Italian", snowball(italian.Stem)},
	{"ja", "Japanese", nil},
	{"nl", "Dutch", snowball(dutch.Stem)},
	{"no", "Norwegian", kljensen(norwegian.Stem)},
	{"pt", "Portuguese", snowball(portuguese.Stem)},
	// These two stemmers predate the spellings that writers now use.
	{"ro", "Romanian", snowball(romanian.Stem, "ș", "ş", "ț", "ţ")},
	{"ru", "Russian", snowball(russian.Stem, "ё", "е")},
	{"sv", "Swedish", kljensen(swedish.Stem)},
	{"ta", "Tamil", snowball(tamil.Stem)},
	{"th", "Thai", nil},
	{"tr", "Turkish", snowball(turkish.Stem)},
	{"zh", "Chinese", nil},
	{"none", "none", nil},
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
	return language{}, fmt.Errorf("unknown language %q; use one of %s", name, strings.Join(codes, ", "))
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

// stemEnglish skips the stemmer for the many words, names above all, that end
// in none of its suffixes.
func stemEnglish(word string) string {
	switch word[len(word)-1] {
	case 's', 'e', 'y', 'i':
		return porter2(word)
	}
	for _, suffix := range [...]string{"ed", "ing", "al", "ful", "ll", "er", "ator", "ic", "ant", "ent", "ism", "ion"} {
		if strings.HasSuffix(word, suffix) {
			return porter2(word)
		}
	}
	return word
}

package language

import (
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"
)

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

func hasAnySuffix(word string, suffixes []string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(word, suffix) {
			return true
		}
	}
	return false
}

package language

import (
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"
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

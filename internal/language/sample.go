package language

import (
	"sync"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/words"
)

// A Sample is some documents of a corpus, drawn at random.
type Sample struct {
	// Words are folded, and each document lists places in them.
	Words []string
	Docs  [][]uint32
}

// Len returns the number of words in all the documents.
func (s Sample) Len() int {
	total := 0
	for _, doc := range s.Docs {
		total += len(doc)
	}
	return total
}

// Only returns the sample of the documents at the given places.
func (s Sample) Only(places []int) Sample {
	part := Sample{Words: s.Words}
	for _, i := range places {
		part.Docs = append(part.Docs, s.Docs[i])
	}
	return part
}

// A set holds languages, by their place in All.
type set uint64

const setSize = 64

// listsOf returns, for each stop word, the languages that list it.
var listsOf = sync.OnceValue(func() map[string]set {
	const expected = 16_000
	index := make(map[string]set, expected)
	for at, l := range All {
		for _, word := range l.StopWordsFor(words.Standard) {
			index[word] |= 1 << at
		}
	}
	return index
})

// Prepare does ahead of time what the first detection would have to.
func Prepare() { listsOf() }

// IsListed reports whether any language has the word on its stop list.
func IsListed(word string) bool { return listsOf()[word] != 0 }

func letters(word string) int { return utf8.RuneCountInString(word) }

// counts returns the uses of each word.
func (s Sample) counts() []int {
	counts := make([]int, len(s.Words))
	for _, doc := range s.Docs {
		for _, id := range doc {
			counts[id]++
		}
	}
	return counts
}

// vocabulary returns the ordinary words that the documents use, or their stems if
// there is a stemmer.
func (s Sample) vocabulary(stem func(string) string) []string {
	terms := NewTerms(words.Standard, stem, nil, nil)
	var used []string
	for id, count := range s.counts() {
		if word := s.Words[id]; count > 0 && words.KindOf(word) == words.Letters {
			used = append(used, terms.stemOf(word))
		}
	}
	return used
}

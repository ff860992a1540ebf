package language

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/words"
)

// longestStemmed is more bytes than any word of any language has.
const longestStemmed = 128

// Terms turns the words of one language into terms. The zero value has no stop words
// and no stemmer. It is safe for concurrent use.
type Terms struct {
	rules     words.Rules
	stem      func(string) string
	stopWords map[string]bool
	stopTerms map[string]bool
}

// NewTerms returns the Terms for words that scanner rules gave. The stop words are
// dropped as they are, and the extra ones with every word of the same stem. Both are
// folded already. stem may be nil.
func NewTerms(rules words.Rules, stem func(string) string, stopWords, extra []string) *Terms {
	t := &Terms{rules: rules, stem: stem, stopWords: map[string]bool{}, stopTerms: map[string]bool{}}
	for _, word := range stopWords {
		t.stopWords[word] = true
	}
	for _, word := range extra {
		t.stopTerms[t.Term(word)] = true
	}
	return t
}

// Fold returns the words of some texts, as a scanner for the language gives them.
func Fold(texts []string, code string, rules words.Rules) []string {
	var folded []string
	s := words.NewScanner(code, rules)
	for _, text := range texts {
		s.Scan(text)
		for i := range s.Len() {
			folded = append(folded, string(s.Word(i)))
		}
	}
	return folded
}

// StopWords returns the stop words, sorted. It is never nil.
func (t *Terms) StopWords() []string {
	return append([]string{}, slices.Sorted(maps.Keys(t.stopWords))...)
}

// Term returns the term for one folded word, or "" if the word is dropped.
func (t *Terms) Term(word string) string {
	if t.stopWords[word] {
		return ""
	}
	if t.rules == words.Standard {
		word = t.standardTerm(word)
	} else {
		word = t.classicTerm(word)
	}
	if t.stopTerms[word] {
		return ""
	}
	return word
}

func (t *Terms) standardTerm(word string) string {
	if words.IsAcronym(word) {
		if lower := strings.ToLower(word); !t.stopWords[lower] { // Then its case tells nothing.
			return t.stemOf(lower)
		}
		return word
	}
	switch words.KindOf(word) {
	case words.Fragment:
		return t.unlessHalfIsStopWord(word)
	case words.Symbol:
		return t.unlessStopWord(strings.ToLower(word))
	case words.Letters:
		if strings.HasSuffix(word, "n't") { // All that won't and isn't add to their verbs.
			return t.unlessStopWord("not")
		}
		return t.stemOf(word)
	}
	return ""
}

// classicTerm must not change, since saved models depend on it.
func (t *Terms) classicTerm(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	switch {
	case t.rules == words.Classic && words.Unspaced(first):
		return t.unlessHalfIsStopWord(word)
	case size == len(word):
		return ""
	case t.rules == words.Classic && !unicode.IsLetter(first):
		return ""
	}
	return t.stemOf(word)
}

// Stem returns the stem of a folded word, whether or not it is a term.
func (t *Terms) Stem(word string) string { return t.stemOf(strings.ToLower(word)) }

func (t *Terms) stemOf(word string) string {
	if t.stem == nil || len(word) > longestStemmed {
		return word
	}
	return cmp.Or(t.stem(word), word)
}

func (t *Terms) unlessStopWord(word string) string {
	if t.stopWords[word] {
		return ""
	}
	return word
}

// unlessHalfIsStopWord drops a pair of characters if either is a stop word on its own.
func (t *Terms) unlessHalfIsStopWord(pair string) string {
	_, size := utf8.DecodeRuneInString(pair)
	if t.rules == words.Standard {
		size = words.CharacterSize(pair)
	}
	for _, character := range [...]string{pair[:size], pair[size:]} {
		if character != "" && (t.stopWords[character] || t.stopTerms[character]) {
			return ""
		}
	}
	return pair
}

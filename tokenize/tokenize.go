// Package tokenize turns text into terms.
//
// A [Tokenizer] removes stray HTML, splits the text into words, folds case and
// Unicode forms, drops stop words, numbers and single letters, and stems what is
// left. Scripts that are written without spaces, such as Chinese, Japanese and
// Thai, give overlapping pairs of characters in place of words.
package tokenize

import (
	"cmp"
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/words"
)

// An OptionError is an option's wrong value. Its field Option names the field of
// [Options], and Err says what is wrong.
type OptionError = fault.OptionError

// ErrOption matches every [OptionError].
var ErrOption = fault.ErrOption

// longestStemmed is more bytes than any word of any language has.
const longestStemmed = 128

// Options configure a [Tokenizer].
type Options struct {
	// Language chooses the stemmer and the stop words, by ISO 639-1 code or
	// English name: see [Languages]. "none" has neither. Empty means English
	// here, and "detect it" to the packages that see a whole corpus.
	Language string
	// StopWords, if not nil, replace the language's list. Words on either list
	// are folded as the text is.
	StopWords []string
	// ExtraStopWords are dropped too, along with every word of the same stem.
	ExtraStopWords []string
	// NoStem keeps words as they are written, apart from folding.
	NoStem bool
	// Verbatim splits as scikit-learn does by default: every run of two or more
	// letters, digits and underscores is a word, in lower case, with no other
	// clean-up. The language's stop words and stemmer still apply.
	Verbatim bool
}

// A Tokenizer is safe for concurrent use. It satisfies the Tokeniser interface
// of github.com/james-bowman/nlp. The zero value has no stop words and no stemmer.
type Tokenizer struct {
	opts      Options
	stem      func(string) string
	stopWords map[string]bool
	stopTerms map[string]bool
}

// New returns a Tokenizer, or an error if the language is not known.
func New(opts Options) (*Tokenizer, error) {
	lang, err := findLanguage(cmp.Or(opts.Language, "en"))
	if err != nil {
		return nil, err
	}
	opts.Language = lang.code
	opts.ExtraStopWords = slices.Clone(opts.ExtraStopWords)
	if opts.StopWords == nil {
		opts.StopWords = stopList(lang.code)
	}
	t := &Tokenizer{opts: opts, stopWords: map[string]bool{}, stopTerms: map[string]bool{}}
	if !opts.NoStem {
		t.stem = lang.stem
	}
	t.eachWord(opts.StopWords, func(word string) { t.stopWords[word] = true })
	t.eachWord(opts.ExtraStopWords, func(word string) { t.stopTerms[t.Term(word)] = true })
	folded := slices.Sorted(maps.Keys(t.stopWords))
	t.opts.StopWords = append([]string{}, folded...) // Nil would mean the language's list.
	return t, nil
}

// Options returns t's options with the language's code and its stop words
// spelled out, so that they give the same Tokenizer whatever the defaults become.
func (t *Tokenizer) Options() Options {
	opts := t.opts
	opts.StopWords = slices.Clone(opts.StopWords)
	opts.ExtraStopWords = slices.Clone(opts.ExtraStopWords)
	return opts
}

// Tokenise returns the terms of text, in order.
func (t *Tokenizer) Tokenise(text string) []string {
	var terms []string
	t.ForEachIn(text, func(term string) { terms = append(terms, term) })
	return terms
}

// ForEachIn calls f with each term of text, in order. It stems every word that
// it meets; for a corpus, package tfidf stems each distinct word once.
func (t *Tokenizer) ForEachIn(text string, f func(term string)) {
	t.eachWord([]string{text}, func(word string) {
		if term := t.Term(word); term != "" {
			f(term)
		}
	})
}

func (t *Tokenizer) eachWord(texts []string, f func(word string)) {
	s := words.NewScanner(t.opts.Language, t.opts.Verbatim)
	for _, text := range texts {
		s.Scan(text)
		for i := range s.Len() {
			f(string(s.Word(i)))
		}
	}
}

// Term returns the term for one word that is already folded, or "" if the word
// is dropped.
func (t *Tokenizer) Term(word string) string {
	if t.stopWords[word] {
		return ""
	}
	first, size := utf8.DecodeRuneInString(word)
	switch {
	case !t.opts.Verbatim && words.Unspaced(first):
		if t.spoilsPairs(word[:size]) || t.spoilsPairs(word[size:]) {
			return ""
		}
	case size == len(word):
		return ""
	case !t.opts.Verbatim && !isWord(word):
		return ""
	case t.stem != nil && len(word) <= longestStemmed:
		word = cmp.Or(t.stem(word), word)
	}
	if t.stopTerms[word] {
		return ""
	}
	return word
}

// spoilsPairs reports whether a character is a stop word on its own, and so takes
// with it any pair that it is in.
func (t *Tokenizer) spoilsPairs(character string) bool {
	return character != "" && (t.stopWords[character] || t.stopTerms[character])
}

// isWord tells words such as "mp3" from numbers, with or without a unit.
func isWord(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsLetter(first)
}

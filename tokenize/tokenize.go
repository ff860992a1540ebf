// Package tokenize turns text into terms.
//
// A [Tokenizer] removes stray HTML, links and addresses, splits the text into words,
// folds case and Unicode forms, drops stop words, numbers, ids and single letters,
// and stems what is left. Words such as C++ and mp3 are terms, and so are emoji.
// Scripts that are written without spaces, such as Chinese, Japanese and Thai, give
// overlapping pairs of characters in place of words.
//
// A Tokenizer sees one text at a time. It takes each word alone. What needs more, such as
// negation, stop phrases, or stems for a language that has no stemmer, is in package tfidf.
package tokenize

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

// An OptionError is an option's wrong value. Its field Option names the field of
// [Options], and Err says what is wrong.
type OptionError = fault.OptionError

// ErrOption matches every [OptionError].
var ErrOption = fault.ErrOption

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
	// Classic takes every run of letters and digits that starts with a letter for a
	// word, the pieces of links and contractions too, and has shorter stop lists.
	// Its rules never change. Models of format 1 use them.
	Classic bool
}

// A Tokenizer is safe for concurrent use. It satisfies the Tokeniser interface
// of github.com/james-bowman/nlp. The zero value has no stop words and no stemmer.
type Tokenizer struct {
	opts  Options
	rules words.Rules
	terms language.Terms
}

// New returns a Tokenizer, or an error if the language is not known.
func New(opts Options) (*Tokenizer, error) {
	lang, err := language.Find(cmp.Or(opts.Language, language.English))
	if err != nil {
		return nil, err
	}
	rules := words.RulesFor(opts.Verbatim, opts.Classic)
	if opts.StopWords == nil {
		opts.StopWords = lang.StopWordsFor(rules)
	}
	if opts.NoStem {
		lang.Stem = nil
	}
	stopWords := language.Fold(opts.StopWords, lang.Code, rules)
	extra := language.Fold(opts.ExtraStopWords, lang.Code, rules)
	terms := language.NewTerms(rules, lang.Stem, stopWords, extra)

	opts.Language = lang.Code
	opts.StopWords = terms.StopWords()
	opts.ExtraStopWords = slices.Clone(opts.ExtraStopWords)
	return &Tokenizer{opts: opts, rules: rules, terms: *terms}, nil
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
	s := words.NewScanner(t.opts.Language, t.rules)
	s.Scan(text)
	for i := range s.Len() {
		if term := t.Term(string(s.Word(i))); term != "" {
			f(term)
		}
	}
}

// Term returns the term for one word that is already folded, or "" if the word
// is dropped.
func (t *Tokenizer) Term(word string) string { return t.terms.Term(word) }

// Detect reads openingBytes from each of mostTexts texts, or as much from fewer.
const (
	mostTexts    = 100
	openingBytes = 480
)

// Languages returns the English name of each value of [Options.Language], by code.
func Languages() map[string]string {
	names := map[string]string{}
	for _, l := range language.All {
		names[l.Code] = l.Name
	}
	return names
}

// Detect returns the code of the language that most of the texts are in, or
// "none" if it is not among [Languages]. It reads the opening of at most 100
// texts, spread evenly over the slice.
//
// The script decides where it serves one language. Otherwise the language whose
// stop words are commonest wins, if they are as common as in ordinary prose.
func Detect(texts []string) string {
	var sample language.Sample
	taken := min(len(texts), mostTexts)
	for i := range taken {
		text := texts[i*len(texts)/taken]
		opening := text[:min(len(text), openingBytes*(mostTexts/taken))]
		var doc []uint32
		for _, word := range language.Fold([]string{opening}, "", words.Standard) {
			doc = append(doc, uint32(len(sample.Words)))
			sample.Words = append(sample.Words, word)
		}
		sample.Docs = append(sample.Docs, doc)
	}
	return language.Detect(sample)[0].Language.Code
}

// Package tfidf turns documents into a sparse tf-idf matrix, one row a document
// and one column a term.
//
// [Fit] learns a vocabulary and builds the matrix in one pass over the text, on
// all cores. The [Vectorizer] that it returns puts new text into the same columns.
//
// A fit reads every text into numbered words, and learns the corpus's languages and boilerplate
// from a sample. It then cleans each text, counts its stems, keeps as terms those that are
// neither too rare nor too common, and weighs them. [Vectorizer.Extend] takes later texts through
// the same steps, with what the fit has learnt.
//
// An entry is (1 + ln count)·idf, with idf = 1 + ln((1 + n)/(1 + df)) for a term
// found in df of n documents, and each row is scaled to unit length. Columns run
// from the commonest term to the rarest. Nothing depends on the number of threads.
package tfidf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/doccluster/doccluster/internal/parallel"
)

// An idf outside these bounds would overflow or vanish in single precision.
const leastIDF, mostIDF = 1e-9, 1e9

// A Term is one column of the matrix.
type Term struct {
	// Stem is what the tokeniser makes of every form of the term. The two stems
	// of a phrase have a space between them, and "¬" opens that of a negated word.
	Stem string
	// Text is the term's commonest written form, in lower case unless it is an acronym that
	// spells a stop word.
	Text string
	IDF  float64
}

// A Vectorizer is a fitted vocabulary. It is safe for concurrent use.
type Vectorizer struct {
	opts     Options
	rules    *rules
	terms    []Term
	idf      []float32
	rarest   float32 // the highest of those
	findings Findings

	columnOf     func() map[string]int32 // by stem; made at first use, which may never come
	transformers pool[*transformer]
	coverers     pool[*coverer]
}

// Fit learns the vocabulary of the texts and returns it with their matrix. A
// text with no term has an empty row. It is an error if all texts are such.
func Fit(ctx context.Context, texts []string, opts Options) (*Vectorizer, *Matrix, error) {
	return FitStream(ctx, parallel.Values(texts), opts)
}

// FitStream is [Fit] for texts that need not fit in memory together. It reads
// them once, on another goroutine, and stops at their first error.
func FitStream(ctx context.Context, texts iter.Seq2[string, error], opts Options) (*Vectorizer, *Matrix, error) {
	if err := opts.Validate(); err != nil {
		return nil, nil, err
	}
	if texts == nil {
		return nil, nil, errNoDocuments
	}
	f := &fitter{team: parallel.NewTeam(ctx, opts.Threads), opts: opts}
	return f.fit(texts)
}

// New returns the Vectorizer that has the given [Vectorizer.Terms] and
// [Vectorizer.Options].
func New(terms []Term, opts Options) (*Vectorizer, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if len(terms) == 0 {
		return nil, errors.New("the vocabulary is empty")
	}
	seen := make(map[string]bool, len(terms))
	for _, term := range terms {
		inRange := term.IDF > leastIDF && term.IDF < mostIDF
		if term.Stem == "" || seen[term.Stem] || !inRange {
			const format = "the term %q is empty or repeated, or its idf of %v is out of range"
			return nil, fmt.Errorf(format, term.Stem, term.IDF)
		}
		seen[term.Stem] = true
	}
	r, err := savedRules(opts)
	if err != nil {
		return nil, err
	}
	return newVectorizer(slices.Clone(terms), opts, r), nil
}

func newVectorizer(terms []Term, opts Options, r *rules) *Vectorizer {
	opts.NGrams = cmp.Or(opts.NGrams, 1)
	opts.Tokenize.Language = r.Languages[0].Code
	opts.Tokenize.StopWords = r.mix.Terms(0).StopWords()
	opts.Tokenize.ExtraStopWords = slices.Clone(opts.Tokenize.ExtraStopWords)
	opts.Learned = r.encode()
	v := &Vectorizer{opts: opts, rules: r, terms: terms, idf: make([]float32, len(terms))}
	for j, term := range terms {
		v.idf[j] = float32(term.IDF)
		v.rarest = max(v.rarest, v.idf[j])
	}
	v.columnOf = sync.OnceValue(v.indexStems)
	return v
}

// Terms returns the term of each column.
func (v *Vectorizer) Terms() []Term { return slices.Clone(v.terms) }

// Options returns the options of the fit, with the main language, its stop words and any
// MaxDF spelled out, and with what was Learned.
func (v *Vectorizer) Options() Options {
	opts := v.opts
	opts.Tokenize.StopWords = slices.Clone(opts.Tokenize.StopWords)
	opts.Tokenize.ExtraStopWords = slices.Clone(opts.Tokenize.ExtraStopWords)
	opts.Learned = slices.Clone(opts.Learned)
	return opts
}

// Package tfidf turns documents into a sparse tf-idf matrix, one row a document
// and one column a term.
//
// [Fit] learns a vocabulary and builds the matrix in one pass over the text, on
// all cores. The [Vectorizer] that it returns puts new text into the same columns.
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
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/tokenize"
)

// An idf outside these bounds would overflow or vanish in single precision.
const leastIDF, mostIDF = 1e-9, 1e9

// A Term is one column of the matrix.
type Term struct {
	// Stem is what the tokeniser makes of every form of the term. The two stems
	// of a phrase have a space between them.
	Stem string
	// Text is the term's commonest written form, in lower case.
	Text string
	IDF  float64
}

// A Vectorizer is a fitted vocabulary. It is safe for concurrent use.
type Vectorizer struct {
	opts    Options
	terms   []Term
	idf     []float32
	lexicon *lexicon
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
	team := parallel.NewTeam(ctx, opts.Threads)
	lex := &lexicon{opts: opts}
	if opts.Tokenize.Language == "" {
		texts = lex.detecting(texts)
	} else if err := lex.setTokenizer(opts.Tokenize); err != nil {
		return nil, nil, err
	}
	batches, err := lex.countAll(team, texts)
	if err != nil {
		return nil, nil, err
	}
	terms, columns, err := lex.vocabulary(team, batches)
	if err != nil {
		return nil, nil, err
	}
	opts.Tokenize = lex.tokenizer.Options()
	v := newVectorizer(terms, opts, lex.tokenizer)
	return v, v.weigh(team, batches, columns), nil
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
	tokenizer, err := tokenize.New(opts.Tokenize)
	if err != nil {
		return nil, err
	}
	opts.Tokenize = tokenizer.Options()
	return newVectorizer(slices.Clone(terms), opts, tokenizer), nil
}

func newVectorizer(terms []Term, opts Options, tokenizer *tokenize.Tokenizer) *Vectorizer {
	opts.NGrams = cmp.Or(opts.NGrams, 1)
	v := &Vectorizer{
		opts:    opts,
		terms:   terms,
		idf:     make([]float32, len(terms)),
		lexicon: &lexicon{opts: opts, tokenizer: tokenizer, fixed: terms},
	}
	for j, term := range terms {
		v.idf[j] = float32(term.IDF)
	}
	return v
}

// Terms returns the term of each column.
func (v *Vectorizer) Terms() []Term { return slices.Clone(v.terms) }

// Options returns the options of the fit, with the language and its stop words
// spelled out.
func (v *Vectorizer) Options() Options {
	if v.lexicon == nil {
		return Options{}
	}
	opts := v.opts
	opts.Tokenize = v.lexicon.tokenizer.Options()
	return opts
}

// Transform returns the matrix of new texts. Words outside the vocabulary are
// ignored, and a text that was fitted gets exactly the row that it had.
//
// It runs on the calling goroutine alone, so share a large job out in batches.
func (v *Vectorizer) Transform(texts []string) (*Matrix, error) {
	if v.lexicon == nil {
		return nil, errors.New("the vectorizer has not been fitted")
	}
	b := v.lexicon.count(texts)
	if b.err != nil {
		return nil, b.err
	}
	alone := parallel.NewTeam(context.Background(), 1)
	return v.weigh(alone, []*batch{b}, v.lexicon.columns), nil
}

func idf(documents, df int) float64 { return 1 + math.Log(float64(1+documents)/float64(1+df)) }

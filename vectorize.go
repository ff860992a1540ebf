package doccluster

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster/tfidf"
)

// An excerpt is a page, so that it reaches past a template's opening; a paragraph once
// all have taken pageBudget; and a line once the corpus has grown large.
const (
	pageBytes      = 3000
	pageBudget     = 8 << 20
	paragraphBytes = 800
	largeCorpus    = 30_000
	lineBytes      = 128
	ellipsis       = "…"
)

var errNilDocuments = errors.New("the sequence of documents is nil")

// Vectorize reads the documents, on another goroutine, into a tf-idf matrix.
func Vectorize(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Corpus, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if docs == nil {
		return nil, errNilDocuments
	}
	fit := func(texts iter.Seq2[string, error]) (*tfidf.Vectorizer, *tfidf.Matrix, error) {
		return tfidf.FitStream(ctx, texts, opts.vectorizing())
	}
	c, embeddings, err := readCorpus(opts.withSoundVectors(docs), opts, fit)
	if err != nil {
		return nil, err
	}
	if embeddings.Len() > 0 {
		if err := c.embed(ctx, embeddings, opts); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// A fitter makes a matrix of texts.
type fitter func(iter.Seq2[string, error]) (*tfidf.Vectorizer, *tfidf.Matrix, error)

// readCorpus returns the corpus of the documents' words, and their vectors apart.
func readCorpus(docs iter.Seq2[Document, error], opts Options, fit fitter) (*Corpus, *vectors, error) {
	c := new(Corpus)
	embeddings := new(vectors)
	vectorizer, weights, err := fit(func(yield func(string, error) bool) {
		for d, err := range docs {
			if err != nil {
				yield("", err)
				return
			}
			opts.report("reading", len(c.IDs))
			embeddings.add(d)
			c.note(d)
			if !yield(d.Text, nil) {
				return
			}
		}
	})
	if err != nil {
		return nil, nil, err
	}
	c.Matrix = weights
	c.setVectorizer(vectorizer)
	if !slices.ContainsFunc(c.Labels, isLabel) {
		c.Labels = nil
	}
	return c, embeddings, nil
}

func (c *Corpus) setVectorizer(v *tfidf.Vectorizer) {
	c.Vectorizer = v
	terms := v.Terms()
	c.Terms = make([]string, len(terms))
	for j, term := range terms {
		c.Terms[j] = term.Text
	}
}

func isLabel(label string) bool { return label != "" }

// note keeps all of a document but its cells and the bulk of its text.
func (c *Corpus) note(d Document) {
	if f := c.plan.note(d); f != (facets{}) {
		c.facets = append(c.facets, make([]facets, len(c.IDs)-len(c.facets))...)
		c.facets = append(c.facets, f)
	}
	opening := excerpt(d.Text, excerptSize(len(c.IDs), c.excerptBytes))
	c.excerptBytes += len(opening)
	c.IDs = append(c.IDs, d.ID)
	c.Labels = append(c.Labels, d.Label)
	c.Excerpts = append(c.Excerpts, opening)
}

func (c *Corpus) facetsOf(row int) facets {
	if row >= len(c.facets) {
		return facets{}
	}
	return c.facets[row]
}

func excerptSize(documents, kept int) int {
	switch {
	case documents > largeCorpus:
		return lineBytes
	case kept > pageBudget:
		return paragraphBytes
	}
	return pageBytes
}

// excerpt copies the opening of a text, in at most size bytes.
func excerpt(text string, size int) string {
	if len(text) <= size {
		return strings.Clone(text)
	}
	end := size - len(ellipsis)
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + ellipsis
}

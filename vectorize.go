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
	c := new(Corpus)
	kept := 0 // bytes of excerpts
	embeddings := new(vectors)
	texts := func(yield func(string, error) bool) {
		for d, err := range opts.withSoundVectors(docs) {
			if err != nil {
				yield("", err)
				return
			}
			opts.report("reading", len(c.IDs))
			embeddings.add(d)
			kept += c.note(d, excerptSize(len(c.IDs), kept))
			if !yield(d.Text, nil) {
				return
			}
		}
	}
	vectorizer, weights, err := tfidf.FitStream(ctx, texts, opts.vectorizing())
	if err != nil {
		return nil, err
	}
	c.Matrix = weights
	c.Vectorizer = vectorizer
	for _, term := range vectorizer.Terms() {
		c.Terms = append(c.Terms, term.Text)
	}
	if !slices.ContainsFunc(c.Labels, isLabel) {
		c.Labels = nil
	}
	if embeddings.Len() > 0 {
		if err := c.embed(ctx, embeddings, opts); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func isLabel(label string) bool { return label != "" }

// note keeps all of a document but the bulk of its text, and returns the bytes kept of that.
func (c *Corpus) note(d Document, size int) int {
	opening := excerpt(d.Text, size)
	c.IDs = append(c.IDs, d.ID)
	c.Labels = append(c.Labels, d.Label)
	c.Excerpts = append(c.Excerpts, opening)
	return len(opening)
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

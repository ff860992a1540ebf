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

// An excerpt is a paragraph, or once the corpus has grown large, a line.
const (
	paragraphBytes = 800
	lineBytes      = 128
	largeCorpus    = 30_000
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
	texts := func(yield func(string, error) bool) {
		for d, err := range docs {
			opts.report("reading", len(c.IDs))
			c.note(d)
			if !yield(d.Text, err) {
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
	return c, nil
}

func isLabel(label string) bool { return label != "" }

// note keeps all of a document but the bulk of its text.
func (c *Corpus) note(d Document) {
	size := paragraphBytes
	if len(c.IDs) > largeCorpus {
		size = lineBytes
	}
	c.IDs = append(c.IDs, d.ID)
	c.Labels = append(c.Labels, d.Label)
	c.Excerpts = append(c.Excerpts, excerpt(d.Text, size))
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

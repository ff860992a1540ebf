package doccluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/describe"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// A Corpus is a matrix with names for its rows and columns. [Vectorize] makes
// one from documents. To describe the clusters of any other matrix, fill one in:
// only Matrix is needed, and missing names are numbers from 1.
//
// Matrix holds words alone. Any embeddings are kept beside it, and every method uses both.
type Corpus struct {
	Matrix mat.Matrix
	// IDs, Labels and Excerpts have an element for each row, or are nil. An
	// excerpt is the opening of a document's text.
	IDs, Labels, Excerpts []string
	// Terms names each column, or is nil.
	Terms []string
	// Vectorizer made the matrix, or is nil if it did not come from text.
	Vectorizer *tfidf.Vectorizer

	embedded *embedded // nil unless the documents came with vectors

	texts        []string // in full, if the options needed them
	columns      counts.Columns
	facets       []counts.Facets // up to the last row that has any
	excerptBytes int
}

// doubts are those that hold for any fit of the corpus.
func (c *Corpus) doubts() (doubts []error) {
	if c.Vectorizer != nil {
		doubts = c.Vectorizer.Findings().Doubts
	}
	if c.embedded != nil && c.embedded.doubt != nil {
		doubts = append(doubts, c.embedded.doubt)
	}
	return doubts
}

func (c *Corpus) check(opts Options) error {
	if isNil(c.Matrix) {
		return errors.New("the corpus has no matrix")
	}
	rows, cols := c.Matrix.Dims()
	for _, names := range [][]string{c.IDs, c.Labels, c.Excerpts} {
		if names != nil && len(names) != rows {
			return fmt.Errorf("there are %d names or labels for the matrix's %d rows", len(names), rows)
		}
	}
	if c.Terms != nil && len(c.Terms) != cols {
		return fmt.Errorf("there are %d names for the matrix's %d columns", len(c.Terms), cols)
	}
	if c.Vectorizer != nil {
		if terms := len(c.Vectorizer.Terms()); terms != cols {
			return fmt.Errorf("the vectorizer has %d terms for the matrix's %d columns", terms, cols)
		}
	}
	return cmp.Or(opts.Validate(), c.embedded.check(c.Matrix, opts))
}

// isNil also finds a nil pointer inside the interface.
func isNil(m mat.Matrix) bool {
	v := reflect.ValueOf(m)
	return m == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// inOwnTerms has an error about the matrix speak of documents, if they made it.
func (c *Corpus) inOwnTerms(err error) error {
	if c.Vectorizer == nil {
		return err
	}
	return fault.AboutText(err)
}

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

func checkDocuments(docs iter.Seq2[Document, error]) error {
	if docs == nil {
		return errors.New("the sequence of documents is nil")
	}
	return nil
}

// Vectorize reads the documents, on another goroutine, into a tf-idf matrix.
func Vectorize(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Corpus, error) {
	if err := cmp.Or(opts.Validate(), checkDocuments(docs)); err != nil {
		return nil, err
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

// vectorizing makes a matrix of texts.
type vectorizing func(iter.Seq2[string, error]) (*tfidf.Vectorizer, *tfidf.Matrix, error)

// readCorpus returns the corpus of the documents' words, and their vectors apart.
func readCorpus(docs iter.Seq2[Document, error], opts Options, fit vectorizing) (*Corpus, *landmark.Vectors, error) {
	c := new(Corpus)
	embeddings := new(landmark.Vectors)
	needsTexts := opts.needsTexts()
	vectorizer, weights, err := fit(func(yield func(string, error) bool) {
		for d, err := range docs {
			if err != nil {
				yield("", err)
				return
			}
			opts.report("reading", len(c.IDs))
			embeddings.Note(d)
			c.note(d)
			if needsTexts {
				c.texts = append(c.texts, strings.Clone(d.Text))
			}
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
	c.Terms = model.TermsOf(v)
}

func isLabel(label string) bool { return label != "" }

// note keeps all of a document but its cells and the bulk of its text.
func (c *Corpus) note(d Document) {
	if f := c.columns.Note(d); f != (counts.Facets{}) {
		c.facets = append(c.facets, make([]counts.Facets, len(c.IDs)-len(c.facets))...)
		c.facets = append(c.facets, f)
	}
	opening := excerpt(d.Text, excerptSize(len(c.IDs), c.excerptBytes))
	c.excerptBytes += len(opening)
	c.IDs = append(c.IDs, d.ID)
	c.Labels = append(c.Labels, d.Label)
	c.Excerpts = append(c.Excerpts, opening)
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

// id returns that of a row, or failing that its number from 1.
func (c *Corpus) id(row int) string {
	if c.IDs == nil {
		return strconv.Itoa(row + 1)
	}
	return c.IDs[row]
}

// count counts the documents, given the rows of the catalogue that make up each topic, and the
// one that each document is in. The labels may be nil.
func (c *Corpus) count(topics [][]int, verdicts []counts.Verdict, labels []string) *counts.Counter {
	counted := counts.New(topics)
	counted.Columns = c.columns
	for i, v := range verdicts {
		var label string
		var facets counts.Facets
		if labels != nil {
			label = labels[i]
		}
		if i < len(c.facets) {
			facets = c.facets[i]
		}
		counted.Add(v, label, facets)
	}
	return counted
}

// toDescribe returns the documents as package describe takes them, given the subtopic of each.
func (c *Corpus) toDescribe(team *parallel.Team, m model.Model, rows []int) (describe.Documents, error) {
	weights, err := describe.WeightsOf(team, c.Matrix)
	return describe.Documents{
		Terms:      c.Terms,
		Vectorizer: c.Vectorizer,
		Subtopics:  rows,
		Excerpts:   c.Excerpts,
		Kept:       matrix.SharesOf(c.Matrix).Kept,
		Weights:    weights,
		Plain:      m.Method == scfs.Paper,
	}, err
}

// fullestTexts returns the whole texts if they were kept, and otherwise the excerpts.
func (c *Corpus) fullestTexts() []string {
	if c.texts != nil {
		return c.texts
	}
	return c.Excerpts
}

package doccluster

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// A Corpus is a matrix with names for its rows and columns. [Vectorize] makes
// one from documents. To describe the clusters of any other matrix, fill one in:
// only Matrix is needed, and missing names are numbers from 1.
type Corpus struct {
	Matrix mat.Matrix
	// IDs, Labels and Excerpts have an element for each row, or are nil. An
	// excerpt is the opening of a document's text.
	IDs, Labels, Excerpts []string
	// Terms names each column, or is nil.
	Terms []string
	// Vectorizer made the matrix, or is nil if it did not come from text.
	Vectorizer *tfidf.Vectorizer
}

// Vectorize reads the documents, on another goroutine, into a tf-idf matrix.
func Vectorize(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Corpus, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	c := new(Corpus)
	texts := func(yield func(string, error) bool) {
		for d, err := range docs {
			opts.report("reading", len(c.IDs))
			c.Excerpts = append(c.Excerpts, excerpt(d.Text, len(c.IDs)))
			c.IDs, c.Labels = append(c.IDs, d.ID), append(c.Labels, d.Label)
			if !yield(d.Text, err) {
				return
			}
		}
	}
	v, m, err := tfidf.FitStream(ctx, texts, opts.vectorizing())
	if err != nil {
		return nil, err
	}
	c.Matrix, c.Vectorizer = m, v
	terms := v.Terms()
	c.Terms = make([]string, len(terms))
	for j, term := range terms {
		c.Terms[j] = term.Text
	}
	if !slices.ContainsFunc(c.Labels, func(label string) bool { return label != "" }) {
		c.Labels = nil
	}
	return c, nil
}

// excerpt copies the opening of a text: a paragraph, or once the corpus has grown
// large, a line.
func excerpt(text string, earlier int) string {
	size := 800
	if earlier > 30_000 {
		size = 128
	}
	if len(text) <= size {
		return strings.Clone(text)
	}
	for size -= len("…"); size > 0 && !utf8.RuneStart(text[size]); {
		size--
	}
	return text[:size] + "…"
}

// Cluster groups the rows.
func (c *Corpus) Cluster(ctx context.Context, opts Options) (*Result, error) {
	if err := c.check(opts); err != nil {
		return nil, err
	}
	fit, err := scfs.Cluster(ctx, c.Matrix, opts.clustering())
	if err != nil {
		return nil, c.rewordError(err)
	}
	return c.describe(ctx, fit, nil, opts)
}

// ChooseK gives the evidence for each number of clusters up to [Options.MaxK].
func (c *Corpus) ChooseK(ctx context.Context, opts Options) (*scfs.Choice, error) {
	if err := c.check(opts); err != nil {
		return nil, err
	}
	choice, err := scfs.ChooseK(ctx, c.Matrix, opts.clustering())
	return choice, c.rewordError(err)
}

// Describe finds the terms that separate the groups in c.Labels. Each label
// becomes a cluster of the result, named by it; rows with no label get -1.
func (c *Corpus) Describe(ctx context.Context, opts Options) (*Result, error) {
	opts.K, opts.MinScore = 0, 0
	if err := c.check(opts); err != nil {
		return nil, err
	}
	names := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(c.Labels))), func(label string) bool { return label == "" })
	if len(names) < 2 || len(names) > max(len(c.Labels)/2, 2) {
		return nil, fmt.Errorf("groups need at least 2 labels that recur, from subfolders or a label column, and the input has %d for %d rows", len(names), len(c.IDs))
	}
	groups := make([]int, len(c.Labels))
	for i, label := range c.Labels {
		if groups[i], _ = slices.BinarySearch(names, label); label == "" {
			groups[i] = -1
		}
	}
	fit, err := scfs.Select(ctx, c.Matrix, groups, opts.clustering())
	if err != nil {
		return nil, c.rewordError(err)
	}
	return c.describe(ctx, fit, names, opts)
}

func (c *Corpus) check(opts Options) error {
	if c.Matrix == nil {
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
	return opts.Validate()
}

func nameOr(names []string, i int) string {
	if names == nil {
		return strconv.Itoa(i + 1)
	}
	return names[i]
}

// reword puts a message about a matrix in terms of the documents that made it.
func (c *Corpus) reword(message string) string {
	if c.Vectorizer == nil {
		return message
	}
	return strings.NewReplacer("rows", "documents", "columns", "terms", "that are not empty", "with usable terms").Replace(message)
}

func (c *Corpus) rewordError(err error) error {
	if err == nil || c.reword(err.Error()) == err.Error() {
		return err
	}
	return errors.New(c.reword(err.Error()))
}

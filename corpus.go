package doccluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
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

	plan         facetPlan
	facets       []facets // up to the last row that has any
	excerptBytes int
}

// Cluster groups the rows.
func (c *Corpus) Cluster(ctx context.Context, opts Options) (*Result, error) {
	if err := c.check(opts); err != nil {
		return nil, err
	}
	clustering := opts.clustering()
	doubts := c.findCues(opts.Topics, clustering.Topics)
	fit, err := c.fit(ctx, clustering)
	if err != nil {
		return nil, c.inOwnTerms(err)
	}
	names, unfound := namesOfTopics(opts.Topics, fit)
	fit.Doubts = slices.Concat(doubts, unfound, fit.Doubts)
	return c.describe(ctx, fit, given{names: names}, opts)
}

// ChooseK gives the evidence for each number of clusters up to [Options.MaxK].
func (c *Corpus) ChooseK(ctx context.Context, opts Options) (*scfs.Choice, error) {
	if err := c.check(opts); err != nil {
		return nil, err
	}
	choice, err := c.choose(ctx, opts.clustering())
	if err != nil {
		return nil, c.inOwnTerms(err)
	}
	for _, doubt := range c.doubts() {
		choice.Doubts = append(choice.Doubts, doubt)
		choice.Warnings = append(choice.Warnings, doubt.Error())
	}
	return choice, nil
}

// doubts are those that hold for any fit of the corpus.
func (c *Corpus) doubts() []error {
	if c.embedded == nil || c.embedded.doubt == nil {
		return nil
	}
	return []error{c.embedded.doubt}
}

// Describe finds the terms that separate the groups in c.Labels. Each label
// becomes a cluster of the result, named by it; rows with no label get -1.
func (c *Corpus) Describe(ctx context.Context, opts Options) (*Result, error) {
	opts.K = 0
	opts.MinScore = 0
	opts.Subtopics = false
	opts.Topics = nil
	if err := c.check(opts); err != nil {
		return nil, err
	}
	names, groups := groupsOf(c.Labels)
	if len(names) < 2 || len(names) > max(len(c.Labels)/2, 2) {
		return nil, fmt.Errorf("groups need at least 2 labels that recur, from subfolders or a label column, "+
			"and the input has %d for %d rows", len(names), len(c.IDs))
	}
	fit, err := scfs.Select(ctx, c.clustered(), groups, opts.clustering())
	if err != nil {
		return nil, c.inOwnTerms(err)
	}
	return c.describe(ctx, fit, given{names: names, groups: true}, opts)
}

// groupsOf returns the distinct labels in order, and each row's place among them or -1.
func groupsOf(labels []string) (names []string, groups []int) {
	names = slices.Compact(slices.Sorted(slices.Values(labels)))
	names = slices.DeleteFunc(names, func(name string) bool { return !isLabel(name) })
	groups = slices.Repeat([]int{-1}, len(labels))
	for i, label := range labels {
		if group, found := slices.BinarySearch(names, label); found {
			groups[i] = group
		}
	}
	return names, groups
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

func nameOr(names []string, i int) string {
	if names == nil {
		return strconv.Itoa(i + 1)
	}
	return names[i]
}

// inOwnTerms has an error about the matrix speak of documents, if they made it.
func (c *Corpus) inOwnTerms(err error) error {
	if c.Vectorizer == nil {
		return err
	}
	return fault.AboutText(err)
}

package main

import (
	"errors"
	"fmt"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/sparsealg"
)

var (
	errMatrix    = errors.New("the input is a matrix of numbers, and this command needs text")
	errNotMatrix = errors.New("--transpose, --feature-names and --row-names are for a matrix, " +
		"but the input is text; --format matrix reads a table as numbers")
)

// isMatrix reports whether the corpus came as numbers, and not as text.
func isMatrix(corpus *doccluster.Corpus) bool {
	return corpus.Vectorizer == nil
}

func (f *flags) hasMatrixFlags() bool {
	return f.transpose || f.featureNames != "" || f.rowNames != ""
}

// corpusOf turns and names a matrix as the flags say.
func (f *flags) corpusOf(m *corpora.Matrix) (*doccluster.Corpus, error) {
	corpus := &doccluster.Corpus{
		Matrix: m.Dense,
		IDs:    m.RowNames,
		Terms:  m.ColumnNames,
		Labels: m.Labels,
	}
	if m.Market != nil {
		sparse, err := sparsealg.ReadMatrixMarket(m.Market)
		if err != nil {
			return nil, err
		}
		corpus.Matrix = sparse
	}
	if f.transpose {
		corpus.Matrix = corpus.Matrix.T()
		corpus.IDs, corpus.Terms = corpus.Terms, corpus.IDs
		corpus.Labels = nil // They belong to what are now the columns.
	}

	rows, cols := corpus.Matrix.Dims()
	if f.featureNames != "" {
		names, err := readAxisNames(f.featureNames, "features", cols, rows)
		if err != nil {
			return nil, err
		}
		corpus.Terms = names
	}
	if f.rowNames != "" {
		names, err := readAxisNames(f.rowNames, "rows", rows, cols)
		if err != nil {
			return nil, err
		}
		corpus.IDs = names
	}
	return corpus, nil
}

// readAxisNames reads the names along one axis of a matrix. The length of the
// other axis tells whether the user has the two mixed up.
func readAxisNames(path, axis string, length, otherLength int) ([]string, error) {
	names, err := readNames(path)
	if err != nil {
		return nil, err
	}
	if len(names) == length {
		return names, nil
	}
	hint := ""
	if len(names) == otherLength {
		hint = "; the matrix seems to lie the other way round, which --transpose changes"
	}
	return nil, fmt.Errorf("%s has %d names for %d %s%s", path, len(names), length, axis, hint)
}

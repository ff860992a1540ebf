package main

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/corpora"
)

// readCells reads a table with a row for each cell, a column for each gene, and one of labels.
func readCells(path string) (*corpora.Matrix, error) {
	var cells corpora.Matrix
	keep := func(m *corpora.Matrix) error {
		cells = *m
		return nil
	}
	reader, err := corpora.NewReader([]string{path}, corpora.Options{Matrix: keep})
	if err != nil {
		return nil, err
	}
	for _, err := range reader.Documents() {
		if err != nil {
			return nil, err
		}
	}
	if cells.Dense == nil || cells.Labels == nil {
		return nil, fmt.Errorf("%s is not a table of numbers with a column of labels", path)
	}
	return &cells, nil
}

// standardizeColumns is R's scale, except that a constant column becomes zeros and not NaN.
func standardizeColumns(y *mat.Dense) {
	_, genes := y.Dims()
	for j := range genes {
		column := mat.Col(nil, j, y)
		if floats.Min(column) == floats.Max(column) {
			clear(column)
		} else {
			standardize(column)
		}
		y.SetCol(j, column)
	}
}

package doccluster

import (
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// weights is a corpus's matrix, in our own storage.
type weights struct {
	single *matrix.CSR[float32] // if it came from text
	double matrix.Table         // otherwise
}

func (c *Corpus) weights(team *parallel.Team) (weights, error) {
	if single := matrix.Behind(c.Matrix); single != nil {
		return weights{single: single}, nil
	}
	double, err := matrix.From(team, c.Matrix)
	return weights{double: double}, err
}

func (w weights) analyze(team *parallel.Team, labels []int, k int) *matrix.Groups {
	if w.single != nil {
		return matrix.Analyze(team, w.single, labels, k)
	}
	return matrix.Analyze(team, w.double, labels, k)
}

// analyzeRows analyses some rows alone, on the columns that they use, and returns those.
func (w weights) analyzeRows(team *parallel.Team, rows, labels []int, k int) (*matrix.Groups, []int) {
	if w.single != nil {
		return analyzeRows(team, w.single, rows, labels, k)
	}
	return analyzeRows(team, matrix.Sparse(w.double), rows, labels, k)
}

func analyzeRows[T kernel.Float](
	team *parallel.Team, m *matrix.CSR[T], rows, labels []int, k int,
) (*matrix.Groups, []int) {
	picked := make([]int32, len(rows))
	for at, row := range rows {
		picked[at] = int32(row)
	}
	own := m.PickRows(team, picked)
	columns := own.SharedColumns()
	return matrix.Analyze(team, own.PickColumns(team, columns), labels, k), columns
}

func (w weights) at(row, column int) float64 {
	if w.single != nil {
		return entryAt(w.single, row, column)
	}
	return entryAt(w.double, row, column)
}

func entryAt[T kernel.Float](m matrix.Rows[T], row, column int) float64 {
	idx, val := m.Row(row)
	if e, found := slices.BinarySearch(idx, int32(column)); found {
		return float64(val[e])
	}
	return 0
}

// cosine returns the product of two rows of a tf-idf matrix.
func (w weights) cosine(a, b int) float64 {
	idx, val := w.single.Row(a)
	var product float64
	for e, j := range idx {
		product += float64(val[e]) * w.at(b, int(j))
	}
	return product
}

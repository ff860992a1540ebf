package sparsealg

import (
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// R2 returns, for each column of m, the share of its variance that the labels
// of the rows explain: the between-group sum of squares over the total. A
// constant column has R² 0. Rows with a negative label are left out.
//
// It reads only the stored entries, and stays accurate where a column's mean is far
// larger than its spread.
func R2(m mat.Matrix, labels []int) ([]float64, error) {
	team := parallel.Background()
	t, err := matrix.From(team, m)
	if err != nil {
		return nil, err
	}
	rows, _ := t.Dims()
	groups, k, err := matrix.Renumber(labels, rows)
	if err != nil {
		return nil, err
	}
	return matrix.Analyze(team, t, groups, k).R2(), nil
}

// Package sparsealg is the linear algebra under SC-FS: threaded products,
// column R², a truncated singular value decomposition, and Matrix Market files.
//
// Every function takes any [mat.Matrix], checks it, and leaves it unchanged.
// The types of github.com/james-bowman/sparse stay sparse throughout, and
// repeated entries in them are summed; a [mat.Dense] goes through BLAS. Results
// do not depend on the number of threads.
package sparsealg

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// An Operator multiplies by a matrix A and by its transpose. It is not safe for
// concurrent use.
type Operator struct {
	op matrix.Operator[float64]
}

// OperatorOptions configure [NewOperator].
type OperatorOptions struct {
	// Standardize makes A the matrix with each column centred and scaled to
	// unit variance. That happens inside the products, so A is never formed.
	Standardize bool
	// Threads limits the threads used. Zero means GOMAXPROCS.
	Threads int
}

// NewOperator prepares the products of m, which must not change while they are
// in use.
func NewOperator(m mat.Matrix, opts OperatorOptions) (*Operator, error) {
	team := parallel.NewTeam(context.Background(), opts.Threads)
	t, err := matrix.From(team, m)
	if err != nil {
		return nil, err
	}
	return &Operator{matrix.OperatorOf(team, t, opts.Standardize)}, nil
}

// Mul returns A·x.
func (o *Operator) Mul(x mat.Matrix) (*mat.Dense, error) {
	rows, cols := o.op.Dims()
	return product(o.op.Mul, rows, cols, x)
}

// MulTrans returns Aᵀ·x.
func (o *Operator) MulTrans(x mat.Matrix) (*mat.Dense, error) {
	rows, cols := o.op.Dims()
	return product(o.op.MulT, cols, rows, x)
}

func product(mul func(dst, x []float64), rows, inner int, x mat.Matrix) (*mat.Dense, error) {
	height, width := x.Dims()
	if height != inner || width == 0 {
		return nil, fmt.Errorf("cannot multiply %d × %d by %d × %d", rows, inner, height, width)
	}
	return mat.NewDense(rows, width, matrix.MulColumns(mul, rows, mat.DenseCopyOf(x).RawMatrix().Data, width)), nil
}

// R2 returns, for each column of m, the share of its variance that the labels
// of the rows explain: the between-group sum of squares over the total. A
// constant column has R² 0. Rows with a negative label are left out.
//
// It reads only the stored entries, once, and stays accurate where a column's
// mean is far larger than its spread.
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

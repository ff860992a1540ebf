package sparsealg

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// An Operator multiplies by a matrix A and by its transpose. It is not safe for
// concurrent use.
type Operator struct {
	team *parallel.Team
	op   matrix.Operator[float64]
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
	return &Operator{team: team, op: matrix.OperatorOf(team, t, opts.Standardize)}, nil
}

var errNoMatrix = errors.New("the operator has no matrix; make it with NewOperator")

// Mul returns A·x.
func (o *Operator) Mul(x mat.Matrix) (*mat.Dense, error) {
	if o == nil || o.op == nil {
		return nil, errNoMatrix
	}
	rows, cols := o.op.Dims()
	return o.product(o.op.Mul, rows, cols, x)
}

// MulTrans returns Aᵀ·x.
func (o *Operator) MulTrans(x mat.Matrix) (*mat.Dense, error) {
	if o == nil || o.op == nil {
		return nil, errNoMatrix
	}
	rows, cols := o.op.Dims()
	return o.product(o.op.MulT, cols, rows, x)
}

// product multiplies x by the rows × inner matrix that mul stands for.
func (o *Operator) product(mul func(dst, x []float64), rows, inner int, x mat.Matrix) (*mat.Dense, error) {
	operand, err := matrix.From(o.team, x)
	if err != nil {
		return nil, err
	}
	height, width := operand.Dims()
	if height != inner {
		return nil, fmt.Errorf("cannot multiply %d × %d by %d × %d", rows, inner, height, width)
	}
	return mat.NewDense(rows, width, matrix.MulTable(mul, rows, operand)), nil
}

// Package sparsealg is the linear algebra under SC-FS: threaded products,
// column R², a truncated singular value decomposition, and Matrix Market files.
//
// [NewOperator] and [R2] (sparsealg.go) and [TruncatedSVD] (svd.go) first check the matrix and
// bring it to the project's own storage. The work is then done in internal/matrix or, for the
// decomposition, by the Lanczos method in internal/lanczos. The files are in market.go.
//
// Every function takes any [mat.Matrix], checks it, and leaves it unchanged.
// The types of github.com/james-bowman/sparse stay sparse throughout, and
// repeated entries in them are summed; a [mat.Dense] goes through BLAS. Results
// do not depend on the number of threads.
//
// Entries may be as small as a float64 allows. One that is not finite, or is larger
// than 1e140 and so unsafe to square and sum, is an error.
package sparsealg

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// An OptionError is a fault that another value of one option would mend. Its fields are:
//
//	Option string // the field of the options, such as "Tolerance"
//	Err    error  // says what is wrong
type OptionError = fault.OptionError

// ErrOption matches every [OptionError].
var ErrOption = fault.ErrOption

// An InputError says where in a Matrix Market file a fault lies. Its fields are:
//
//	Path string // empty, since the file comes as a bare reader
//	Line int    // from 1, or 0 if the fault has no one line
//	Err  error  // says what is wrong
type InputError = fault.InputError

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

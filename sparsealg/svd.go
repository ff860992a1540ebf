package sparsealg

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/lanczos"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// SVDOptions configure [TruncatedSVD].
type SVDOptions struct {
	// Tolerance bounds each triplet's residual relative to its singular value.
	// Zero means 1e-8. From 1e-4 up, a sparse matrix that is not standardised
	// is decomposed in single precision, which is several times faster.
	Tolerance float64
	// Standardize decomposes the matrix with each column centred and scaled to
	// unit variance, without forming it.
	Standardize bool
	// Seed picks the starting vectors.
	Seed uint64
	// Threads limits the threads used. Zero means GOMAXPROCS.
	Threads int
}

// An SVD is the leading part of a singular value decomposition of an n × p
// matrix: A ≈ U·diag(Values)·Vᵀ.
//
// Where the rank asked for exceeds the matrix's own, the surplus values are
// zero and so are their columns of U and V.
type SVD struct {
	U      *mat.Dense // n × rank
	Values []float64  // falling
	V      *mat.Dense // p × rank
	// Converged is false if the iteration gave up short of the tolerance. The
	// other fields then hold its best approximation.
	Converged bool
}

// TruncatedSVD returns the rank largest singular values of m and their vectors,
// by block Lanczos bidiagonalisation with reorthogonalisation and restarts. It
// finds every copy of a repeated value. Besides the matrix, it needs memory in
// proportion to (n + p)·rank.
func TruncatedSVD(ctx context.Context, m mat.Matrix, rank int, opts SVDOptions) (*SVD, error) {
	team := parallel.NewTeam(ctx, opts.Threads)
	t, err := matrix.From(team, m)
	if err != nil {
		return nil, err
	}
	if rows, cols := t.Dims(); rank < 1 || rank > min(rows, cols) {
		return nil, fmt.Errorf("the rank is %d; for a %d × %d matrix it must be from 1 to %d", rank, rows, cols, min(rows, cols))
	}
	if !(opts.Tolerance >= 0 && opts.Tolerance < 1) {
		return nil, fmt.Errorf("the tolerance is %v; it must be from 0 to below 1", opts.Tolerance)
	}
	o := lanczos.Options{Rank: rank, Tolerance: cmp.Or(opts.Tolerance, 1e-8), Seed: opts.Seed}
	if s, ok := t.(*matrix.CSR[float64]); ok && o.Tolerance >= 1e-4 && !opts.Standardize && fitsSingle(s.Val) {
		return decompose(team, matrix.Convert[float32](s).Operator(team), o)
	}
	return decompose(team, matrix.OperatorOf(team, t, opts.Standardize), o)
}

// fitsSingle reports whether squares of such values are safe in a float32.
func fitsSingle(values []float64) bool { return math.Abs(math.Log10(matrix.Norm(values))) < 12 }

func decompose[T kernel.Float](team *parallel.Team, a matrix.Operator[T], o lanczos.Options) (*SVD, error) {
	r, err := lanczos.SVD(team, a, o)
	if err != nil {
		return nil, err
	}
	rows, cols := a.Dims()
	v := matrix.Cast[float64](matrix.MulColumns(a.MulT, cols, r.U, o.Rank))
	for j := range cols {
		for c, value := range r.Values {
			if value > 0 {
				v[j*o.Rank+c] /= value
			}
		}
	}
	return &SVD{mat.NewDense(rows, o.Rank, matrix.Cast[float64](r.U)), r.Values, mat.NewDense(cols, o.Rank, v), r.Converged}, nil
}

package sparsealg

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/lanczos"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// defaultTolerance leaves the values, whose error is its square, good to the last digit.
	defaultTolerance = 1e-8
	// singleTolerance is the tightest that single precision reaches with room to spare.
	singleTolerance = 1e-4
	// singleDecades is how many powers of ten a matrix's norm may lie from 1, for its
	// square and that of its rounding errors to fit a float32.
	singleDecades = 12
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
// zero and so are their columns of U and V. A value that rounding alone could
// produce counts as zero: 1e-14 of the largest, or 4e-6 in single precision.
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
	if err := checkRank(t, rank); err != nil {
		return nil, err
	}
	if err := checkTolerance(opts.Tolerance); err != nil {
		return nil, err
	}
	o := lanczos.Options{
		Rank:      rank,
		Tolerance: cmp.Or(opts.Tolerance, defaultTolerance),
		Seed:      opts.Seed,
	}
	stored, isSparse := t.(*matrix.CSR[float64])
	wantsSingle := isSparse && !opts.Standardize && o.Tolerance >= singleTolerance
	if wantsSingle && fitsSingle(stored.Val) {
		single := matrix.Convert[float32](stored)
		return decompose(team, single.Operator(team), o)
	}
	return decompose(team, matrix.OperatorOf(team, t, opts.Standardize), o)
}

func checkRank(t matrix.Table, rank int) error {
	rows, cols := t.Dims()
	most := min(rows, cols)
	if rank < 1 || rank > most {
		return fmt.Errorf("the rank is %d; for a %d × %d matrix it must be from 1 to %d", rank, rows, cols, most)
	}
	return nil
}

func checkTolerance(tolerance float64) error {
	if tolerance < 0 || tolerance >= 1 || math.IsNaN(tolerance) {
		return fault.ForOption("Tolerance", "the tolerance is %v; it must be from 0 to below 1", tolerance)
	}
	return nil
}

// fitsSingle reports whether squares of such values are safe in a float32.
func fitsSingle(values []float64) bool {
	decades := math.Log10(matrix.Norm(values))
	return math.Abs(decades) < singleDecades
}

func decompose[T kernel.Float](team *parallel.Team, a matrix.Operator[T], o lanczos.Options) (*SVD, error) {
	// The right vectors need the lifted matrix too, so the values come down last.
	a, factor := matrix.Lifted(a)
	r, err := lanczos.SVD(team, a, o)
	if err != nil {
		return nil, err
	}
	rows, _ := a.Dims()
	svd := &SVD{
		U:         mat.NewDense(rows, o.Rank, matrix.Cast[float64](r.U)),
		Values:    r.Values,
		V:         rightVectors(a, r),
		Converged: r.Converged,
	}
	for c := range svd.Values {
		svd.Values[c] /= factor
	}
	return svd, nil
}

// rightVectors returns Aᵀ·U·Σ⁻¹.
func rightVectors[T kernel.Float](a matrix.Operator[T], r *lanczos.Result[T]) *mat.Dense {
	_, cols := a.Dims()
	rank := len(r.Values)
	product := matrix.MulColumns(a.MulT, cols, r.U, rank)
	v := mat.NewDense(cols, rank, matrix.Cast[float64](product))
	for j := range cols {
		row := v.RawRowView(j)
		for c, value := range r.Values {
			if value > 0 {
				row[c] /= value
			}
		}
	}
	return v
}

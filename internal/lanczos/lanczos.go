// Package lanczos finds the leading singular triplets of a matrix from its
// products alone, by block Lanczos bidiagonalisation with thick restarts.
//
//  1. Extend the bases by a block (solver.go), and orthonormalise it (orthonormal.go). The products
//     of tall matrices are in algebra.go.
//  2. Decompose the small projected matrix (small.go, eigen.go).
//  3. Stop if the residuals are small. Otherwise go on, with a restart if the basis is full.
//
// The recurrence builds orthonormal U and V, a block of columns at a time, with
//
//	A·V = U·B   and   Aᵀ·U = V·Bᵀ + V₊·L·Eᵀ,
//
// where B is small and block bidiagonal and E picks out the last block. B's
// singular values approach A's largest, and the last term gives each one's
// residual for free (Golub, Luk and Overton, 1981). When V has grown to its
// limit it is cut back to the best Ritz vectors (Baglama and Reichel, 2005).
//
// V lies on the shorter side of A, and only V is stored and reorthogonalised,
// which is enough to keep B accurate (Simon and Zha, 2000).
package lanczos

import (
	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const lanes = kernel.Lanes

// Options describe one decomposition.
type Options struct {
	// Rank is the number of triplets, at most the shorter side of the matrix.
	Rank int
	// Tolerance bounds each triplet's residual, relative to its singular value.
	Tolerance float64
	Seed      uint64
}

// A Result holds singular values in falling order and their left vectors.
type Result[T kernel.Float] struct {
	Values    []float64
	U         []T // row-major, Rank wide; a column is zero if its value is
	Converged bool
}

// SVD returns the leading singular values and left vectors of a. In double
// precision its entries may be as small as they like. In single precision, the
// caller sees to it that they can be squared.
func SVD[T kernel.Float](team *parallel.Team, a matrix.Operator[T], o Options) (*Result[T], error) {
	a, factor := matrix.Lifted(a)
	// A block of b vectors sees at most b copies of a repeated value. Seeing
	// that many means there may be more, so try again with a wider block.
	for panels := 1; ; panels *= 2 {
		s := newSolver(team, a, o, panels)
		r, converged, err := s.solve()
		if err != nil {
			return nil, err
		}
		values := r.values[:o.Rank]
		if s.mayMissCopies(values) {
			continue
		}
		u := s.leftVectors(r)
		for i := range values {
			values[i] /= factor
		}
		return &Result[T]{Values: values, U: u, Converged: converged}, nil
	}
}

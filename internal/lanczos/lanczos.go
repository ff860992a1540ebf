// Package lanczos finds the leading singular triplets of a matrix from its
// products alone, by block Lanczos bidiagonalisation with thick restarts.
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
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	lanes       = kernel.Lanes
	maxRestarts = 60
)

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

// SVD returns the leading singular values and left vectors of a.
func SVD[T kernel.Float](team *parallel.Team, a matrix.Operator[T], o Options) (*Result[T], error) {
	// A block of b vectors sees at most b copies of a repeated value. Seeing
	// that many means there may be more, so try again with a wider block.
	for panels := 1; ; panels *= 2 {
		s := newSolver(team, a, o, panels)
		ritz, converged, err := s.solve()
		if err != nil {
			return nil, err
		}
		if !s.mayMissCopies(ritz.values[:o.Rank]) {
			return &Result[T]{ritz.values[:o.Rank], s.leftVectors(ritz), converged}, nil
		}
	}
}

type solver[T kernel.Float] struct {
	Options
	algebra[T]
	mul, mulT   func(dst, x []T) // from the short side to the long, and back
	short, long int
	wide        bool // the short side is A's left
	panels      int  // in a block

	v    [][]T      // panels of V
	next [][]T      // V₊
	u    [][]T      // the part of A·V₊ that lies in U's span is u·link
	link *mat.Dense // see u
	b, l *mat.Dense
}

func newSolver[T kernel.Float](team *parallel.Team, a matrix.Operator[T], o Options, panels int) *solver[T] {
	s := &solver[T]{Options: o, mul: a.Mul, mulT: a.MulT, panels: panels}
	s.algebra = newAlgebra[T](team, rand.New(rand.NewPCG(o.Seed, 0)))
	if s.long, s.short = a.Dims(); s.long < s.short {
		s.long, s.short, s.mul, s.mulT, s.wide = s.short, s.long, a.MulT, a.Mul, true
	}
	return s
}

// solve extends the basis, and restarts it, until the Ritz triplets converge.
func (s *solver[T]) solve() (r *ritz, converged bool, err error) {
	block := s.panels * lanes
	keep := kernel.Pad(s.Rank + s.Rank/4 + lanes/2)
	limit := max(3*keep, keep+8*block)
	s.b = mat.NewDense(limit+block, limit+block, nil)
	s.next = s.random(s.panels, s.short)
	s.orthonormalize(s.next, nil, true)

	check := keep + max(3*keep/2, 7*block)
	for restarts := 0; ; {
		if err := s.team.Err(); err != nil {
			return nil, false, err
		}
		s.step()
		size := len(s.v) * lanes
		exhausted := size >= s.short
		if size < min(check, limit) && !exhausted {
			continue
		}
		if r, err = s.ritz(keep); err != nil {
			return nil, false, err
		}
		if converged = exhausted || s.converged(r); converged || restarts == maxRestarts {
			return r, converged, nil
		}
		if size >= limit {
			s.restart(r)
			restarts++
		}
		// The small problem costs size³, so it is not solved at every step.
		check = len(s.v)*lanes + max(2*block, keep/2)
	}
}

// step moves V₊ into the basis and finds the next blocks of U and V.
func (s *solver[T]) step() {
	at, block := len(s.v)*lanes, s.panels*lanes
	s.v = append(s.v, s.next...)

	u := s.apply(s.mul, s.next, s.long)
	if s.u != nil {
		s.subtract(u, s.u, s.link)
		s.release(s.u)
	}
	r := s.orthonormalize(u, nil, false)
	s.b.Slice(at, at+block, at, at+block).(*mat.Dense).Copy(r)

	w := s.apply(s.mulT, u, s.short)
	s.subtract(w, s.next, mat.DenseCopyOf(r.T()))
	s.l = s.orthonormalize(w, s.v, true)
	s.u, s.link, s.next = u, mat.DenseCopyOf(s.l.T()), w
	if rows, _ := s.b.Dims(); at+2*block <= rows {
		s.b.Slice(at, at+block, at+block, at+2*block).(*mat.Dense).Copy(s.link)
	}
}

// ritz holds leading triplets of B.
type ritz struct {
	values   []float64
	right    *mat.Dense // one column a triplet
	residual *mat.Dense // row i is triplet i's residual in the basis V₊
}

func (s *solver[T]) ritz(count int) (*ritz, error) {
	size, block := len(s.v)*lanes, s.panels*lanes
	b := s.b.Slice(0, size, 0, size).(*mat.Dense)
	values, right, ok := smallSVD(b, min(count, size), s.epsilon > 1e-10)
	if !ok {
		return nil, errors.New("the singular value decomposition broke down")
	}
	var left, residual mat.Dense // left is the last block of B's left vectors
	left.Mul(b.Slice(size-block, size, 0, size), right)
	residual.Mul(left.T(), s.l.T())
	for i, v := range values {
		if v <= s.epsilon*values[0] {
			values[i] = 0
		}
	}
	divideRows(&residual, values)
	return &ritz{values, right, &residual}, nil
}

func (s *solver[T]) converged(r *ritz) bool {
	for i, v := range r.values[:s.Rank] {
		if matrix.Norm(r.residual.RawRowView(i)) > s.Tolerance*v+s.epsilon*r.values[0] {
			return false
		}
	}
	return true
}

// restart shrinks V to the Ritz vectors. B becomes their values, with their
// residuals in the column of the block to come.
func (s *solver[T]) restart(r *ritz) {
	keep, block := len(r.values), s.panels*lanes
	old := s.v
	s.v = s.combine(old, r.right)
	s.release(old)
	s.b.Zero()
	for i, v := range r.values {
		s.b.Set(i, i, v)
	}
	s.b.Slice(0, keep, keep, keep+block).(*mat.Dense).Copy(r.residual)

	// The left Ritz vectors are not stored, but they are A·V·Σ⁻¹.
	divideRows(r.residual, r.values)
	s.release(s.u)
	s.u, s.link = s.apply(s.mul, s.combine(s.v, r.residual), s.long), identity(block)
}

// mayMissCopies reports whether a whole block of equal values comes before a
// smaller one, whose place may belong to one more copy.
func (s *solver[T]) mayMissCopies(values []float64) bool {
	block, slack := s.panels*lanes, max(s.Tolerance*s.Tolerance, 10*s.epsilon)
	for i := 0; i+block < len(values); i++ {
		if floor := values[i] * (1 - slack); values[i+block-1] > floor && values[len(values)-1] < floor {
			return len(s.v)*lanes < s.short
		}
	}
	return false
}

func (s *solver[T]) leftVectors(r *ritz) []T {
	size, _ := r.right.Dims()
	right := mat.NewDense(size, kernel.Pad(s.Rank), nil)
	for i := range size {
		for j, v := range r.values[:s.Rank] {
			if v > 0 && s.wide {
				right.Set(i, j, r.right.At(i, j))
			} else if v > 0 {
				right.Set(i, j, r.right.At(i, j)/v)
			}
		}
	}
	panels := s.combine(s.v, right)
	if !s.wide {
		panels = s.apply(s.mul, panels, s.long)
	}
	rows := len(panels[0]) / lanes
	u := make([]T, rows*s.Rank)
	s.team.Ranges(rows, chunk, func(lo, hi int) {
		for p, panel := range panels {
			for i := lo; i < hi; i++ {
				copy(u[i*s.Rank+p*lanes:(i+1)*s.Rank], panel[i*lanes:(i+1)*lanes])
			}
		}
	})
	return u
}

// divideRows divides row i of m by by[i], or clears it if that is zero.
func divideRows(m *mat.Dense, by []float64) {
	for i, d := range by {
		if d == 0 {
			d = math.Inf(1)
		}
		row := m.RawRowView(i)
		for j := range row {
			row[j] /= d
		}
	}
}

func identity(n int) *mat.Dense {
	m := mat.NewDense(n, n, nil)
	for i := range n {
		m.Set(i, i, 1)
	}
	return m
}

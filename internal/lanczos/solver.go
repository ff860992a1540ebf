package lanczos

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// maxRestarts ends a run whose tolerance is out of reach.
	maxRestarts = 60

	// Between restarts the basis grows to basisGrowth times what is kept, and by at
	// least minCycleSteps blocks. A shorter cycle throws away most of what it learns.
	basisGrowth   = 3
	minCycleSteps = 8

	// The small problem costs size³, so it is not solved at every step. These are
	// the fewest steps before it is first solved, and between one time and the next.
	minFirstSteps = 7
	minLaterSteps = 2
)

type solver[T kernel.Float] struct {
	Options
	algebra[T]
	mul, mulT   func(dst, x []T) // from the short side to the long, and back
	short, long int
	wide        bool // the short side is A's left
	block       int  // columns that a step adds
	keep        int  // columns that a restart keeps
	limit       int  // columns at which it restarts

	v    [][]T      // panels of V
	next [][]T      // V₊
	u    [][]T      // the last block of U
	link *mat.Dense // the part of A·V₊ that lies in U's span is u·link
	b, l *mat.Dense
}

func newSolver[T kernel.Float](team *parallel.Team, a matrix.Operator[T], o Options, panels int) *solver[T] {
	rows, cols := a.Dims()
	s := &solver[T]{
		Options: o,
		algebra: newAlgebra[T](team, rand.New(rand.NewPCG(o.Seed, 0))),
		mul:     a.Mul,
		mulT:    a.MulT,
		short:   min(rows, cols),
		long:    max(rows, cols),
		wide:    rows < cols,
		block:   panels * lanes,
		keep:    keptColumns(o.Rank),
	}
	if s.wide {
		s.mul, s.mulT = s.mulT, s.mul
	}
	s.limit = max(basisGrowth*s.keep, s.keep+minCycleSteps*s.block)
	side := min(s.limit, s.short) + s.block
	s.b = mat.NewDense(side, side, nil)
	s.next = s.random(panels, s.short)
	s.orthonormalize(s.next, nil, fillGaps)
	return s
}

// keptColumns adds a quarter and half a panel to the rank. The last wanted value
// converges by its distance from the first one that is not kept.
func keptColumns(rank int) int { return kernel.Pad(rank + rank/4 + lanes/2) }

// size returns the number of columns of V.
func (s *solver[T]) size() int { return width(s.v) }

// exhausted reports whether V spans the whole short side, which makes B exact.
func (s *solver[T]) exhausted() bool { return s.size() >= s.short }

// solve extends the basis, and restarts it, until the Ritz triplets converge.
func (s *solver[T]) solve() (r *ritz, converged bool, err error) {
	growth := max(3*s.keep/2, minFirstSteps*s.block)
	target := s.keep + growth
	restarts := 0
	for {
		if err := s.extend(min(target, s.limit)); err != nil {
			return nil, false, err
		}
		r, err = s.ritz()
		if err != nil {
			return nil, false, err
		}
		converged = s.exhausted() || s.converged(r)
		if converged || restarts == maxRestarts {
			return r, converged, nil
		}
		if s.size() >= s.limit {
			s.restart(r)
			restarts++
		}
		growth = max(s.keep/2, minLaterSteps*s.block)
		target = s.size() + growth
	}
}

// extend takes steps until V has the given size or is exhausted.
func (s *solver[T]) extend(size int) error {
	for s.size() < size && !s.exhausted() {
		if err := s.team.Err(); err != nil {
			return err
		}
		s.step()
	}
	return nil
}

// step moves V₊ into the basis and finds the next blocks of U and V.
func (s *solver[T]) step() {
	at := s.size()
	s.v = append(s.v, s.next...)

	u := s.apply(s.mul, s.next, s.long)
	if s.u != nil {
		s.subtract(u, s.u, s.link)
		s.release(s.u)
	}
	r := s.orthonormalize(u, nil, leaveGaps)
	setBlock(s.b, at, at, r)

	w := s.apply(s.mulT, u, s.short)
	s.subtract(w, s.next, mat.DenseCopyOf(r.T()))
	s.l = s.orthonormalize(w, s.v, fillGaps)

	s.u = u
	s.link = mat.DenseCopyOf(s.l.T())
	s.next = w
	if side, _ := s.b.Dims(); s.size()+s.block <= side {
		setBlock(s.b, at, s.size(), s.link)
	}
}

// restart shrinks V to the Ritz vectors. B becomes their values, with their
// residuals in the column of the block to come.
func (s *solver[T]) restart(r *ritz) {
	old := s.v
	s.v = s.combine(old, r.right)
	s.release(old)

	s.b.Zero()
	for i, v := range r.values {
		s.b.Set(i, i, v)
	}
	setBlock(s.b, 0, len(r.values), r.residual)

	// The left Ritz vectors are not stored, but they are A·V·Σ⁻¹.
	divideRows(r.residual, r.values)
	s.release(s.u)
	s.u = s.apply(s.mul, s.combine(s.v, r.residual), s.long)
	s.link = identity(s.block)
}

package lanczos

import (
	"errors"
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

// copySpread is how many rounding errors apart two copies of one value may come out.
const copySpread = 10

// ritz holds leading triplets of B.
type ritz struct {
	values   []float64
	right    *mat.Dense // one column a triplet
	residual *mat.Dense // row i is triplet i's residual in the basis V₊
}

// ritz returns as many triplets as a restart would keep.
func (s *solver[T]) ritz() (*ritz, error) {
	size := s.size()
	b := s.b.Slice(0, size, 0, size).(*mat.Dense)
	decompose := smallSVD
	if kernel.IsSingle[T]() {
		decompose = roughSVD
	}
	values, right, ok := decompose(b, min(s.keep, size))
	if !ok {
		return nil, errors.New("the singular value decomposition broke down")
	}
	for i, v := range values {
		if v <= s.epsilon*values[0] {
			values[i] = 0
		}
	}
	var left mat.Dense // the last block of B's left vectors, times their values
	left.Mul(b.Slice(size-s.block, size, 0, size), right)
	var residual mat.Dense
	residual.Mul(left.T(), s.l.T())
	divideRows(&residual, values)
	return &ritz{values: values, right: right, residual: &residual}, nil
}

func (s *solver[T]) converged(r *ritz) bool {
	for i, v := range r.values[:s.Rank] {
		allowed := s.Tolerance*v + s.epsilon*r.values[0]
		if matrix.Norm(r.residual.RawRowView(i)) > allowed {
			return false
		}
	}
	return true
}

// mayMissCopies reports whether a whole block of equal values comes before a
// smaller one, whose place may belong to one more copy.
func (s *solver[T]) mayMissCopies(values []float64) bool {
	if s.exhausted() {
		return false
	}
	// A value's error is about the square of its residual.
	slack := max(s.Tolerance*s.Tolerance, copySpread*s.epsilon)
	last := values[len(values)-1]
	for i := 0; i+s.block < len(values); i++ {
		floor := values[i] * (1 - slack)
		fillsBlock := values[i+s.block-1] > floor
		if fillsBlock && last < floor {
			return true
		}
	}
	return false
}

// leftVectors returns A's left vectors, row-major and Rank wide. They are the Ritz
// vectors if A is wide, and otherwise A times those, over their values.
func (s *solver[T]) leftVectors(r *ritz) []T {
	size, _ := r.right.Dims()
	weights := mat.NewDense(size, kernel.Pad(s.Rank), nil)
	for j, value := range r.values[:s.Rank] {
		if value == 0 {
			continue
		}
		divisor := value
		if s.wide {
			divisor = 1
		}
		for i := range size {
			weights.Set(i, j, r.right.At(i, j)/divisor)
		}
	}
	panels := s.combine(s.v, weights)
	if !s.wide {
		panels = s.apply(s.mul, panels, s.long)
	}
	return s.rowMajor(panels, s.Rank)
}

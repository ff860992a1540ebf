package lanczos

import (
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
)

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

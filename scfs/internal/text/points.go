package text

import (
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// points are rows of unit length, or empty.
type points struct {
	*matrix.CSR[float32]
	mass []float32 // each row's sum
	sums []float64 // each column's, once asked for
}

// newPoints scales the rows of x in place.
func newPoints(team *parallel.Team, x *matrix.CSR[float32]) *points {
	mass := make([]float32, x.Rows())
	x.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			_, val := x.Row(i)
			matrix.Normalize(val)
			mass[i] = float32(matrix.Sum(val))
		}
	})
	return &points{CSR: x, mass: mass}
}

// sample returns enough of the first rows to find k clusters in. The rows are in
// the order of their hashes, so these are a random sample.
func (x *points) sample(k int) *points {
	n := min(x.Rows(), geometry.SearchRows(k))
	return &points{CSR: x.Head(n), mass: x.mass[:n]}
}

func (x *points) columnSums() []float64 {
	if x.sums != nil {
		return x.sums
	}
	sums := make([]float64, x.Cols)
	for e, j := range x.Idx {
		sums[j] += float64(x.Val[e])
	}
	x.sums = sums
	return sums
}

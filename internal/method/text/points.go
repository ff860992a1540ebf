package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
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

// pointsAsGiven leaves the rows of x as they are.
func pointsAsGiven(x *matrix.CSR[float32]) *points {
	mass := make([]float32, x.Rows())
	for i := range mass {
		_, val := x.Row(i)
		mass[i] = float32(matrix.Sum(val))
	}
	return &points{CSR: x, mass: mass}
}

// sample returns enough of the first rows to find k clusters in. The rows are in
// the order of their hashes, so these are a random sample.
func (x *points) sample(k int) *points {
	return x.head(geometry.SearchRows(k))
}

// head returns at most the first n rows.
func (x *points) head(n int) *points {
	n = min(n, x.Rows())
	return &points{CSR: x.Head(n), mass: x.mass[:n]}
}

// rowsWithin returns how many of the first rows have at most so many entries.
func (x *points) rowsWithin(entries int) int {
	rows, _ := slices.BinarySearch(x.Ptr, entries+1)
	return rows - 1
}

// thinned returns at most the first n rows, on the columns that two of them have, and
// those columns. No other can draw a row to a cluster, and they are the greater part.
func (x *points) thinned(team *parallel.Team, n int) (*points, []int) {
	head := x.Head(min(n, x.Rows()))
	shared := head.SharedColumns()
	return newPoints(team, head.PickColumns(team, shared)), shared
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

// withoutColumns returns x less some columns, which are ascending, or nil if none is left.
func (x *points) withoutColumns(team *parallel.Team, hidden []int) *points {
	others := slices.DeleteFunc(matrix.UpTo(x.Cols), func(j int) bool {
		_, isHidden := slices.BinarySearch(hidden, j)
		return isHidden
	})
	if len(others) == 0 {
		return nil
	}
	return newPoints(team, x.PickColumns(team, others))
}

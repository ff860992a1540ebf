package matrix

import (
	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Heaviest returns a copy in which each row has only its count highest entries, and any
// that tie with the last of them. None may be NaN.
func (m *CSR[T]) Heaviest(team *parallel.Team, count int) *CSR[T] {
	floors := make([]T, m.Rows())
	lengths := make([]int, len(m.Ptr))
	m.Blocks(team, func(lo, hi int) {
		var room []T
		for i := lo; i < hi; i++ {
			_, val := m.Row(i)
			if len(val) > 0 {
				room = append(room[:0], val...)
				floors[i], lengths[i+1] = nthHighest(room, min(count, len(val)))
			}
		}
	})
	out := Allocate[T](m.Cols, Accumulate(lengths))
	m.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			// Every entry is written, and the next one overwrites it unless it is kept.
			to := out.Ptr[i]
			for from := m.Ptr[i]; to < out.Ptr[i+1]; from++ {
				out.Idx[to] = m.Idx[from]
				out.Val[to] = m.Val[from]
				to += oneIf(m.Val[from] >= floors[i])
			}
		}
	})
	return out
}

// nthHighest returns that element of x, counting from 1, and how many are at least as high.
// It is Hoare's selection, and reorders x.
func nthHighest[T kernel.Float](x []T, n int) (value T, atLeast int) {
	for {
		pivot := x[len(x)/2]
		var higher, equal int
		for _, v := range x {
			higher += oneIf(v > pivot)
			equal += oneIf(v == pivot)
		}
		switch {
		case n <= higher:
			x = keepBeyond(x, pivot, +1)
		case n <= higher+equal:
			return pivot, atLeast + higher + equal
		default:
			x = keepBeyond(x, pivot, -1)
			n -= higher + equal
			atLeast += higher + equal
		}
	}
}

// keepBeyond keeps, in place, the elements above the pivot if side is +1, or below it if -1.
func keepBeyond[T kernel.Float](x []T, pivot, side T) []T {
	kept := 0
	for _, v := range x {
		x[kept] = v
		kept += oneIf(side*v > side*pivot)
	}
	return x[:kept]
}

// oneIf compiles to no branch, for a condition that would be a coin toss.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

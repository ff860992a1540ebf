// Package matrix holds the storage that the algorithms work on: sparse and
// dense matrices that have been checked once, at the door, and the products and
// statistics taken of them.
package matrix

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Lanes is the width of a panel, the dense operand of a product.
const Lanes = kernel.Lanes

// A CSR is a sparse matrix stored by rows. Row i has the entries Ptr[i] to
// Ptr[i+1] of Idx and Val, with distinct columns in [0, Cols).
type CSR[T kernel.Float] struct {
	Cols int
	Ptr  []int
	Idx  []int32
	Val  []T
}

// Rows returns the number of rows.
func (m *CSR[T]) Rows() int { return len(m.Ptr) - 1 }

// Dims returns the numbers of rows and columns.
func (m *CSR[T]) Dims() (rows, cols int) { return m.Rows(), m.Cols }

// Len returns the number of entries.
func (m *CSR[T]) Len() int { return m.Ptr[m.Rows()] }

// Row returns the columns and values of row i, which share the matrix's storage.
func (m *CSR[T]) Row(i int) ([]int32, []T) {
	lo, hi := m.Ptr[i], m.Ptr[i+1]
	return m.Idx[lo:hi], m.Val[lo:hi]
}

// Head returns the first rows of m, without copying them.
func (m *CSR[T]) Head(rows int) *CSR[T] {
	end := m.Ptr[rows]
	return &CSR[T]{m.Cols, m.Ptr[:rows+1], m.Idx[:end], m.Val[:end]}
}

// Blocks calls f in parallel on runs of rows that hold about equally many
// entries. Equal numbers of rows would not do: term frequencies follow a power law.
func (m *CSR[T]) Blocks(team *parallel.Team, f func(lo, hi int)) {
	const rowCost, blockCost = 4, 16 << 10
	rows := m.Rows()
	firstRow := func(block int) int {
		lo, hi := 0, rows
		for lo < hi {
			if mid := (lo + hi) / 2; m.Ptr[mid]+rowCost*mid < block*blockCost {
				lo = mid + 1
			} else {
				hi = mid
			}
		}
		return lo
	}
	team.Each(parallel.Pieces(m.Len()+rowCost*rows, blockCost), func(b int) { f(firstRow(b), firstRow(b+1)) })
}

// Mul sets dst to m·x, where x and dst are width wide.
func (m *CSR[T]) Mul(team *parallel.Team, dst, x []T, width int) {
	x = x[:m.Cols*width]
	m.Blocks(team, func(lo, hi int) {
		kernel.SparseMul(dst[lo*width:], m.Ptr[lo:hi+1], m.Idx, m.Val, x, width)
	})
}

// Transpose returns mᵀ, with each row's columns ascending.
func (m *CSR[T]) Transpose(team *parallel.Team) *CSR[T] {
	// A counting sort, in which each part of the rows has its own cursors. The
	// result does not depend on the number of parts.
	rows := m.Rows()
	size := max(1, parallel.Pieces(rows, min(team.Threads(), 1+m.Len()/(8*m.Cols+1))))
	cursors := make([][]int, parallel.Pieces(rows, size))
	team.Ranges(rows, size, func(lo, hi int) {
		counts := make([]int, m.Cols)
		for _, j := range m.Idx[m.Ptr[lo]:m.Ptr[hi]] {
			counts[j]++
		}
		cursors[lo/size] = counts
	})
	ptr := make([]int, m.Cols+1)
	for j := range m.Cols {
		at := ptr[j]
		for _, c := range cursors {
			c[j], at = at, at+c[j]
		}
		ptr[j+1] = at
	}
	t := Allocate[T](rows, ptr)
	team.Ranges(rows, size, func(lo, hi int) {
		next := cursors[lo/size]
		for i := lo; i < hi; i++ {
			idx, val := m.Row(i)
			for e, j := range idx {
				t.Idx[next[j]], t.Val[next[j]] = int32(i), val[e]
				next[j]++
			}
		}
	})
	return t
}

// Allocate returns a matrix with the given row bounds, for the caller to fill.
func Allocate[T kernel.Float](cols int, ptr []int) *CSR[T] {
	size := ptr[len(ptr)-1]
	return &CSR[T]{cols, ptr, make([]int32, size), make([]T, size)}
}

// Accumulate turns row lengths, stored from ptr[1] on, into row bounds.
func Accumulate(ptr []int) []int {
	for i := 1; i < len(ptr); i++ {
		ptr[i] += ptr[i-1]
	}
	return ptr
}

// PickRows returns a copy of the given rows, in the given order.
func (m *CSR[T]) PickRows(team *parallel.Team, rows []int32) *CSR[T] {
	ptr := make([]int, len(rows)+1)
	for to, from := range rows {
		ptr[to+1] = m.Ptr[from+1] - m.Ptr[from]
	}
	out := Allocate[T](m.Cols, Accumulate(ptr))
	out.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			idx, val := m.Row(int(rows[i]))
			copy(out.Idx[ptr[i]:], idx)
			copy(out.Val[ptr[i]:], val)
		}
	})
	return out
}

// PickColumns returns a copy of the given columns, which must be ascending.
func (m *CSR[T]) PickColumns(team *parallel.Team, cols []int) *CSR[T] {
	place := slices.Repeat([]int32{-1}, m.Cols)
	for to, from := range cols {
		place[from] = int32(to)
	}
	ptr := make([]int, len(m.Ptr))
	m.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			idx, _ := m.Row(i)
			kept := len(idx)
			for _, j := range idx {
				kept += int(place[j] >> 31)
			}
			ptr[i+1] = kept
		}
	})
	out := Allocate[T](len(cols), Accumulate(ptr))
	m.Blocks(team, func(lo, hi int) {
		// Every entry is written and only a kept one stays: a branch here
		// would be a coin toss.
		for e, to := m.Ptr[lo], ptr[lo]; to < ptr[hi]; e++ {
			j := place[m.Idx[e]]
			out.Idx[to], out.Val[to] = j, m.Val[e]
			to += 1 + int(j>>31)
		}
	})
	return out
}

// Normalize scales x to unit length, unless it is zero.
func Normalize[T kernel.Float](x []T) {
	if length := Norm(x); length > 0 {
		scale := 1 / length
		for i, v := range x {
			x[i] = T(float64(v) * scale)
		}
	}
}

// Norm returns the Euclidean length of x.
func Norm[T kernel.Float](x []T) float64 {
	var sum float64
	for _, v := range x {
		sum += float64(v) * float64(v)
	}
	return math.Sqrt(sum)
}

// Sum returns the sum of x.
func Sum[T kernel.Float](x []T) float64 {
	var sum float64
	for _, v := range x {
		sum += float64(v)
	}
	return sum
}

// Convert returns m with values of another precision. It shares what it can
// with m, so neither may be changed afterwards.
func Convert[To, From kernel.Float](m *CSR[From]) *CSR[To] {
	if same, ok := any(m).(*CSR[To]); ok {
		return same
	}
	return &CSR[To]{m.Cols, m.Ptr, m.Idx, Cast[To](m.Val)}
}

// Cast returns a copy of x in another precision.
func Cast[To, From kernel.Float](x []From) []To {
	out := make([]To, len(x))
	for i, v := range x {
		out[i] = To(v)
	}
	return out
}

// Package matrix holds the storage that the algorithms work on: sparse and
// dense matrices that have been checked once, at the door, and the products and
// statistics taken of them.
package matrix

import (
	"slices"
	"sort"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Lanes is the width of a panel, the dense operand of a product.
const Lanes = kernel.Lanes

// Rows is a matrix that can be read a row at a time, columns ascending.
type Rows[T kernel.Float] interface {
	Dims() (rows, cols int)
	Row(i int) (cols []int32, vals []T)
}

// A Table is a *CSR[float64] or a *Dense.
type Table interface {
	Rows[float64]
	Operator(*parallel.Team) Operator[float64]
}

// A CSR is a sparse matrix stored by rows. Row i has the entries Ptr[i] to
// Ptr[i+1] of Idx and Val, with distinct columns in [0, Cols).
type CSR[T kernel.Float] struct {
	Cols int
	Ptr  []int
	Idx  []int32
	Val  []T
}

// Allocate returns a matrix with the given row bounds, for the caller to fill.
func Allocate[T kernel.Float](cols int, ptr []int) *CSR[T] {
	size := ptr[len(ptr)-1]
	return &CSR[T]{Cols: cols, Ptr: ptr, Idx: make([]int32, size), Val: make([]T, size)}
}

// Accumulate turns row lengths, stored from ptr[1] on, into row bounds.
func Accumulate(ptr []int) []int {
	for i := 1; i < len(ptr); i++ {
		ptr[i] += ptr[i-1]
	}
	return ptr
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

// At returns one entry.
func (m *CSR[T]) At(i, j int) T {
	idx, val := m.Row(i)
	if e, found := slices.BinarySearch(idx, int32(j)); found {
		return val[e]
	}
	return 0
}

// AddRow adds row i, times factor, to the dense dst.
func (m *CSR[T]) AddRow(dst []T, i int, factor T) {
	idx, val := m.Row(i)
	for e, j := range idx {
		dst[j] += factor * val[e]
	}
}

// Head returns the first rows of m, without copying them.
func (m *CSR[T]) Head(rows int) *CSR[T] {
	end := m.Ptr[rows]
	return &CSR[T]{Cols: m.Cols, Ptr: m.Ptr[:rows+1], Idx: m.Idx[:end], Val: m.Val[:end]}
}

// Work is measured in entries.
const (
	rowCost   = 4        // starting a row takes about as long as this many
	blockCost = 16 << 10 // enough to repay handing a block to a thread
)

// Blocks calls f in parallel on runs of rows that hold about equally many
// entries. Equal numbers of rows would not do: term frequencies follow a power law.
func (m *CSR[T]) Blocks(team *parallel.Team, f func(lo, hi int)) {
	blocks := parallel.Pieces(m.costBefore(m.Rows()), blockCost)
	team.Each(blocks, func(block int) {
		f(m.firstRow(block), m.firstRow(block+1))
	})
}

func (m *CSR[T]) costBefore(row int) int { return m.Ptr[row] + rowCost*row }

func (m *CSR[T]) firstRow(block int) int {
	return sort.Search(m.Rows(), func(row int) bool {
		return m.costBefore(row) >= block*blockCost
	})
}

// Mul sets dst to m·x, where x and dst are width wide.
func (m *CSR[T]) Mul(team *parallel.Team, dst, x []T, width int) {
	x = x[:m.Cols*width]
	m.Blocks(team, func(lo, hi int) {
		kernel.SparseMul(dst[lo*width:], m.Ptr[lo:hi+1], m.Idx, m.Val, x, width)
	})
}

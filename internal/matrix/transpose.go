package matrix

import "github.com/doccluster/doccluster/internal/parallel"

// entriesPerCursor is how many entries a part of the rows must have for each of its
// cursors. With fewer, setting the cursors up costs more than a thread saves.
const entriesPerCursor = 8

// Transpose returns mᵀ, with each row's columns ascending.
//
// It is a counting sort, in which each part of the rows has its own cursor for each
// column. The result does not depend on the number of parts.
func (m *CSR[T]) Transpose(team *parallel.Team) *CSR[T] {
	rows := m.Rows()
	worthwhile := 1 + m.Len()/(entriesPerCursor*m.Cols+1)
	parts := min(team.Threads(), worthwhile)
	partSize := max(1, parallel.Pieces(rows, parts))

	cursors := make([][]int, parallel.Pieces(rows, partSize))
	team.Ranges(rows, partSize, func(lo, hi int) {
		cursors[lo/partSize] = m.countColumns(lo, hi)
	})
	ptr := countsToCursors(cursors, m.Cols)
	t := Allocate[T](rows, ptr)
	team.Ranges(rows, partSize, func(lo, hi int) {
		m.scatter(t, cursors[lo/partSize], lo, hi)
	})
	return t
}

// countColumns returns the number of entries that rows lo to hi have in each column.
func (m *CSR[T]) countColumns(lo, hi int) []int {
	counts := make([]int, m.Cols)
	for _, j := range m.Idx[m.Ptr[lo]:m.Ptr[hi]] {
		counts[j]++
	}
	return counts
}

// countsToCursors replaces each part's count for each column by the place of its
// first entry in the transpose, and returns the transpose's row bounds.
func countsToCursors(parts [][]int, cols int) (ptr []int) {
	ptr = make([]int, cols+1)
	at := 0
	for j := range cols {
		for _, part := range parts {
			count := part[j]
			part[j] = at
			at += count
		}
		ptr[j+1] = at
	}
	return ptr
}

// scatter writes rows lo to hi into the transpose t, at the cursors.
func (m *CSR[T]) scatter(t *CSR[T], cursors []int, lo, hi int) {
	for i := lo; i < hi; i++ {
		idx, val := m.Row(i)
		for e, j := range idx {
			to := cursors[j]
			t.Idx[to] = int32(i)
			t.Val[to] = val[e]
			cursors[j] = to + 1
		}
	}
}

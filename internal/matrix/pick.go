package matrix

import (
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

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

// Stack returns the rows of one matrix or more, which have the same columns.
func Stack[T kernel.Float](parts []*CSR[T]) *CSR[T] {
	all := &CSR[T]{Cols: parts[0].Cols, Ptr: []int{0}}
	for _, part := range parts {
		for _, end := range part.Ptr[1:] {
			all.Ptr = append(all.Ptr, len(all.Idx)+end)
		}
		all.Idx = append(all.Idx, part.Idx...)
		all.Val = append(all.Val, part.Val...)
	}
	return all
}

// dropped is the new place of a column that is not picked.
const dropped = -1

// PickColumns returns a copy of the given columns, which must be ascending.
func (m *CSR[T]) PickColumns(team *parallel.Team, cols []int) *CSR[T] {
	place := slices.Repeat([]int32{dropped}, m.Cols)
	for to, from := range cols {
		place[from] = int32(to)
	}
	ptr := m.keptBounds(team, place)
	out := Allocate[T](len(cols), ptr)
	m.Blocks(team, func(lo, hi int) {
		// Every entry is written, and the next one overwrites it unless it is kept.
		to := ptr[lo]
		for from := m.Ptr[lo]; to < ptr[hi]; from++ {
			j := place[m.Idx[from]]
			out.Idx[to] = j
			out.Val[to] = m.Val[from]
			to += oneIf(j != dropped)
		}
	})
	return out
}

// keptBounds returns the row bounds of m without its dropped columns.
func (m *CSR[T]) keptBounds(team *parallel.Team, place []int32) []int {
	lengths := make([]int, len(m.Ptr))
	m.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			idx, _ := m.Row(i)
			kept := 0
			for _, j := range idx {
				kept += oneIf(place[j] != dropped)
			}
			lengths[i+1] = kept
		}
	})
	return Accumulate(lengths)
}

// PickColumns returns a copy of the given columns of t, which must be ascending.
func PickColumns(team *parallel.Team, t Table, cols []int) Table {
	if m, ok := t.(*CSR[float64]); ok {
		return m.PickColumns(team, cols)
	}
	rows, _ := t.Dims()
	data := make([]float64, 0, rows*len(cols))
	for i := range rows {
		_, val := t.Row(i)
		for _, j := range cols {
			data = append(data, val[j])
		}
	}
	return denseOf(rows, len(cols), data)
}

// ColumnCounts returns the number of entries in each column.
func (m *CSR[T]) ColumnCounts() []int32 {
	counts := make([]int32, m.Cols)
	for _, j := range m.Idx[:m.Len()] {
		counts[j]++
	}
	return counts
}

// SharedColumns lists the columns that two rows or more have, or failing that any row has.
func (m *CSR[T]) SharedColumns() []int {
	counts := m.ColumnCounts()
	least := min(slices.Max(counts), 2)
	var shared []int
	for j, count := range counts {
		if count >= least {
			shared = append(shared, j)
		}
	}
	return shared
}

package matrix

import (
	"slices"

	"github.com/james-bowman/sparse"

	"github.com/doccluster/doccluster/internal/kernel"
)

// Convert returns m with values of another precision. It shares what it can
// with m, so neither may be changed afterwards.
func Convert[To, From kernel.Float](m *CSR[From]) *CSR[To] {
	if same, ok := any(m).(*CSR[To]); ok {
		return same
	}
	return &CSR[To]{Cols: m.Cols, Ptr: m.Ptr, Idx: m.Idx, Val: Cast[To](m.Val)}
}

// Cast returns a copy of x in another precision.
func Cast[To, From kernel.Float](x []From) []To {
	out := make([]To, len(x))
	for i, v := range x {
		out[i] = To(v)
	}
	return out
}

// Sparse returns the non-zeros of t.
func Sparse(t Table) *CSR[float64] {
	if m, ok := t.(*CSR[float64]); ok {
		return m
	}
	rows, cols := t.Dims()
	m := &CSR[float64]{Cols: cols, Ptr: make([]int, rows+1)}
	for i := range rows {
		_, val := t.Row(i)
		for j, v := range val {
			if v != 0 {
				m.Idx = append(m.Idx, int32(j))
				m.Val = append(m.Val, v)
			}
		}
		m.Ptr[i+1] = len(m.Idx)
	}
	return m
}

// rowMajor returns a copy of every element of t, zeros included.
func rowMajor(t Table) []float64 {
	rows, cols := t.Dims()
	data := make([]float64, rows*cols)
	for i := range rows {
		idx, val := t.Row(i)
		for e, j := range idx {
			data[i*cols+int(j)] = val[e]
		}
	}
	return data
}

// Export returns a copy of m in james-bowman's type.
func (m *CSR[T]) Export() *sparse.CSR {
	ind := make([]int, len(m.Idx))
	for e, j := range m.Idx {
		ind[e] = int(j)
	}
	return sparse.NewCSR(m.Rows(), m.Cols, slices.Clone(m.Ptr), ind, Cast[float64](m.Val))
}

package matrix

import (
	"fmt"
	"slices"

	"github.com/james-bowman/sparse"
	sparseblas "github.com/james-bowman/sparse/blas"
	"gonum.org/v1/gonum/mat"
)

// readSparse copies the entries of m, in any order within a row and with any
// repeats. A CSC comes out transposed, as it is stored.
func readSparse(m mat.Matrix) (*CSR[float64], error) {
	switch m := m.(type) {
	case *sparse.CSR:
		return fromCompressed(m.RawMatrix(), "row", "column")
	case *sparse.CSC:
		return fromCompressed(m.RawMatrix(), "column", "row")
	case *sparse.COO, *sparse.DIA, *sparse.Vector:
		return fromUnchecked(m)
	}
	return fromEntries(m)
}

// fromCompressed copies raw, whose errors call its rows major and its columns minor.
func fromCompressed(raw *sparseblas.SparseMatrix, major, minor string) (*CSR[float64], error) {
	ptr := raw.Indptr
	entries := min(len(raw.Ind), len(raw.Data))
	if !areBounds(ptr, raw.I, entries) {
		return nil, fmt.Errorf("the matrix's %s pointers do not describe %d %ss of its %d entries",
			major, raw.I, major, entries)
	}
	m := Allocate[float64](raw.J, slices.Clone(ptr))
	copy(m.Val, raw.Data)
	for i := range raw.I {
		for e := ptr[i]; e < ptr[i+1]; e++ {
			j := raw.Ind[e]
			if j < 0 || j >= raw.J {
				return nil, fmt.Errorf("the matrix's %s %d has %s index %d, outside 0 to %d",
					major, i, minor, j, raw.J-1)
			}
			m.Idx[e] = int32(j)
		}
	}
	return m, nil
}

// areBounds reports whether ptr cuts at most so many entries into so many rows.
func areBounds(ptr []int, rows, entries int) bool {
	if len(ptr) != rows+1 {
		return false
	}
	return ptr[0] == 0 && slices.IsSorted(ptr) && ptr[rows] <= entries
}

// fromUnchecked reads a type of package sparse whose constructor accepts slices
// that its methods then index out of range. No code of the caller's runs here, so
// a panic can only mean a malformed matrix.
func fromUnchecked(m mat.Matrix) (out *CSR[float64], err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("the matrix cannot be read: %v", p)
		}
	}()
	return fromEntries(m)
}

// fromEntries reads any matrix in two passes, the first to size the rows.
func fromEntries(m mat.Matrix) (*CSR[float64], error) {
	ptr, err := rowBounds(m)
	if err != nil {
		return nil, err
	}
	_, cols := m.Dims()
	out := Allocate[float64](cols, ptr)
	next := slices.Clone(ptr)
	eachEntry(m, func(i, j int, v float64) {
		out.Idx[next[i]] = int32(j)
		out.Val[next[i]] = v
		next[i]++
	})
	return out, nil
}

// rowBounds counts the entries of each row, and checks that they lie inside m.
func rowBounds(m mat.Matrix) (ptr []int, err error) {
	rows, cols := m.Dims()
	lengths := make([]int, rows+1)
	eachEntry(m, func(i, j int, _ float64) {
		inside := i >= 0 && i < rows && j >= 0 && j < cols
		switch {
		case inside:
			lengths[i+1]++
		case err == nil:
			err = fmt.Errorf("the matrix has an entry at index (%d, %d), outside its %d × %d", i, j, rows, cols)
		}
	})
	return Accumulate(lengths), err
}

// eachEntry calls f for the entries that m stores, or failing that for its non-zeros.
func eachEntry(m mat.Matrix, f func(i, j int, v float64)) {
	if doer, ok := m.(mat.NonZeroDoer); ok {
		doer.DoNonZero(f)
		return
	}
	rows, cols := m.Dims()
	for i := range rows {
		for j := range cols {
			if v := m.At(i, j); v != 0 {
				f(i, j, v)
			}
		}
	}
}

package matrix

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/james-bowman/sparse"
	sparseblas "github.com/james-bowman/sparse/blas"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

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

// A Handle, embedded in a public matrix type, lets the project's packages reach
// its storage without a copy and without any exported way to do so.
type Handle struct{ m *CSR[float32] }

// NewHandle wraps m, whose rows must have ascending columns.
func NewHandle(m *CSR[float32]) Handle { return Handle{m} }

func (h Handle) storage() *CSR[float32] { return h.m }

// Behind returns the storage behind a value that embeds a Handle, or nil.
func Behind(v any) *CSR[float32] {
	if h, ok := v.(interface{ storage() *CSR[float32] }); ok {
		return h.storage()
	}
	return nil
}

// maxValue keeps sums of squares finite.
const maxValue = 1e140

// From checks a caller's matrix and returns it in our storage: sparse, with
// ascending columns, repeated entries summed and zeros dropped, unless it was
// dense. It never changes m, and may share its storage.
func From(team *parallel.Team, m mat.Matrix) (t Table, err error) {
	if v := reflect.ValueOf(m); m == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil, errors.New("the matrix is nil")
	}
	if compact := Behind(m); compact != nil {
		return Convert[float64](compact), nil
	}
	rows, cols := m.Dims()
	if rows <= 0 || cols <= 0 || max(rows, cols) > math.MaxInt32 {
		return nil, fmt.Errorf("the matrix is %d × %d; each side must be from 1 to %d", rows, cols, math.MaxInt32)
	}
	if t, err = convert(team, m, false); err != nil {
		return nil, err
	}
	for i := range rows {
		idx, val := t.Row(i)
		for e, v := range val {
			if !(math.Abs(v) <= maxValue) {
				return nil, fmt.Errorf("the matrix holds %v at row %d, column %d (counting from 0); values must be finite and at most %g", v, i, idx[e], maxValue)
			}
		}
	}
	return t, nil
}

// convert returns m, or its transpose if flip is set.
func convert(team *parallel.Team, m mat.Matrix, flip bool) (Table, error) {
	var (
		unsorted *CSR[float64]
		err      error
	)
	switch m := m.(type) {
	case mat.Untransposer:
		return convert(team, m.Untranspose(), !flip)
	case *sparse.CSR:
		unsorted, err = fromCompressed(m.RawMatrix(), "row", "column")
	case *sparse.CSC:
		unsorted, err = fromCompressed(m.RawMatrix(), "column", "row")
		flip = !flip
	case mat.RawMatrixer:
		if flip {
			return newDense(mat.DenseCopyOf(m.(mat.Matrix).T()).RawMatrix()), nil
		}
		return newDense(m.RawMatrix()), nil
	default:
		unsorted, err = fromEntries(m)
	}
	if err != nil {
		return nil, err
	}
	// Transposing sorts. Once is enough when the transpose is what we want.
	if flip {
		unsorted = unsorted.Transpose(team)
	} else if !unsorted.ascending() {
		unsorted = unsorted.Transpose(team).Transpose(team)
	}
	unsorted.merge()
	return unsorted, nil
}

func fromCompressed(raw *sparseblas.SparseMatrix, major, minor string) (*CSR[float64], error) {
	ptr := raw.Indptr
	if len(ptr) != raw.I+1 || ptr[0] != 0 || !slices.IsSorted(ptr) || ptr[raw.I] > min(len(raw.Ind), len(raw.Data)) {
		return nil, fmt.Errorf("the matrix's %s pointers do not describe %d %ss of its %d entries", major, raw.I, major, min(len(raw.Ind), len(raw.Data)))
	}
	m := Allocate[float64](raw.J, slices.Clone(ptr))
	copy(m.Val, raw.Data)
	for i := range raw.I {
		for e := ptr[i]; e < ptr[i+1]; e++ {
			if j := raw.Ind[e]; j < 0 || j >= raw.J {
				return nil, fmt.Errorf("the matrix's %s %d has %s index %d, outside 0 to %d", major, i, minor, j, raw.J-1)
			}
			m.Idx[e] = int32(raw.Ind[e])
		}
	}
	return m, nil
}

// fromEntries reads any matrix in two passes, the first to size the rows.
func fromEntries(m mat.Matrix) (out *CSR[float64], err error) {
	defer func() {
		// sparse.NewCOO accepts slices that its methods then index out of range.
		if p := recover(); p != nil {
			out, err = nil, fmt.Errorf("the matrix cannot be read: %v", p)
		}
	}()
	rows, cols := m.Dims()
	each := func(f func(i, j int, v float64)) {
		for i := range rows {
			for j := range cols {
				if v := m.At(i, j); v != 0 {
					f(i, j, v)
				}
			}
		}
	}
	if doer, ok := m.(mat.NonZeroDoer); ok {
		each = doer.DoNonZero
	}
	ptr := make([]int, rows+1)
	each(func(i, j int, _ float64) {
		if i >= 0 && i < rows && j >= 0 && j < cols {
			ptr[i+1]++
		} else if err == nil {
			err = fmt.Errorf("the matrix has an entry at index (%d, %d), outside its %d × %d", i, j, rows, cols)
		}
	})
	if err != nil {
		return nil, err
	}
	out = Allocate[float64](cols, Accumulate(ptr))
	next := slices.Clone(ptr)
	each(func(i, j int, v float64) {
		out.Idx[next[i]], out.Val[next[i]] = int32(j), v
		next[i]++
	})
	return out, nil
}

func (m *CSR[T]) ascending() bool {
	for i := range m.Rows() {
		if idx, _ := m.Row(i); !slices.IsSorted(idx) {
			return false
		}
	}
	return true
}

// merge sums the repeated entries of sorted rows and drops zeros, in place.
func (m *CSR[T]) merge() {
	e, to := 0, 0
	for i := range m.Rows() {
		for end := m.Ptr[i+1]; e < end; {
			j, sum := m.Idx[e], T(0)
			for ; e < end && m.Idx[e] == j; e++ {
				sum += m.Val[e]
			}
			if sum != 0 {
				m.Idx[to], m.Val[to] = j, sum
				to++
			}
		}
		m.Ptr[i+1] = to
	}
	m.Idx, m.Val = m.Idx[:to], m.Val[:to]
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
				m.Idx, m.Val = append(m.Idx, int32(j)), append(m.Val, v)
			}
		}
		m.Ptr[i+1] = len(m.Idx)
	}
	return m
}

// Export returns a copy of m in james-bowman's type.
func (m *CSR[T]) Export() *sparse.CSR {
	ind := make([]int, len(m.Idx))
	for e, j := range m.Idx {
		ind[e] = int(j)
	}
	return sparse.NewCSR(m.Rows(), m.Cols, slices.Clone(m.Ptr), ind, Cast[float64](m.Val))
}

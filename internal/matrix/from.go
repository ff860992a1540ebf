package matrix

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// maxValue keeps sums of squares finite.
	maxValue = 1e140
	// maxSide lets an int32 number the rows or the columns.
	maxSide = math.MaxInt32
)

// From checks a caller's matrix and returns it in our storage: sparse, with
// ascending columns, repeated entries summed and zeros dropped, unless it was
// dense. It never changes m, and may share its storage.
//
// It reads m on the calling goroutine, and lets a panic in the caller's methods pass.
func From(team *parallel.Team, m mat.Matrix) (Table, error) {
	if compact := Behind(m); compact != nil {
		return Convert[float64](compact), nil
	}
	inner, flip := untranspose(m)
	if isNil(inner) {
		return nil, errors.New("the matrix is nil")
	}
	if err := checkShape(m, inner); err != nil {
		return nil, err
	}
	t, err := read(team, inner, flip)
	if err != nil {
		return nil, err
	}
	if err := checkValues(t); err != nil {
		return nil, err
	}
	return t, nil
}

// isNil reports whether v is nil or holds a nil pointer.
func isNil(v any) bool {
	value := reflect.ValueOf(v)
	return v == nil || value.Kind() == reflect.Pointer && value.IsNil()
}

// untranspose returns the matrix inside any implicit transposes, and whether m is
// its transpose.
func untranspose(m mat.Matrix) (inner mat.Matrix, flip bool) {
	for {
		wrapper, ok := m.(mat.Untransposer)
		if !ok || isNil(m) {
			return m, flip
		}
		m = wrapper.Untranspose()
		flip = !flip
	}
}

// checkShape checks the sides of m, which is inner or its transpose.
func checkShape(m, inner mat.Matrix) error {
	var rows, cols int
	h, ok := inner.(handled)
	if isZeroHandle := ok && h.contents().m == nil; !isZeroHandle {
		rows, cols = m.Dims()
	}
	if min(rows, cols) < 1 || max(rows, cols) > maxSide {
		return fmt.Errorf("the matrix is %d × %d; each side must be from 1 to %d", rows, cols, maxSide)
	}
	return nil
}

func checkValues(t Table) error {
	rows, _ := t.Dims()
	for i := range rows {
		idx, val := t.Row(i)
		for e, v := range val {
			if inRange := math.Abs(v) <= maxValue; !inRange { // NaN is in no range.
				return fmt.Errorf("the matrix holds %v at row %d, column %d (counting from 0); "+
					"values must be finite and at most %g", v, i, idx[e], maxValue)
			}
		}
	}
	return nil
}

// read returns m, or its transpose if flip is set.
func read(team *parallel.Team, m mat.Matrix, flip bool) (Table, error) {
	if dense, ok := m.(mat.RawMatrixer); ok {
		if flip {
			dense = mat.DenseCopyOf(m.T())
		}
		return newDense(dense.RawMatrix()), nil
	}
	if _, byColumns := m.(*sparse.CSC); byColumns {
		flip = !flip
	}
	stored, err := readSparse(m)
	if err != nil {
		return nil, err
	}
	// Transposing sorts. Once is enough when the transpose is what we want.
	switch {
	case flip:
		stored = stored.Transpose(team)
	case !stored.ascending():
		stored = stored.Transpose(team).Transpose(team)
	}
	stored.merge()
	return stored, nil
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
	var from, to int
	for i := range m.Rows() {
		end := m.Ptr[i+1]
		for from < end {
			j := m.Idx[from]
			var sum T
			for from < end && m.Idx[from] == j {
				sum += m.Val[from]
				from++
			}
			if sum != 0 {
				m.Idx[to] = j
				m.Val[to] = sum
				to++
			}
		}
		m.Ptr[i+1] = to
	}
	m.Idx = m.Idx[:to]
	m.Val = m.Val[:to]
}

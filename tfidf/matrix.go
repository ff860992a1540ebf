package tfidf

import (
	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
)

// A Matrix is a read-only [mat.Matrix] in compressed sparse rows, at half the
// size of a [sparse.CSR]. Package scfs uses it without a copy.
type Matrix struct{ handle }

type handle = matrix.Handle

// rows returns the storage, which for the zero Matrix is empty.
func (m *Matrix) rows() *matrix.CSR[float32] {
	if s := matrix.Behind(m); s != nil {
		return s
	}
	return &matrix.CSR[float32]{Ptr: []int{0}}
}

// Dims returns the numbers of documents and terms.
func (m *Matrix) Dims() (rows, cols int) { return m.rows().Dims() }

// At returns the weight of term j in document i. It panics if there is none such.
func (m *Matrix) At(i, j int) float64 {
	rows, cols := m.Dims()
	if i < 0 || i >= rows {
		panic(mat.ErrRowAccess)
	}
	if j < 0 || j >= cols {
		panic(mat.ErrColAccess)
	}
	return float64(m.rows().At(i, j))
}

// T returns the transpose, without a copy.
func (m *Matrix) T() mat.Matrix { return mat.Transpose{Matrix: m} }

// DoNonZero calls f for each non-zero entry, by rows and then by columns.
func (m *Matrix) DoNonZero(f func(i, j int, v float64)) {
	s := m.rows()
	for i := range s.Rows() {
		idx, val := s.Row(i)
		for e, j := range idx {
			f(i, int(j), float64(val[e]))
		}
	}
}

// ToCSR returns a copy of the matrix.
func (m *Matrix) ToCSR() *sparse.CSR { return m.rows().Export() }

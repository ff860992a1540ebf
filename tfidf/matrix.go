package tfidf

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Matrix is a read-only [mat.Matrix] in compressed sparse rows, at half the
// size of a [sparse.CSR]. Package scfs uses it without a copy.
type Matrix struct{ handle }

type handle = matrix.Handle

// Dims returns the numbers of documents and terms.
func (m *Matrix) Dims() (rows, cols int) { return matrix.Behind(m).Dims() }

// At returns the weight of term j in document i. It panics if there is none such.
func (m *Matrix) At(i, j int) float64 {
	if _, cols := m.Dims(); j < 0 || j >= cols {
		panic(mat.ErrColAccess)
	}
	idx, val := matrix.Behind(m).Row(i)
	if e, ok := slices.BinarySearch(idx, int32(j)); ok {
		return float64(val[e])
	}
	return 0
}

// T returns the transpose, without a copy.
func (m *Matrix) T() mat.Matrix { return mat.Transpose{Matrix: m} }

// DoNonZero calls f for each non-zero entry, by rows and then by columns.
func (m *Matrix) DoNonZero(f func(i, j int, v float64)) {
	s := matrix.Behind(m)
	for i := range s.Rows() {
		idx, val := s.Row(i)
		for e, j := range idx {
			f(i, int(j), float64(val[e]))
		}
	}
}

// ToCSR returns a copy of the matrix.
func (m *Matrix) ToCSR() *sparse.CSR { return matrix.Behind(m).Export() }

// weigh turns counts into the matrix, consuming the batches. Term t goes into
// columns[t], or nowhere if that is negative.
func (v *Vectorizer) weigh(team *parallel.Team, batches []*batch, columns []int32) *matrix.CSR[float32] {
	first := make([]int, len(batches)+1) // each batch's first row
	for at, b := range batches {
		first[at+1] = first[at] + b.rows()
	}
	ptr := make([]int, first[len(batches)]+1)
	team.Each(len(batches), func(at int) {
		for i := range batches[at].rows() {
			ptr[first[at]+i+1] = kept(batches[at].row(i), columns)
		}
	})
	m := matrix.Allocate[float32](len(v.terms), matrix.Accumulate(ptr))
	team.Each(len(batches), func(at int) {
		s := sorters.Get().(*sorter)
		defer sorters.Put(s)
		s.grow(len(v.terms))
		for i := range batches[at].rows() {
			idx, val := m.Row(first[at] + i)
			s.sort(idx, batches[at].row(i), columns)
			for e, j := range idx {
				val[e] = v.frequency(s.counts[j+1]) * v.idf[j]
			}
			matrix.Normalize(val)
		}
		batches[at] = nil
	})
	return m
}

func kept(row []entry, columns []int32) int {
	n := len(row)
	for _, e := range row {
		n += int(columns[e.term] >> 31)
	}
	return n
}

var damped = func() (table [64]float32) {
	for count := range table {
		table[count] = float32(1 + math.Log(float64(count)))
	}
	return table
}()

func (v *Vectorizer) frequency(count uint32) float32 {
	switch {
	case v.opts.RawCounts:
		return float32(count)
	case count < uint32(len(damped)):
		return damped[count]
	}
	return float32(1 + math.Log(float64(count)))
}

// A sorter orders a row's columns by marking them in a two-level bitmap, which
// takes a fraction of the time of comparing them. Position j+1 stands for column
// j, so that dropped terms land harmlessly on 0.
type sorter struct {
	counts       []uint32
	fine, coarse []uint64
}

var sorters = sync.Pool{New: func() any { return new(sorter) }}

func (s *sorter) grow(cols int) {
	if cols >= len(s.counts) {
		*s = sorter{make([]uint32, cols+1), make([]uint64, cols>>6+1), make([]uint64, cols>>12+1)}
	}
}

// sort fills idx with the row's columns, ascending, and leaves their counts in s.
func (s *sorter) sort(idx []int32, row []entry, columns []int32) {
	for _, e := range row {
		at := uint32(columns[e.term] + 1)
		s.counts[at] = e.count
		s.fine[at>>6] |= 1 << (at & 63)
		s.coarse[at>>12] |= 1 << (at >> 6 & 63)
	}
	s.fine[0] &^= 1
	n := 0
	for c, marks := range s.coarse {
		for s.coarse[c] = 0; marks != 0; marks &= marks - 1 {
			f := c<<6 + bits.TrailingZeros64(marks)
			for word := s.fine[f]; word != 0; word &= word - 1 {
				idx[n] = int32(f<<6 + bits.TrailingZeros64(word) - 1)
				n++
			}
			s.fine[f] = 0
		}
	}
}

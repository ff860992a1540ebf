package tfidf

import (
	"math/bits"
	"sync"
)

// wordBits is the number of marks in each element of a bitmap.
const wordBits = 64

// A sorter orders a row's columns by marking them in a two-level bitmap, which
// takes a fraction of the time of comparing them. Position j+1 stands for column
// j, so that dropped terms land harmlessly on 0.
type sorter struct {
	counts []uint32 // by position
	fine   []uint64 // a mark for each position
	coarse []uint64 // a mark for each element of fine that has any
}

var sorters = sync.Pool{New: func() any { return new(sorter) }}

func (s *sorter) grow(cols int) {
	if cols < len(s.counts) {
		return
	}
	s.counts = make([]uint32, cols+1)
	s.fine = make([]uint64, cols/wordBits+1)
	s.coarse = make([]uint64, cols/wordBits/wordBits+1)
}

// count returns the count of a column of the row that was sorted last.
func (s *sorter) count(column int32) uint32 { return s.counts[column+1] }

// sort fills idx with the row's columns, ascending, and leaves the bitmaps clear.
func (s *sorter) sort(idx []int32, row []entry, columns []int32) {
	for _, e := range row {
		position := uint32(columns[e.term] + 1)
		s.counts[position] = e.count
		mark(s.fine, position)
		mark(s.coarse, position/wordBits)
	}
	s.fine[0] &^= 1 // the dropped terms

	n := 0
	for c, groups := range s.coarse {
		s.coarse[c] = 0
		for ; groups != 0; groups = withoutLowest(groups) {
			f := c*wordBits + bits.TrailingZeros64(groups)
			for marks := s.fine[f]; marks != 0; marks = withoutLowest(marks) {
				position := f*wordBits + bits.TrailingZeros64(marks)
				idx[n] = int32(position - 1)
				n++
			}
			s.fine[f] = 0
		}
	}
}

func mark(bitmap []uint64, at uint32) { bitmap[at/wordBits] |= 1 << (at % wordBits) }

func withoutLowest(marks uint64) uint64 { return marks & (marks - 1) }

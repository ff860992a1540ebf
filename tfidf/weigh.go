package tfidf

import (
	"bytes"
	"math"
	"math/bits"
	"sync"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// weigh turns counts into the matrix, consuming the batches. Term t goes into
// columns[t], or nowhere if that is negative. The stems are those of the terms.
func (v *Vectorizer) weigh(team *parallel.Team, batches []*batch, columns []int32, stems *stemTable) *Matrix {
	firstRow := make([]int, len(batches)+1)
	var shares matrix.Shares
	for at, b := range batches {
		firstRow[at+1] = firstRow[at] + b.rows()
		shares.Kept = append(shares.Kept, b.kept...)
	}
	lengths := make([]int, firstRow[len(batches)]+1) // of each row, one place on
	team.Each(len(batches), func(at int) {
		for i := range batches[at].rows() {
			lengths[firstRow[at]+i+1] = kept(batches[at].row(i), columns)
		}
	})
	shares.Known = make([]float32, len(shares.Kept))
	m := matrix.Allocate[float32](len(v.terms), matrix.Accumulate(lengths))
	team.Each(len(batches), func(at int) {
		s := sorters.Get().(*sorter)
		defer sorters.Put(s)
		s.grow(len(v.terms))
		for i := range batches[at].rows() {
			idx, val := m.Row(firstRow[at] + i)
			s.sort(idx, batches[at].row(i), columns)
			for e, j := range idx {
				val[e] = v.frequency(s.count(j)) * v.idf[j]
			}
			shares.Known[firstRow[at]+i] = v.knownShare(val, batches[at].row(i), columns, stems)
			matrix.Normalize(val)
		}
		batches[at] = nil
	})
	return &Matrix{handle: matrix.NewHandle(m, shares)}
}

// knownShare returns [matrix.Shares.Known] for a row that has the given weights. A word that is
// no term weighs as the rarest that are, unless it was too common to be one.
func (v *Vectorizer) knownShare(weights []float32, row []entry, columns []int32, stems *stemTable) float32 {
	if len(weights) == len(row) {
		return 1
	}
	var known, unknown float32
	for _, weight := range weights {
		known += weight * weight
	}
	for _, e := range row {
		if columns[e.term] >= 0 {
			continue
		}
		stem := stems.at(e.term)
		isPhrase := bytes.IndexByte(stem, ' ') >= 0
		if !isPhrase && (v.rules.TooCommon == nil || !isAmong(v.rules.TooCommon, string(stem))) {
			weight := v.frequency(e.count) * v.rarest
			unknown += weight * weight
		}
	}
	if unknown == 0 {
		return 1
	}
	return known / (known + unknown)
}

// kept counts the entries that have a column.
func kept(row []entry, columns []int32) int {
	n := len(row)
	for _, e := range row {
		n -= oneIfNegative(columns[e.term])
	}
	return n
}

// damped holds 1 + ln count for the counts that nearly all entries have.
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

// These count without a branch, in loops where one would often be mispredicted.

func oneIfNegative(x int32) int { return int(uint32(x) >> 31) }
func oneIfZero(x uint32) int    { return int((uint64(x) - 1) >> 63) }
func oneIfNonZero(x uint64) int { return int((x | -x) >> 63) }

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

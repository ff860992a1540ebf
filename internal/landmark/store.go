package landmark

import (
	"math"

	"github.com/doccluster/doccluster/internal/matrix"
)

const (
	// topLevel is what a vector's largest coordinate becomes.
	topLevel = math.MaxInt8
	// chunkRows are allocated together, so that a growing store never copies itself.
	chunkRows = 256
)

// A Store holds the directions of vectors of one width, in a byte for each coordinate.
// That moves a cosine by about 0.001. The zero Store is empty.
type Store struct {
	rows  [][]byte // of int8; nil for a document with no vector
	width int
	spare []byte
}

// Len returns the number of rows, with a vector or without.
func (s *Store) Len() int { return len(s.rows) }

// Width returns that of the vectors, or 0 if there has been none.
func (s *Store) Width() int { return s.width }

// Add appends a row. The vector must be finite, and empty or as wide as those before.
// Zeros are no vector.
func (s *Store) Add(vector []float32) {
	s.width = max(s.width, len(vector))
	var largest float32
	for _, v := range vector {
		if size := float32(math.Abs(float64(v))); size > largest {
			largest = size
		}
	}
	if largest == 0 {
		s.rows = append(s.rows, nil)
		return
	}
	row := s.allocate()
	scale := topLevel / float64(largest)
	for d, v := range vector {
		row[d] = byte(int8(math.RoundToEven(float64(v) * scale)))
	}
	s.rows = append(s.rows, row)
}

func (s *Store) allocate() []byte {
	if len(s.spare) == 0 {
		s.spare = make([]byte, min(s.Len()+1, chunkRows)*s.width)
	}
	row := s.spare[:s.width]
	s.spare = s.spare[s.width:]
	return row
}

// filled lists the rows that have a vector.
func (s *Store) filled() []int32 {
	var rows []int32
	for i, row := range s.rows {
		if row != nil {
			rows = append(rows, int32(i))
		}
	}
	return rows
}

// direction sets dst to row i at unit length, or to zeros if that has no vector.
func (s *Store) direction(dst []float32, i int) {
	clear(dst)
	for d, level := range s.rows[i] {
		dst[d] = float32(int8(level))
	}
	matrix.Normalize(dst)
}

package landmark

import (
	"math"
	"strings"
	"unicode"

	"github.com/doccluster/doccluster/internal/document"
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

// sameCosine allows for an encoder's rounding, which differs from batch to batch, and for ours.
const sameCosine = 0.999

// Blank returns the direction that most of the given rows share, or nil. They are those of
// empty texts, which an encoder gives one vector, and which would make a cluster.
func (s *Store) Blank(rows []int) []float32 {
	blank := make([]float32, s.width)
	direction := make([]float32, s.width)
	filled, same := 0, 0
	for _, i := range rows {
		if s.rows[i] == nil {
			continue
		}
		if filled == 0 {
			s.direction(blank, i)
		}
		filled++
		if s.points(i, blank, direction) {
			same++
		}
	}
	if same < 2 || 2*same <= filled {
		return nil
	}
	return blank
}

// points reports whether row i points along a unit vector. It overwrites room.
func (s *Store) points(i int, along, room []float32) bool {
	s.direction(room, i)
	var cosine float32
	for d, v := range room {
		cosine += v * along[d]
	}
	return cosine >= sameCosine
}

// Vectors are those of the documents that are being read.
type Vectors struct {
	Store
	blanks []int // the rows with no text, or only the marks that join empty cells
}

// Note takes the vector of the next document, if it has one.
func (v *Vectors) Note(d document.Document) {
	if d.Embedding == nil {
		return
	}
	if strings.TrimFunc(d.Text, isBlank) == "" {
		v.blanks = append(v.blanks, v.Len())
	}
	v.Add(*d.Embedding)
}

func isBlank(c rune) bool { return unicode.IsSpace(c) || unicode.IsPunct(c) }

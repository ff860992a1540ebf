package landmark

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// mostShare is the vector's share of a very short text. Even there the words know
// distinctions that an encoder blurs.
const mostShare = 0.2

// Words are the rows of a tf-idf matrix.
type Words struct {
	*matrix.CSR[float32]
	// Kept is the share of each document's words that cleaning has left.
	Kept []float32
}

// WordsOf returns those of a matrix from package tfidf.
func WordsOf(m mat.Matrix) Words { return Words{CSR: matrix.Behind(m), Kept: matrix.SharesOf(m).Kept} }

// A Blend is how one corpus's vectors join its words.
type Blend struct {
	// Width is that of the vectors.
	Width int
	// Map is nil if the vectors are left out.
	Map *Map
	// LeastShare is the vector's share of a document, however long that is.
	LeastShare float64
	// Blank is what the encoder gives for an empty text, at unit length, or nil.
	Blank []float32
}

// Len returns the number of columns that are added to the words'. A nil Blend adds none.
func (b *Blend) Len() int {
	if b == nil || b.Map == nil {
		return 0
	}
	return b.Map.count
}

// share returns the vector's part of a row's squared length. It counts as one term more,
// so it matters most where words are few. The encoder also read what cleaning took out.
func (b *Blend) share(terms int, kept float32) float64 {
	share := min(1/float64(max(terms, 1)), mostShare)
	return max(share, b.LeastShare) * float64(kept) * float64(kept)
}

// DropVoid takes from the store the vectors that stand for nothing: those of a blank, and
// of a text that cleaning left nothing of.
func (b *Blend) DropVoid(s *Store, words Words) {
	direction := make([]float32, s.width)
	for _, i := range s.filled() {
		if words.Kept[i] == 0 || (b.Blank != nil && s.points(int(i), b.Blank, direction)) {
			s.rows[i] = nil
		}
	}
}

// Join returns the rows at unit length, with the landmarks' columns after the words'.
func (b *Blend) Join(team *parallel.Team, words Words, s *Store) *matrix.CSR[float32] {
	if b.Map == nil {
		return words.CSR
	}
	rows := s.filled()
	lengths := make([]int, len(words.Ptr))
	for _, i := range rows {
		lengths[i+1] = b.Map.nearest
	}
	ptr := matrix.Accumulate(lengths)
	for i, start := range words.Ptr {
		ptr[i] += start
	}
	joined := matrix.Allocate[float32](words.Cols+b.Len(), ptr)
	words.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			idx, val := words.Row(i)
			copy(joined.Idx[ptr[i]:], idx)
			copy(joined.Val[ptr[i]:], val)
		}
	})

	b.Map.eachCosines(team, s, rows, func(at int, cosines []float32) {
		i := int(rows[at])
		idx, val := joined.Row(i)
		terms := len(idx) - b.Map.nearest
		fillRow(idx[terms:], val[terms:], cosines)
		share := b.share(terms, words.Kept[i])
		scale := float32(math.Sqrt(share / (1 - share)))
		for e := terms; e < len(idx); e++ {
			idx[e] += int32(words.Cols)
			val[e] *= scale
		}
		matrix.Normalize(val)
	})
	return joined
}

// Package landmark turns a dense vector for each document into sparse columns that are
// not negative, so that SC-FS can take them beside the words.
//
// Landmarks are points spread among the vectors. A document has an entry for each of its
// nearest landmarks, so documents that lie close together share columns as they share words.
//
// [Fit] takes the [Vectors] of a corpus (store.go), spreads landmarks among them (learn.go), and
// tests them against the words to settle their weight (evidence.go). The result is a [Blend],
// which joins any documents' vectors to their words (blend.go), and which a model saves (saved.go).
package landmark

import (
	"cmp"
	"slices"
	"sync"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// rowsPerTask stay in a core's cache while each strip of landmarks passes over them.
const rowsPerTask = 8 * kernel.Band

// scratch holds room for the vectors and cosines of one task.
var scratch = sync.Pool{New: func() any { return new([]float32) }}

// A Map is a set of landmarks. It is safe for concurrent use.
type Map struct {
	// mean is that of the directions. An encoder gives all texts much in common, which is
	// taken away.
	mean []float32
	// points are the landmarks, at unit length. Each kernel.Strip of them are the columns
	// of one matrix.
	points []float32
	count  int
	// nearest is the number of landmarks that a document has entries for.
	nearest int
}

func (m *Map) width() int { return len(m.mean) }

func (m *Map) strips() int { return parallel.Pieces(m.count, kernel.Strip) }

// offset returns the place in points of one coordinate of a landmark.
func (m *Map) offset(landmark, d int) int {
	strip := landmark / kernel.Strip
	return (strip*m.width()+d)*kernel.Strip + landmark%kernel.Strip
}

// setPoints takes the landmarks one after another.
func (m *Map) setPoints(rows []float32) {
	m.count = len(rows) / m.width()
	m.points = make([]float32, m.strips()*kernel.Strip*m.width())
	for at, v := range rows {
		m.points[m.offset(at/m.width(), at%m.width())] = v
	}
}

// centered sets dst to the direction of row i as seen from the mean.
func (m *Map) centered(dst []float32, s *Store, i int) {
	s.direction(dst, i)
	for d, v := range m.mean {
		dst[d] -= v
	}
	matrix.Normalize(dst)
}

// centeredRows returns the centered rows one after another.
func (m *Map) centeredRows(s *Store, rows []int32) []float32 {
	vectors := make([]float32, len(rows)*m.width())
	for at, i := range rows {
		m.centered(vectors[at*m.width():][:m.width()], s, int(i))
	}
	return vectors
}

// eachCosines calls visit, in parallel, with the cosines of rows[at] to every landmark.
func (m *Map) eachCosines(team *parallel.Team, s *Store, rows []int32, visit func(at int, cosines []float32)) {
	width := m.width()
	stride := m.strips() * kernel.Strip
	team.Ranges(len(rows), rowsPerTask, func(lo, hi int) {
		if team.Err() != nil {
			return
		}
		room := scratch.Get().(*[]float32)
		defer scratch.Put(room)
		padded := parallel.Pieces(hi-lo, kernel.Band) * kernel.Band
		*room = slices.Grow((*room)[:0], padded*(width+stride))
		block := (*room)[:padded*width]
		cosines := (*room)[padded*width : padded*(width+stride)]

		clear(block)
		for at, i := range rows[lo:hi] {
			m.centered(block[at*width:][:width], s, int(i))
		}
		for first := 0; first < stride; first += kernel.Strip {
			kernel.DenseMul(cosines[first:], stride, block, m.points[first*width:][:kernel.Strip*width])
		}
		for at := lo; at < hi; at++ {
			visit(at, cosines[(at-lo)*stride:][:m.count])
		}
	})
}

// A neighbour is a landmark, and its cosine with some vector.
type neighbour struct {
	landmark int32
	cosine   float32
}

const (
	// leastLead keeps an entry above zero when its landmark ties with one that is left out.
	leastLead = 1e-6
	belowAny  = -2 // cosine
)

// fillRow gives a row its nearest landmarks, each weighted by its lead over the first
// that is left out. So an entry fades to nothing before its landmark drops out.
func fillRow(idx []int32, val, cosines []float32) {
	var room [mostNearest + 1]neighbour
	ranked := room[:len(idx)+1]
	rank(ranked, cosines)
	kept, next := ranked[:len(idx)], ranked[len(idx)]
	slices.SortFunc(kept, func(a, b neighbour) int { return cmp.Compare(a.landmark, b.landmark) })
	for e, n := range kept {
		idx[e] = n.landmark
		val[e] = max(n.cosine-next.cosine, leastLead)
	}
	matrix.Normalize(val)
}

// rank fills ranked with the nearest landmarks, nearest first.
func rank(ranked []neighbour, cosines []float32) {
	for at := range ranked {
		ranked[at].cosine = belowAny
	}
	last := len(ranked) - 1
	bar := ranked[last].cosine
	for landmark, cosine := range cosines {
		if cosine <= bar {
			continue
		}
		at := last
		for ; at > 0 && ranked[at-1].cosine < cosine; at-- {
			ranked[at] = ranked[at-1]
		}
		ranked[at] = neighbour{landmark: int32(landmark), cosine: cosine}
		bar = ranked[last].cosine
	}
}

package paper

import (
	"math"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

// A basis is what measuring any row by a rule needs, worked out once.
//
// The centre c nearest to a row x is the one with the highest x·c − ‖c‖²/2. A
// sparse x is not sparse once it is centred, so its products start as those of a
// row of zeros, and each stored entry corrects them.
type basis struct {
	*rule
	squares    []float64 // ‖c‖² of each centre
	zeroDots   []float64 // x·c for a row of zeros
	zeroSquare float64   // ‖x‖² for a row of zeros
}

func newBasis(r *rule) *basis {
	b := &basis{rule: r, squares: make([]float64, r.k), zeroDots: make([]float64, r.k)}
	for j, mean := range r.mean {
		zero := -mean * r.scale[j]
		b.zeroSquare += zero * zero
		for a, c := range r.coordinates(j) {
			b.zeroDots[a] += zero * c
			b.squares[a] += c * c
		}
	}
	return b
}

// A scorer decides on rows one at a time, on one goroutine.
type scorer struct {
	*basis
	dots       []float64 // x·c for each centre
	closeness  []float64
	similarity []float32
}

func (b *basis) newScorer() *scorer {
	return &scorer{
		basis:      b,
		dots:       make([]float64, b.k),
		closeness:  make([]float64, b.k),
		similarity: make([]float32, b.k),
	}
}

// A square outside these bounds may have lost terms to underflow or overflow.
const (
	leastSquare    = 1e-290
	greatestSquare = 1e290
)

// decide returns the decision on one row. It holds until the next call.
func (m *scorer) decide(idx []int32, val []float64) geometry.Decision {
	square, largestPart := m.multiply(idx, val)
	trusted := largestPart >= leastSquare && largestPart <= greatestSquare // NaN is not.
	if !trusted {
		return m.decideExtreme(idx, val)
	}
	for a, dot := range m.dots {
		m.similarity[a] = cosine(dot, square, m.squares[a])
		m.closeness[a] = dot - m.squares[a]/2
	}
	return geometry.Decide(m.closeness, m.similarity)
}

// multiply sets the dots for a row. It returns the row's squared length, and the
// larger of that and the figure from which it was corrected.
func (m *scorer) multiply(idx []int32, val []float64) (square, largestPart float64) {
	if len(idx) == len(m.mean) {
		square = m.multiplyFull(val)
		return square, square
	}
	square = m.multiplySparse(idx, val)
	return square, max(square, m.zeroSquare)
}

// multiplyFull starts from nothing, which is more accurate than correcting.
func (m *scorer) multiplyFull(val []float64) (square float64) {
	dots := m.dots
	clear(dots)
	for j, scale := range m.scale {
		if scale == 0 {
			continue
		}
		x := (val[j] - m.mean[j]) * scale
		square += x * x
		for a, c := range m.coordinates(j) {
			dots[a] += x * c
		}
	}
	return square
}

func (m *scorer) multiplySparse(idx []int32, val []float64) (square float64) {
	dots := m.dots
	copy(dots, m.zeroDots)
	square = m.zeroSquare
	for e, j := range idx {
		scale := m.scale[j]
		if scale == 0 {
			continue
		}
		x := (val[e] - m.mean[j]) * scale
		zero := -m.mean[j] * scale
		square += x*x - zero*zero
		for a, c := range m.coordinates(int(j)) {
			dots[a] += (x - zero) * c
		}
	}
	return square
}

// cosine returns that of two vectors with the given product and squared lengths,
// and 0 if either has no length.
func cosine(dot, square, otherSquare float64) float32 {
	if square <= 0 || otherSquare <= 0 {
		return 0
	}
	cos := dot / math.Sqrt(square) / math.Sqrt(otherSquare)
	return float32(max(-1, min(cos, 1)))
}

// decideExtreme is decide for a row so near to the mean, or so far from it, that its
// square is out of range. It visits every column.
func (m *scorer) decideExtreme(idx []int32, val []float64) geometry.Decision {
	x, exponent := m.split(idx, val)
	var square float64
	clear(m.dots)
	for j, v := range x {
		square += v * v
		for a, c := range m.coordinates(j) {
			m.dots[a] += v * c
		}
	}
	// Dividing every closeness alike keeps their order, and keeps a far row's finite.
	shrink := max(exponent, 0)
	for a, dot := range m.dots {
		m.similarity[a] = cosine(dot, square, m.squares[a])
		m.closeness[a] = math.Ldexp(dot, exponent-shrink) - math.Ldexp(m.squares[a]/2, -shrink)
	}
	return geometry.Decide(m.closeness, m.similarity)
}

// split returns a row, centred and scaled, as x·2^exponent, where the largest of x
// is near 1.
func (r *rule) split(idx []int32, val []float64) (x []float64, exponent int) {
	x = make([]float64, len(r.mean))
	for e, j := range idx {
		x[j] = val[e]
	}
	exponents := make([]int, len(x))
	found := false
	for j := range x {
		x[j], exponents[j] = splitProduct(x[j]-r.mean[j], r.scale[j])
		if x[j] != 0 && (!found || exponents[j] > exponent) {
			exponent = exponents[j]
			found = true
		}
	}
	for j := range x {
		x[j] = math.Ldexp(x[j], exponents[j]-exponent)
	}
	return x, exponent
}

// splitProduct returns a·b as fraction·2^exponent, however large or small it is.
func splitProduct(a, b float64) (fraction float64, exponent int) {
	aFraction, aExponent := math.Frexp(a)
	bFraction, bExponent := math.Frexp(b)
	return aFraction * bFraction, aExponent + bExponent
}

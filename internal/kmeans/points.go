package kmeans

import (
	"math"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

const tile = kernel.Tile

// maxExponent bounds the binary exponent of the largest coordinate, either way, so
// that sums of squares keep all their digits in a float32.
const maxExponent = 40

// Points are n points, stored both by rows and in the kernel's tiles.
type Points struct {
	n, dims  int
	rows     []float32
	tiles    []float32
	squares  []float32 // squared length of each point
	exponent int       // the caller's points are these times 2^exponent
}

// NewPoints takes the first dims columns of the row-major x, which is width
// wide. If unit is set it scales each point to length 1.
func NewPoints[T kernel.Float](x []T, width, dims int, unit bool) *Points {
	n := len(x) / width
	p := &Points{
		n:       n,
		dims:    dims,
		rows:    make([]float32, n*dims),
		tiles:   make([]float32, parallel.Pieces(n, tile)*tile*dims),
		squares: make([]float32, n),
	}
	x, exponent := moderate(x, width, dims)
	if !unit {
		p.exponent = exponent
	}
	for i := range n {
		setPoint(p, i, x[i*width:][:dims], unit)
	}
	return p
}

// moderate returns x as it is, unless its first dims columns are too large or too
// small to square. Then it returns a copy, divided by 2^exponent.
func moderate[T kernel.Float](x []T, width, dims int) (scaled []T, exponent int) {
	var largest float64
	for i := range len(x) / width {
		for _, v := range x[i*width:][:dims] {
			if size := math.Abs(float64(v)); size > largest {
				largest = size
			}
		}
	}
	_, exponent = math.Frexp(largest)
	if -maxExponent <= exponent && exponent <= maxExponent {
		return x, 0
	}
	scaled = make([]T, len(x))
	for at, v := range x {
		scaled[at] = T(math.Ldexp(float64(v), -exponent))
	}
	return scaled, exponent
}

func setPoint[T kernel.Float](p *Points, i int, coordinates []T, unit bool) {
	var square T
	for _, v := range coordinates {
		square += v * v
	}
	scale := T(1)
	if unit && square > 0 {
		scale = T(1 / math.Sqrt(float64(square)))
		square = 1
	}
	row := p.point(i)
	column := p.tileOf(i)[i%tile:]
	for d, v := range coordinates {
		row[d] = float32(v * scale)
		column[d*tile] = row[d]
	}
	p.squares[i] = float32(square)
}

func (p *Points) point(i int) []float32 { return p.rows[i*p.dims : (i+1)*p.dims] }

// tileOf returns the tile that holds point i.
func (p *Points) tileOf(i int) []float32 {
	size := tile * p.dims
	return p.tiles[i/tile*size:][:size]
}

// inCallersUnits converts a sum of squares of the stored points.
func (p *Points) inCallersUnits(squares float64) float64 { return math.Ldexp(squares, 2*p.exponent) }

// Scatter returns the sum of squared distances from the points to their mean.
func (p *Points) Scatter() float64 {
	mean := make([]float64, p.dims)
	for at, v := range p.rows {
		mean[at%p.dims] += float64(v) / float64(p.n)
	}
	var total float64
	for at, v := range p.rows {
		d := float64(v) - mean[at%p.dims]
		total += d * d
	}
	return p.inCallersUnits(total)
}

// assign stores each point's nearest centre and its squared distance to it,
// and returns the sum of those distances.
func (p *Points) assign(labels []int32, distances, centers []float32) float64 {
	// The nearest centre c has the highest x·c − ‖c‖²/2.
	bias := make([]float32, len(centers)/p.dims)
	for a := range bias {
		for _, v := range centers[a*p.dims : (a+1)*p.dims] {
			bias[a] -= v * v / 2
		}
	}
	var (
		best  [tile]int32
		score [tile]float32
		total float64
	)
	for lo := 0; lo < p.n; lo += tile {
		kernel.Nearest(&best, &score, p.tileOf(lo), centers, bias)
		count := copy(labels[lo:p.n], best[:])
		var sum float32
		for i := range count {
			d := p.squares[lo+i] - 2*score[i]
			distances[lo+i] = d
			sum += d
		}
		total += float64(sum)
	}
	return total
}

package kmeans

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	tile = kernel.Tile
	// pointsPerTask are whole tiles, and enough to be worth another thread's while.
	pointsPerTask = 16 * tile
)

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
func NewPoints[T kernel.Float](team *parallel.Team, x []T, width, dims int, unit bool) *Points {
	n := len(x) / width
	padded := parallel.Pieces(n, tile) * tile
	p := &Points{
		n:       n,
		dims:    dims,
		rows:    make([]float32, n*dims),
		tiles:   make([]float32, padded*dims),
		squares: make([]float32, padded),
	}
	x, exponent := rescale(x, width, dims)
	if !unit {
		p.exponent = exponent
	}
	team.Ranges(n, pointsPerTask, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			setPoint(p, i, x[i*width:][:dims], unit)
		}
	})
	return p
}

// rescale returns x as it is, unless its first dims columns are too large or too
// small to square. Then it returns a copy, divided by 2^exponent.
func rescale[T kernel.Float](x []T, width, dims int) (scaled []T, exponent int) {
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
	for i := range p.n {
		for d, v := range p.point(i) {
			mean[d] += float64(v)
		}
	}
	floats.Scale(1/float64(p.n), mean)

	var total float64
	for i := range p.n {
		var square float64
		for d, v := range p.point(i) {
			square += (float64(v) - mean[d]) * (float64(v) - mean[d])
		}
		total += square
	}
	return p.inCallersUnits(total)
}

// assign stores each point's nearest centre and its squared distance to it,
// and returns the sum of those distances.
func (p *Points) assign(team *parallel.Team, labels []int32, distances, centers []float32) float64 {
	// The nearest centre c has the highest x·c − ‖c‖²/2.
	bias := make([]float32, len(centers)/p.dims)
	for a := range bias {
		var square float32
		for _, v := range centers[a*p.dims : (a+1)*p.dims] {
			square += v * v
		}
		bias[a] = -square / 2
	}
	sums := make([]float32, parallel.Pieces(p.n, tile))
	team.Ranges(p.n, pointsPerTask, func(from, to int) {
		var best [tile]int32
		var score [tile]float32
		for lo := from; lo < to; lo += tile {
			kernel.Nearest(&best, &score, p.tileOf(lo), centers, bias)
			count := copy(labels[lo:to], best[:])
			var sum float32
			for i := range count {
				distances[lo+i] = p.squares[lo+i] - 2*score[i]
				sum += distances[lo+i]
			}
			sums[lo/tile] = sum
		}
	})
	return matrix.Sum(sums)
}

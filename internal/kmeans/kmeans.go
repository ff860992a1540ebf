// Package kmeans clusters dense points of few dimensions, such as the rows of
// a spectral embedding.
package kmeans

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

const tile = kernel.Tile

// Points are n points, stored both by rows and in the kernel's tiles.
type Points struct {
	n, dims int
	rows    []float32
	tiles   []float32
	squares []float32 // squared length of each point
}

// NewPoints takes the first dims columns of the row-major x, which is width
// wide. If unit is set it scales each point to length 1.
func NewPoints[T kernel.Float](x []T, width, dims int, unit bool) *Points {
	n := len(x) / width
	p := &Points{n, dims, make([]float32, n*dims), make([]float32, parallel.Pieces(n, tile)*tile*dims), make([]float32, n)}
	for i := range n {
		from := x[i*width:][:dims]
		var square, scale T = 0, 1
		for _, v := range from {
			square += v * v
		}
		if unit && square > 0 {
			square, scale = 1, T(1/math.Sqrt(float64(square)))
		}
		row, column := p.point(i), p.tiles[i/tile*tile*dims+i%tile:]
		for d, v := range from {
			row[d] = float32(v * scale)
			column[d*tile] = row[d]
		}
		p.squares[i] = float32(square)
	}
	return p
}

func (p *Points) point(i int) []float32 { return p.rows[i*p.dims : (i+1)*p.dims] }

// Options describe a search for K clusters.
type Options struct {
	K      int
	Starts int
	Seed   uint64
	// Sample, if positive, is how many of the first points the starts compete
	// on. The winner's centres then label all of them.
	Sample int
	// Settled is the share of the points that may still move when a start ends.
	Settled float64
}

// A Result is a partition and its within-cluster sum of squares.
type Result struct {
	Labels  []int32
	Inertia float64
	centers []float32
}

// Cluster returns the best of several runs of Lloyd's algorithm, each seeded by
// greedy k-means++ (Arthur and Vassilvitskii, 2007).
func (p *Points) Cluster(team *parallel.Team, o Options) Result {
	sample := *p
	if o.Sample > 0 {
		sample.n = min(p.n, o.Sample)
	}
	runs := make([]Result, o.Starts)
	team.Each(o.Starts, func(s int) {
		rng := rand.New(rand.NewPCG(o.Seed, uint64(s)))
		runs[s] = sample.lloyd(team, sample.seed(team, o.K, rng), o.K, o.Settled)
	})
	best := slices.MinFunc(runs, func(a, b Result) int { return cmp.Compare(a.Inertia, b.Inertia) })
	if sample.n < p.n {
		best.Labels = make([]int32, p.n)
		best.Inertia = p.assign(best.Labels, make([]float32, p.n), best.centers)
	}
	return best
}

// Scatter returns the sum of squared distances from the points to their mean.
func (p *Points) Scatter() float64 {
	mean, total := make([]float64, p.dims), 0.0
	for at, v := range p.rows {
		mean[at%p.dims] += float64(v) / float64(p.n)
	}
	for at, v := range p.rows {
		d := float64(v) - mean[at%p.dims]
		total += d * d
	}
	return total
}

// assign stores each point's nearest centre and its squared distance to it,
// and returns the sum of those distances.
func (p *Points) assign(labels []int32, distances, centers []float32) float64 {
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
		kernel.Nearest(&best, &score, p.tiles[lo*p.dims:][:tile*p.dims], centers, bias)
		var sum float32
		for i := range copy(labels[lo:p.n], best[:]) {
			d := p.squares[lo+i] - 2*score[i]
			distances[lo+i] = d
			sum += d
		}
		total += float64(sum)
	}
	return total
}

// seed picks k points as centres. Each is the best of a few candidates, drawn
// in proportion to their squared distance from the centres so far.
func (p *Points) seed(team *parallel.Team, k int, rng *rand.Rand) []float32 {
	labels := make([]int32, p.n)
	nearest, trial, best := make([]float32, p.n), make([]float32, p.n), make([]float32, p.n)
	centers := slices.Clone(p.point(rng.IntN(p.n)))
	total := p.assign(labels, nearest, centers)
	for len(centers) < k*p.dims && team.Err() == nil {
		winner, least := 0, math.Inf(1)
		for range 2 + min(int(math.Log(float64(k))), 3) {
			c := draw(nearest, rng.Float64()*total)
			p.assign(labels, trial, p.point(c))
			var sum float64
			for i, d := range nearest {
				trial[i] = min(trial[i], d)
				sum += float64(trial[i])
			}
			if sum < least {
				winner, least, trial, best = c, sum, best, trial
			}
		}
		centers = append(centers, p.point(winner)...)
		total, nearest, best = least, best, nearest
	}
	return centers
}

// draw returns the index at which the running sum of weights passes target.
func draw(weights []float32, target float64) int {
	for i, w := range weights {
		if target -= float64(w); target < 0 {
			return i
		}
	}
	return len(weights) - 1
}

func (p *Points) lloyd(team *parallel.Team, centers []float32, k int, settled float64) Result {
	const maxRounds = 100
	labels, next := slices.Repeat([]int32{-1}, p.n), make([]int32, p.n)
	distances := make([]float32, p.n)
	sums, sizes := make([]float64, k*p.dims), make([]int, k)
	add := func(i int, a int32, sign int) {
		sum := sums[int(a)*p.dims:][:p.dims]
		for d, v := range p.point(i) {
			sum[d] += float64(sign) * float64(v)
		}
		sizes[a] += sign
	}
	for round := 1; ; round++ {
		inertia, moved := p.assign(next, distances, centers), 0
		for i, a := range next {
			if a != labels[i] {
				if round > 1 {
					add(i, labels[i], -1)
				}
				add(i, a, +1)
				labels[i] = a
				moved++
			}
		}
		if float64(moved) <= settled*float64(p.n) || round == maxRounds || team.Err() != nil {
			return Result{labels, inertia, centers}
		}
		for a, size := range sizes {
			center := centers[a*p.dims : (a+1)*p.dims]
			if size == 0 { // An empty cluster starts again at the worst-served point.
				far := slices.Index(distances, slices.Max(distances))
				distances[far] = 0
				copy(center, p.point(far))
				continue
			}
			for d := range center {
				center[d] = float32(sums[a*p.dims+d] / float64(size))
			}
		}
	}
}

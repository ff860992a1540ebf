package scfs

import (
	"math"
	"slices"
	"sync"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// tiny is below any real mass and above what rounding leaves of an emptied one.
const tiny = 1e-4

// A partition is a grouping of points under refinement by Lloyd's loop.
//
// The affinity of row x to a cluster with column sums S is Σ x[j]·√(S[j]/ΣS).
// The root keeps a few frequent words from ruling a centre. A row is taken out
// of its own cluster's sums first, or its rare words would pin it there.
//
// With a prior γ, affinities are weighted by (ΣS)^γ. Without one, a large topic
// tends to be cut up while small ones are lumped together.
type partition struct {
	grouping
	team  *parallel.Team
	x     *points
	width int       // k, padded for the kernels
	sums  []float32 // columns × width
	roots []float32 // of the sums
	mass  []float64 // ΣS of each cluster
	sizes []int
	mean  float64 // of the masses

	// Set by score: each row's weighted affinity to its cluster, and to the best other.
	own, other []float32
	rival      []int32
}

func (w *wordSpace) partition(x *points, g grouping) *partition {
	n, width := x.Rows(), kernel.Pad(g.k)
	g.labels = slices.Clone(g.labels)
	p := &partition{
		grouping: g, team: w.team, x: x, width: width,
		sums: make([]float32, x.Cols*width), roots: make([]float32, x.Cols*width),
		mass: make([]float64, width), sizes: make([]int, g.k), mean: matrix.Sum(x.mass) / float64(g.k),
		own: make([]float32, n), other: make([]float32, n), rival: make([]int32, n),
	}
	for i, a := range p.labels {
		if a < 0 {
			continue
		}
		idx, val := x.Row(i)
		for e, j := range idx {
			p.sums[int(j)*width+int(a)] += val[e]
		}
		p.mass[a] += float64(x.mass[i])
		p.sizes[a]++
	}
	ones := slices.Repeat([]float32{1}, width)
	p.team.Ranges(x.Cols, 2048, func(lo, hi int) { kernel.Roots(p.roots[lo*width:], p.sums[lo*width:hi*width], ones) })
	return p
}

// add puts row i into cluster a, or takes it out if sign is -1.
func (p *partition) add(i int, a int32, sign float32) {
	idx, val := p.x.Row(i)
	for e, j := range idx {
		at := int(j)*p.width + int(a)
		p.sums[at] += sign * val[e]
		p.roots[at] = float32(math.Sqrt(math.Abs(float64(p.sums[at])))) // Rounding can leave it just below zero.
	}
	p.mass[a] += float64(sign * p.x.mass[i])
	p.sizes[a] += int(sign)
}

// weights returns what the prior multiplies each cluster's affinities by.
func (p *partition) weights() []float32 {
	weights := make([]float32, p.width)
	for a, mass := range p.mass {
		weights[a] = float32(math.Pow(max(mass, tiny)/max(p.mean, tiny), p.prior))
	}
	return weights
}

// refine moves rows to their best clusters until at most one in a thousand moves.
// The scores that it leaves are of the final labels.
//
// Once few rows move, the centres barely do, and a row that leads its rival by
// much cannot lose. So up to three rounds in four then look only at the close ones.
func (p *partition) refine(rounds int) *partition {
	n := len(p.labels)
	for round := 0; ; {
		if p.score(0); round >= rounds || p.team.Err() != nil {
			return p
		}
		moved := p.move()
		if round++; moved == 0 {
			return p
		} else if 1000*moved <= n {
			round = rounds
		}
		for quick := 0; quick < 3 && round < rounds && moved > 0 && 10*moved < n; quick, round = quick+1, round+1 {
			p.score(0.85)
			moved = p.move()
		}
	}
}

// move sends each row to its rival if that scored higher, but empties no cluster.
func (p *partition) move() (moved int) {
	for i, from := range p.labels {
		if p.other[i] <= p.own[i] || from >= 0 && p.sizes[from] == 1 {
			continue
		}
		if from >= 0 {
			p.add(i, from, -1)
		}
		p.add(i, p.rival[i], +1)
		p.labels[i] = p.rival[i]
		moved++
	}
	return moved
}

var scratch = sync.Pool{New: func() any { return new([]float32) }}

// score measures rows against their own cluster and their best other: those
// whose rival last reached the given share of their own affinity.
func (p *partition) score(share float32) {
	// A run is short enough that the second kernel finds its data in the cache.
	const run = 1024
	x, weights, scale := p.x, p.weights(), p.scale()
	x.Blocks(p.team, func(lo, hi int) {
		buffer := scratch.Get().(*[]float32)
		defer scratch.Put(buffer)
		for ; lo < hi; lo++ {
			start := lo
			for lo < hi && p.other[lo] >= share*p.own[lo] {
				if lo++; x.Ptr[lo]-x.Ptr[start] > run || lo-start == 64 {
					p.scoreRun(start, lo, buffer, weights, scale)
					start = lo
				}
			}
			if start < lo {
				p.scoreRun(start, lo, buffer, weights, scale)
			}
		}
	})
}

// scale returns what turns a row's products with the roots into weighted affinities.
func (p *partition) scale() []float32 {
	scale := inverseRoots(p.mass)
	for a, weight := range p.weights() {
		scale[a] *= weight
	}
	return scale
}

func (p *partition) scoreRun(lo, hi int, buffer *[]float32, weights, scale []float32) {
	x, width := p.x, p.width
	*buffer = slices.Grow((*buffer)[:0], (hi-lo)*width)
	scores, labels, own, rival := (*buffer)[:(hi-lo)*width], p.labels[lo:hi], p.own[lo:hi], p.rival[lo:hi]
	kernel.SparseMul(scores, x.Ptr[lo:hi+1], x.Idx, x.Val, p.roots, width)
	for i, a := range labels {
		rival[i] = max(a, 0) // Borrowed, to give an unlabelled row some column.
	}
	kernel.RootsWithout(own, x.Ptr[lo:], x.Idx, x.Val, p.roots, rival, width)
	for i, a := range labels {
		if a < 0 {
			own[i] = 0
			continue
		}
		if rest := p.mass[a] - float64(x.mass[lo+i]); rest > tiny {
			own[i] *= weights[a] / float32(math.Sqrt(rest))
		} else {
			own[i] = 0
		}
		scores[i*width+int(a)] = 0
	}
	kernel.ArgMax(rival, scores, scale)
	for i, b := range rival {
		p.other[lo+i] = scores[i*width+int(b)]
	}
}

// total sums the worth of the clusters. A cluster's part of the objective is the
// sum of its rows' affinities to it, without the prior.
func (p *partition) total(by worth) (sum float64) {
	parts := make([]float64, p.k)
	for i, a := range p.labels {
		parts[a] += float64(p.own[i])
	}
	for a, weight := range p.weights()[:p.k] {
		sum += by(parts[a]/float64(weight), p.mass[a])
	}
	return sum
}

// extend labels all of x, whose first rows are p's, by p's centres.
func (p *partition) extend(x *points) grouping {
	g, scale := grouping{make([]int32, x.Rows()), p.k, p.prior}, p.scale()
	x.Blocks(p.team, func(lo, hi int) {
		scores := make([]float32, (hi-lo)*p.width)
		kernel.SparseMul(scores, x.Ptr[lo:hi+1], x.Idx, x.Val, p.roots, p.width)
		kernel.ArgMax(g.labels[lo:hi], scores, scale)
	})
	copy(g.labels, p.labels)
	return g
}

// baseline returns the objective of one cluster that holds every row.
func baseline(team *parallel.Team, x *points) float64 {
	own, column, total := make([]float32, x.Rows()), make([]int32, x.Rows()), matrix.Sum(x.mass)
	roots := make([]float32, x.Cols)
	for j, sum := range x.columnSums() {
		roots[j] = float32(math.Sqrt(sum))
	}
	x.Blocks(team, func(lo, hi int) { kernel.RootsWithout(own[lo:hi], x.Ptr[lo:], x.Idx, x.Val, roots, column[lo:], 1) })
	var objective float64
	for i, v := range own {
		objective += float64(v) / math.Sqrt(max(total-float64(x.mass[i]), tiny))
	}
	return max(objective, tiny)
}

// gain is how much better the clusters fit their rows than one cluster does, as
// a share of the latter's objective.
func (p *partition) gain(base float64) float64 { return p.total(plainWorth)/base - 1 }

// separation is the mean silhouette of the rows: the lead of a row's own cluster
// over its rival, as a share of the higher of the two, without the prior.
func (p *partition) separation() float64 {
	weights := p.weights()
	var sum float64
	for i, a := range p.labels {
		if own, other := p.own[i]/weights[a], p.other[i]/weights[p.rival[i]]; own > 0 || other > 0 {
			sum += float64((own - other) / max(own, other))
		}
	}
	return sum / float64(len(p.labels))
}

// quality rises with both gain and separation. Gain alone favours even sizes,
// and separation alone favours one giant cluster.
func (p *partition) quality(base float64) float64 {
	return max(p.gain(base), 0) * max(p.separation(), 0)
}

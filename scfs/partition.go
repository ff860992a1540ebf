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
	mass  []float64 // ΣS of each cluster
	sizes []int
	mean  float64 // of the masses

	// Set by score.
	roots      []float32
	own, other []float32 // each row's weighted affinity to its cluster, and to its rival
	rival      []int32
	objective  float64 // the sum of the rows' affinities to their clusters, unweighted
}

func (w *wordSpace) partition(x *points, g grouping) *partition {
	n, width := x.Rows(), kernel.Pad(g.k)
	g.labels = slices.Clone(g.labels)
	p := &partition{
		grouping: g, team: w.team, x: x, width: width,
		sums: make([]float32, x.Cols*width), mass: make([]float64, width), sizes: make([]int, g.k),
		mean:  matrix.Sum(x.mass) / float64(g.k),
		roots: make([]float32, x.Cols*width), own: make([]float32, n), other: make([]float32, n), rival: make([]int32, n),
	}
	for i, a := range p.labels {
		p.add(i, a, +1)
	}
	return p
}

// add puts row i into cluster a, or takes it out if sign is -1.
func (p *partition) add(i int, a int32, sign float32) {
	if a < 0 {
		return
	}
	idx, val := p.x.Row(i)
	sums := p.sums[a:]
	for e, j := range idx {
		sums[int(j)*p.width] += sign * val[e]
	}
	p.mass[a] += float64(sign * p.x.mass[i])
	p.sizes[a] += int(sign)
}

func (p *partition) weight(a int) float32 {
	return float32(math.Pow(max(p.mass[a], tiny)/max(p.mean, tiny), p.prior))
}

// refine moves rows to their best clusters until at most 0.2% of them move. It
// never empties a cluster. The scores that it leaves are of the final labels.
func (p *partition) refine(rounds int) *partition {
	for round, settled := 0, false; ; round++ {
		p.score()
		if settled || round == rounds || p.team.Err() != nil {
			return p
		}
		moved := 0
		for i, from := range p.labels {
			if p.other[i] > p.own[i] && (from < 0 || p.sizes[from] > 1) {
				p.add(i, from, -1)
				p.add(i, p.rival[i], +1)
				p.labels[i] = p.rival[i]
				moved++
			}
		}
		if moved == 0 {
			return p
		}
		settled = 500*moved <= len(p.labels)
	}
}

var scratch = sync.Pool{New: func() any { return new([]float32) }}

// score measures every row against its own cluster and its best other.
func (p *partition) score() {
	x, width := p.x, p.width
	weights, scale := make([]float32, p.k), inverseRoots(p.mass)
	for a := range weights {
		weights[a] = p.weight(a)
		scale[a] *= weights[a]
	}
	p.team.Ranges(x.Cols, 2048, func(lo, hi int) { kernel.Roots(p.roots[lo*width:], p.sums[lo*width:hi*width], scale) })

	x.Blocks(p.team, func(lo, hi int) {
		buffer := scratch.Get().(*[]float32)
		defer scratch.Put(buffer)
		*buffer = slices.Grow((*buffer)[:0], (hi-lo)*width)
		scores, labels, own, rival := (*buffer)[:(hi-lo)*width], p.labels[lo:hi], p.own[lo:hi], p.rival[lo:hi]
		kernel.SparseMul(scores, x.Ptr[lo:hi+1], x.Idx, x.Val, p.roots, width)
		for i, a := range labels {
			rival[i] = max(a, 0) // Borrowed, to give an unlabelled row some column.
		}
		kernel.RootsWithout(own, x.Ptr[lo:], x.Idx, x.Val, p.sums, rival, width)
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
			scores[i*width+int(a)] = -1
		}
		kernel.ArgMax(rival, scores, width)
		for i, b := range rival {
			p.other[lo+i] = scores[i*width+int(b)]
		}
	})

	totals := make([]float64, p.k)
	for i, a := range p.labels {
		if a >= 0 {
			totals[a] += float64(p.own[i])
		}
	}
	p.objective = 0
	for a, total := range totals {
		p.objective += total / float64(weights[a])
	}
}

// extend labels all of x, whose first rows are p's, by p's centres.
func (p *partition) extend(x *points) grouping {
	g := grouping{make([]int32, x.Rows()), p.k, p.prior}
	x.Blocks(p.team, func(lo, hi int) {
		scores := make([]float32, (hi-lo)*p.width)
		kernel.SparseMul(scores, x.Ptr[lo:hi+1], x.Idx, x.Val, p.roots, p.width)
		kernel.ArgMax(g.labels[lo:hi], scores, p.width)
	})
	copy(g.labels, p.labels)
	return g
}

// baseline returns the objective of one cluster that holds every row.
func baseline(team *parallel.Team, x *points) float64 {
	own, total := make([]float32, x.Rows()), matrix.Sum(x.mass)
	sums, column := matrix.Cast[float32](x.columnSums()), make([]int32, x.Rows())
	x.Blocks(team, func(lo, hi int) { kernel.RootsWithout(own[lo:hi], x.Ptr[lo:], x.Idx, x.Val, sums, column[lo:], 1) })
	var objective float64
	for i, v := range own {
		objective += float64(v) / math.Sqrt(max(total-float64(x.mass[i]), tiny))
	}
	return max(objective, tiny)
}

// gain is how much better the clusters fit their rows than one cluster does, as
// a share of the latter's objective.
func (p *partition) gain(base float64) float64 { return p.objective/base - 1 }

// separation is the mean silhouette of the rows: the lead of a row's own cluster
// over its rival, as a share of the higher of the two, without the prior.
func (p *partition) separation() float64 {
	weights := make([]float32, p.width)
	for a := range weights {
		weights[a] = p.weight(a)
	}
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

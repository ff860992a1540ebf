package text

import (
	"math"
	"slices"
	"sync"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// What score looks at: the rows whose rival last reached this share of their own
// affinity.
const (
	everyRow  = 0
	closeRows = 0.85 // A calm round seldom shifts an affinity by the rest.
)

// Rows are scored in runs so short that the second kernel finds its data in the
// cache, where the first left it.
const (
	runEntries = 1024
	runRows    = 64
)

// scratch holds room for the products of one run.
var scratch = sync.Pool{New: func() any { return new([]float32) }}

// score measures rows against their own cluster and their best other: those whose
// rival last reached the given share of their own affinity.
func (p *partition) score(share float32) {
	weights := p.weights()
	scale := p.scale()
	p.x.Blocks(p.team, func(lo, hi int) {
		room := scratch.Get().(*[]float32)
		defer scratch.Put(room)
		start, end := p.nextRun(lo, hi, share)
		for start < end {
			products := resize(room, (end-start)*p.width)
			kernel.SparseMul(products, p.x.Ptr[start:end+1], p.x.Idx, p.x.Val, p.roots, p.width)
			p.scoreOwn(start, end, weights)
			p.scoreRivals(start, end, products, scale)
			start, end = p.nextRun(end, hi, share)
		}
	})
}

// nextRun returns the first run of rows to be scored from lo up to hi. It is empty
// if there are none.
func (p *partition) nextRun(lo, hi int, share float32) (start, end int) {
	own := p.own[:hi]
	other := p.other[:hi]
	wanted := func(i int) bool { return other[i] >= share*own[i] }

	start = lo
	for start < hi && !wanted(start) {
		start++
	}
	ptr := p.x.Ptr
	rowLimit := min(start+runRows, hi)
	entryLimit := ptr[start] + runEntries
	end = start
	for end < rowLimit && ptr[end] <= entryLimit && wanted(end) {
		end++
	}
	return start, end
}

// resize makes the slice n long, whatever it then holds, and returns it.
func resize(room *[]float32, n int) []float32 {
	*room = slices.Grow((*room)[:0], n)[:n]
	return *room
}

// scoreOwn sets own for a run of rows, each taken out of its cluster. It overwrites
// their rivals.
func (p *partition) scoreOwn(lo, hi int, weights []float32) {
	x := p.x
	labels := p.Labels[lo:hi]
	own := p.own[lo:hi]

	// The kernel needs some cluster for every row, even for one with no label.
	clusters := p.rival[lo:hi]
	for i, a := range labels {
		clusters[i] = max(a, 0)
	}
	kernel.RootsWithout(own, x.Ptr[lo:], x.Idx, x.Val, p.roots, clusters, p.width)

	for i, a := range labels {
		var rest float64 // the cluster's mass without the row
		if a != geometry.None {
			rest = p.mass[a] - float64(x.mass[lo+i])
		}
		if rest > tiny {
			own[i] *= weights[a] / float32(math.Sqrt(rest))
		} else {
			own[i] = 0
		}
	}
}

// scoreRivals sets rival and other for a run of rows, from their products with the
// roots.
func (p *partition) scoreRivals(lo, hi int, products, scale []float32) {
	width := p.width
	for i, a := range p.Labels[lo:hi] {
		if a != geometry.None {
			products[i*width+int(a)] = 0
		}
	}
	rivals := p.rival[lo:hi]
	kernel.ArgMax(rivals, products, scale)
	for i, b := range rivals {
		p.other[lo+i] = products[i*width+int(b)]
	}
}

// weights returns what the leaning multiplies each cluster's affinities by.
func (p *partition) weights() []float32 {
	weights := make([]float32, p.width)
	for a, mass := range p.mass {
		relative := max(mass, tiny) / max(p.meanMass, tiny)
		weights[a] = float32(math.Pow(relative, p.prior))
	}
	for a, bias := range p.bias {
		weights[a] *= bias
	}
	return weights
}

// scale returns what turns a row's products with the roots into weighted affinities.
func (p *partition) scale() []float32 {
	scale := inverseRoots(p.mass)
	for a, weight := range p.weights() {
		scale[a] *= weight
	}
	return scale
}

// inverseRoots returns 1/√m for each mass m, and 0 for that of an empty cluster.
func inverseRoots(masses []float64) []float32 {
	inverses := make([]float32, len(masses))
	for a, mass := range masses {
		if mass > tiny {
			inverses[a] = float32(1 / math.Sqrt(mass))
		}
	}
	return inverses
}

package text

import (
	"math"
	"slices"
	"sync"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// tiny is below any real mass and above what rounding leaves of an emptied one.
const tiny = 1e-4

// A weighting weights the affinities to each cluster. With none, a large topic tends to
// be cut up while small ones are lumped together.
type weighting struct {
	bias []float32 // for each cluster, or nil

	// adjust, if not nil, changes the bias before each round, to keep some clusters to a size.
	adjust func(*partition)
	// pinned, if not nil, marks the rows that stay where they start.
	pinned []bool
	// pins are for the rule that ends the fit.
	pins pins
}

// A partition is a grouping of points under refinement by Lloyd's loop.
//
// The affinity of row x to a cluster with column sums S is Σ x[j]·√(S[j]/ΣS).
// The root keeps a few frequent words from ruling a centre. A row is taken out
// of its own cluster's sums first, or its rare words would pin it there.
type partition struct {
	geometry.Grouping
	team *parallel.Team
	x    *points
	weighting

	centers

	// Set by score, for each row:
	own   []float32 // its weighted affinity to its cluster
	rival []int32   // the best other cluster
	other []float32 // its weighted affinity to that
}

// newPartition starts from a copy of g, with the centres of its groups.
func newPartition(team *parallel.Team, x *points, g geometry.Grouping, by weighting) *partition {
	return partitionAround(team, x, g, by, centersOfRows(team, x, g))
}

// partitionAround is newPartition for centres that count other rows too. It takes them over.
func partitionAround(team *parallel.Team, x *points, g geometry.Grouping, by weighting, c centers) *partition {
	by.bias = slices.Clone(by.bias)
	return &partition{
		Grouping:  geometry.Grouping{Labels: slices.Clone(g.Labels), K: g.K},
		team:      team,
		x:         x,
		weighting: by,
		centers:   c,
		own:       make([]float32, x.Rows()),
		rival:     make([]int32, x.Rows()),
		other:     make([]float32, x.Rows()),
	}
}

// HasSettled is the rule by which Lloyd's loop stops, given how many of all the rows have
// moved in its last round.
func HasSettled(moved, all int) bool { return settledOneIn*moved <= all }

// refine is Lloyd's loop. It moves rows to their best clusters until they have settled, for at
// most the given number of rounds. The scores that it leaves are of the final labels.
func (p *partition) refine(rounds int) {
	isAdjusted := p.adjust != nil
	if isAdjusted {
		rounds = min(rounds, 2*FewRounds) // Weights that keep changing never let it settle.
	}
	p.score()
	for rounds > 0 && p.team.Err() == nil {
		if isAdjusted {
			p.adjust(p)
		}
		moved := p.move()
		rounds--
		switch {
		case isAdjusted: // The next weights may move rows though these have not.
		case moved == 0:
			return
		case HasSettled(moved, len(p.Labels)):
			rounds = 0
		}
		p.score()
	}
}

// preferred returns the cluster in which each row last scored highest.
func (p *partition) preferred() []int32 {
	labels := slices.Clone(p.Labels)
	for i := range labels {
		if p.other[i] > p.own[i] {
			labels[i] = p.rival[i]
		}
	}
	return labels
}

// move sends each row to its rival if that scored higher, but empties no cluster.
func (p *partition) move() (moved int) {
	for i, from := range p.Labels {
		if p.other[i] <= p.own[i] || (p.pinned != nil && p.pinned[i]) {
			continue
		}
		if from != geometry.None {
			if p.sizes[from] == 1 {
				continue
			}
			p.add(i, from, -1)
		}
		p.add(i, p.rival[i], +1)
		p.Labels[i] = p.rival[i]
		moved++
	}
	return moved
}

// add puts row i into cluster a, or takes it out if sign is -1.
func (p *partition) add(i int, a int32, sign float32) {
	idx, val := p.x.Row(i)
	roots, width := p.roots[a:], p.width
	for e, j := range idx {
		at := int(j) * width
		sum := max(roots[at]*roots[at]+sign*val[e], 0) // Rounding can leave it just below zero.
		roots[at] = float32(math.Sqrt(float64(sum)))
	}
	p.mass[a] += float64(sign * p.x.mass[i])
	p.sizes[a] += int(sign)
}

// extend labels all of x, whose first rows are p's, by p's centres.
func (p *partition) extend(x *points) geometry.Grouping {
	labels := make([]int32, x.Rows())
	scale := p.scale()
	x.Blocks(p.team, func(lo, hi int) {
		products := make([]float32, (hi-lo)*p.width)
		kernel.SparseMul(products, x.Ptr[lo:hi+1], x.Idx, x.Val, p.roots, p.width)
		kernel.ArgMax(labels[lo:hi], products, scale)
	})
	copy(labels, p.Labels)
	return geometry.Grouping{Labels: labels, K: p.K}
}

// Rows are scored in runs so short that the second kernel finds its data in the
// cache, where the first left it.
const (
	runEntries = 1024
	runRows    = 64
)

// scratch holds room for the products of one run.
var scratch = sync.Pool{New: func() any { return new([]float32) }}

// score measures each row against its own cluster and its best other.
func (p *partition) score() {
	weights := p.weights()
	scale := p.scale()
	p.x.Blocks(p.team, func(lo, hi int) {
		room := scratch.Get().(*[]float32)
		defer scratch.Put(room)
		for start := lo; start < hi; {
			end := p.endOfRun(start, hi)
			products := resize(room, (end-start)*p.width)
			kernel.SparseMul(products, p.x.Ptr[start:end+1], p.x.Idx, p.x.Val, p.roots, p.width)
			p.scoreOwn(start, end, weights)
			p.scoreRivals(start, end, products, scale)
			start = end
		}
	})
}

// endOfRun returns where the run that begins at start ends, which is at hi at the latest.
func (p *partition) endOfRun(start, hi int) int {
	ptr := p.x.Ptr
	rowLimit := min(start+runRows, hi)
	entryLimit := ptr[start] + runEntries
	end := start
	for end < rowLimit && ptr[end] <= entryLimit {
		end++
	}
	return end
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

// weights returns what each cluster's affinities are multiplied by.
func (p *partition) weights() []float32 {
	weights := slices.Repeat([]float32{1}, p.width)
	copy(weights, p.bias)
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

package text

import (
	"math"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A criterion values a cluster by its mass and its part of the objective, which is the
// sum of its rows' affinities to it.
type criterion func(objective, mass float64) float64

func plainCriterion(objective, _ float64) float64 { return objective }

// evenCriterion takes the root of the objective per unit of mass. Otherwise a few
// documents that share boilerplate, and so fit each other very well, would
// outbid a real topic.
func evenCriterion(objective, mass float64) float64 {
	return math.Sqrt(max(objective*mass, 0))
}

// total sums the criterion over the clusters.
func (p *partition) total(by criterion) float64 {
	weighted := make([]float64, p.K)
	for i, a := range p.Labels {
		weighted[a] += float64(p.own[i])
	}
	weights := p.weights()
	var sum float64
	for a := range p.K {
		objective := weighted[a] / float64(weights[a])
		sum += by(objective, p.mass[a])
	}
	return sum
}

// baseline returns the objective of one cluster that holds every row.
func baseline(team *parallel.Team, x *points) float64 {
	const width = 1
	roots := make([]float32, x.Cols)
	for j, sum := range x.columnSums() {
		roots[j] = float32(math.Sqrt(sum))
	}
	labels := make([]int32, x.Rows())
	products := make([]float32, x.Rows())
	x.Blocks(team, func(lo, hi int) {
		kernel.RootsWithout(products[lo:hi], x.Ptr[lo:], x.Idx, x.Val, roots, labels[lo:], width)
	})

	mass := matrix.Sum(x.mass)
	var objective float64
	for i, product := range products {
		rest := max(mass-float64(x.mass[i]), tiny)
		objective += float64(product) / math.Sqrt(rest)
	}
	return max(objective, tiny)
}

// gain is how much better the clusters fit their rows than one cluster does, as
// a share of the latter's objective. It is at least 0.
func (p *partition) gain(base float64) float64 {
	return max(p.total(plainCriterion)/base-1, 0)
}

// gainOverOne is gain for a caller who does not have the baseline at hand.
func (p *partition) gainOverOne() float64 { return p.gain(baseline(p.team, p.x)) }

// separation is the mean silhouette of the rows: the lead of a row's own cluster
// over its rival, as a share of the higher of the two. It is at
// least 0.
func (p *partition) separation() float64 { return p.meanLead(1) }

// meanLead is separation with no row's lead counted above most.
func (p *partition) meanLead(most float32) float64 {
	weights := p.weights()
	var sum float64
	for i, a := range p.Labels {
		if a == geometry.None {
			continue
		}
		own := p.own[i] / weights[a]
		other := p.other[i] / weights[p.rival[i]]
		if own > 0 || other > 0 {
			sum += float64(min((own-other)/max(own, other), most))
		}
	}
	return max(sum/float64(len(p.Labels)), 0)
}

// agreement returns the adjusted Rand index of two groupings of the same rows.
func agreement(a, b geometry.Grouping) float64 {
	inA := pairsWithin(geometry.Sizes(a.Labels, a.K))
	inB := pairsWithin(geometry.Sizes(b.Labels, b.K))
	byChance := inA * inB / pairsWithin([]int{len(a.Labels)})
	most := (inA + inB) / 2
	if most == byChance {
		return 1
	}
	return (pairsWithin(crossTable(a, b)) - byChance) / (most - byChance)
}

// crossTable counts the rows that have each pair of labels, in a run for each of a's.
func crossTable(a, b geometry.Grouping) []int {
	cells := make([]int, a.K*b.K)
	for i, cluster := range a.Labels {
		cells[int(cluster)*b.K+int(b.Labels[i])]++
	}
	return cells
}

func pairsWithin(sizes []int) float64 {
	pairs := 0
	for _, size := range sizes {
		pairs += size * (size - 1) / 2
	}
	return float64(pairs)
}

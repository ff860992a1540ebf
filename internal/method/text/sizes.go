package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

const (
	// Of the adjusted rounds, tuningRounds come before any row moves.
	tuningRounds = 4
	// A weight changes by its cluster's shortfall to a power of pull × separation. Where
	// rows are close to their rivals, a larger step would swing them all to and fro.
	pull            = 0.35
	leastSeparation = 0.05
	// sizeSlack keeps a row more or less from upsetting a tiny cluster.
	sizeSlack = 5
)

// refinedAtSize refines start while it weights each cluster so as to keep its size.
func (s *Space) refinedAtSize(x *points, start geometry.Grouping) *partition {
	adjust := towards(geometry.Sizes(start.Labels, start.K))
	p := newPartition(s.team, x, start, weighting{bias: slices.Repeat([]float32{1}, start.K), adjust: adjust})
	for range tuningRounds {
		p.score(everyRow)
		adjust(p)
	}
	p.refine(adjustedRounds - tuningRounds)
	p.adjust = nil // Later stages keep the weights as they are.
	return p
}

// towards returns the adjustment that draws each cluster towards a size.
func towards(wanted []int) func(*partition) {
	return func(p *partition) {
		power := pull * max(p.separation(), leastSeparation)
		for a, size := range geometry.Sizes(p.preferred(), p.K) {
			shortfall := float64(wanted[a]+sizeSlack) / float64(size+sizeSlack)
			p.bias[a] *= float32(math.Pow(shortfall, power))
		}
	}
}

// withinLimits returns the adjustment that keeps each of the first clusters to so many rows.
// A limit of 0 is none.
func withinLimits(limits []int) func(*partition) {
	return func(p *partition) {
		for a, limit := range limits {
			if limit > 0 {
				p.bias[a] *= p.factorFor(int32(a), limit)
			}
		}
		p.score(everyRow)
	}
}

// factorFor returns what cluster a's weight must be multiplied by for so many rows to prefer it,
// or for it to have no bias, if that is less.
func (p *partition) factorFor(a int32, size int) float32 {
	var leads []float32
	for i, own := range p.Labels {
		switch {
		case own == a:
			leads = append(leads, p.own[i]/max(p.other[i], tiny))
		case p.rival[i] == a:
			leads = append(leads, p.other[i]/max(p.own[i], tiny))
		}
	}
	slices.Sort(leads)
	var bar float32
	if len(leads) > size {
		bar = leads[len(leads)-size-1]
	}
	return min(1/max(bar, tiny), 1/p.bias[a])
}

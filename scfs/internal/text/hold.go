package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

const (
	// The weights are tuned for tuningRounds before any row moves, and then through
	// heldRounds of refining.
	tuningRounds = 4
	heldRounds   = 6
	// A weight changes by its cluster's shortfall to a power of pull × separation. Where
	// rows are close to their rivals, a larger step would swing them all to and fro.
	pull            = 0.35
	leastSeparation = 0.05
	// sizeSlack keeps a row more or less from upsetting a tiny cluster.
	sizeSlack = 5
)

// refinedAtSize refines start while it weights each cluster so as to keep its size.
func (s *Space) refinedAtSize(x *points, start geometry.Grouping) *partition {
	p := newPartition(s.team, x, start, leaning{bias: slices.Repeat([]float32{1}, start.K)})
	wanted := slices.Clone(p.sizes)
	for round := 0; round < tuningRounds+heldRounds && s.team.Err() == nil; round++ {
		p.score(everyRow)
		power := pull * max(p.separation(), leastSeparation)
		for a, size := range p.sizesAfterMove() {
			shortfall := float64(wanted[a]+sizeSlack) / float64(size+sizeSlack)
			p.bias[a] *= float32(math.Pow(shortfall, power))
		}
		if round >= tuningRounds {
			p.move()
		}
	}
	p.score(everyRow)
	return p
}

func (p *partition) sizesAfterMove() []int {
	sizes := make([]int, p.K)
	for i, a := range p.Labels {
		if p.other[i] > p.own[i] {
			a = p.rival[i]
		}
		sizes[a]++
	}
	return sizes
}

// refineWithinLimits refines while it weights each cluster that has a limit so as to keep to it.
func (p *partition) refineWithinLimits() {
	p.bias = slices.Clone(p.bias)
	for round := 0; round < tuningRounds+heldRounds && p.team.Err() == nil; round++ {
		p.score(everyRow)
		for a, limit := range p.limits {
			if limit > 0 {
				p.bias[a] *= p.factorFor(int32(a), limit)
			}
		}
		p.score(everyRow)
		p.move()
	}
	p.score(everyRow)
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

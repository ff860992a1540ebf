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

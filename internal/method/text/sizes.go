package text

import (
	"slices"
)

// withinLimits returns the adjustment that keeps each of the first clusters to so many rows.
// A limit of 0 is none. The rows that are placed count, but need no weight to hold them.
func withinLimits(limits []int, isPlaced []bool) func(*partition) {
	return func(p *partition) {
		for a, limit := range limits {
			if limit > 0 {
				p.bias[a] *= p.factorFor(int32(a), limit, isPlaced)
			}
		}
		p.score()
	}
}

// factorFor returns what cluster a's weight must be multiplied by for so many rows to prefer it,
// or for it to have no bias, if that is less.
func (p *partition) factorFor(a int32, size int, isPlaced []bool) float32 {
	var leads []float32
	for i, own := range p.Labels {
		switch {
		case isPlaced[i] && own == a:
			size--
		case own == a:
			leads = append(leads, p.own[i]/max(p.other[i], tiny))
		case p.rival[i] == a:
			leads = append(leads, p.other[i]/max(p.own[i], tiny))
		}
	}
	slices.Sort(leads)
	var bar float32
	if size = max(size, 0); len(leads) > size {
		bar = leads[len(leads)-size-1]
	}
	return min(1/max(bar, tiny), 1/p.bias[a])
}

package text

import (
	"slices"
)

// withinLimits returns the adjustment that keeps each of the first clusters to so many rows.
// A limit of 0 is none.
func withinLimits(limits []int) func(*partition) {
	return func(p *partition) {
		for a, limit := range limits {
			if limit > 0 {
				p.bias[a] *= p.factorFor(int32(a), limit)
			}
		}
		p.score()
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

package text

import (
	"math"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// leastModularity is the share of the balanced partition's that a start must have to be
// worth refining. Most fail, by putting nearly all rows in one cluster.
const leastModularity = 0.7

// A contender is a start in which a large topic can be whole. The objective likes even
// sizes, so plain refining would cut it up again.
type contender struct {
	start  geometry.Grouping
	refine func(geometry.Grouping) *partition
	// The start must keep moreInside times the neighbours together that the balanced partition does.
	moreInside float64
	// Its merit counts gain to gainPower, and must be margin times the balanced one's.
	gainPower, margin float64
	// It must keep this share of the gain whatever its merit.
	keptGain float64
}

// lopsided returns the contenders, in order of preference.
func (s search) lopsided(m *merger) []contender {
	linked := m.link(s.k) // first, since merging changes m

	// A prior snowballs unless the topics are very unequal. So where it has not, that
	// is evidence already, and the bar is low.
	byPrior := contender{
		start: m.merge(s.k, unevenWorth).cut(s.k),
		refine: func(start geometry.Grouping) *partition {
			return s.refined(s.x, start, leaning{prior: refinePrior}, maxRounds)
		},
		moreInside: 1.05,
		gainPower:  0.5,
		margin:     1.025,
	}
	// Linkage makes large clusters of related topics in any corpus, so it must also
	// keep nearly all the gain.
	byLinkage := contender{
		start:      linked.cut(s.k),
		refine:     func(start geometry.Grouping) *partition { return s.refinedAtSize(s.x, start) },
		moreInside: 1.03,
		gainPower:  1,
		margin:     1.05,
		keptGain:   0.92,
	}
	return []contender{byPrior, byLinkage}
}

// challenge returns the first contender that beats the balanced partition, or else that.
//
// Cutting a topic in two parts many neighbours for little gain. So merit rises with the
// share of neighbours that are kept together, while modularity and gain hold one giant
// cluster in check.
func (s search) challenge(balanced *partition, contenders []contender, g graph) *partition {
	base := baseline(s.team, s.x)
	merit := func(p *partition, gainPower float64) float64 {
		inside, modularity := g.measure(p.Grouping)
		return inside * inside * math.Sqrt(modularity) * math.Pow(p.gain(base), gainPower)
	}
	inside, modularity := g.measure(balanced.Grouping)
	for _, c := range contenders {
		startInside, startModularity := g.measure(c.start)
		if startInside < c.moreInside*inside || startModularity < leastModularity*modularity {
			continue
		}
		p := c.refine(c.start)
		keepsGain := p.gain(base) >= c.keptGain*balanced.gain(base)
		if keepsGain && merit(p, c.gainPower) > c.margin*merit(balanced, c.gainPower) {
			return p
		}
	}
	return balanced
}

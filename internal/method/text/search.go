package text

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

const (
	// spareClusters is how many more than 2k an over-clustering has, so that a small
	// k still leaves merging a choice.
	spareClusters = 8

	// Two partitions with an ARI above sameEnough have nothing to teach each other.
	sameEnough = 0.95
	// Below unsettled, chance has as much say as the rows. If those are at most consensusRows,
	// and k at most consensusK, consensusPairs more pairs of partitions are cheap, and average it out.
	unsettled      = 0.5
	consensusRows  = 3000
	consensusK     = 16
	consensusPairs = 4
	// The consensus stands if it keeps consensusGain of the gain. Among a handful of rows, most
	// voters can be wrong.
	consensusGain = 0.9
)

// A search looks for k clusters in some rows, which have an embedding.
type search struct {
	*Space
	x *points
	u embedding
	k int
}

// best returns a balanced partition, unless an unbalanced one is clearly better on the
// rows' graph.
func (s search) best(g graph) *partition {
	var direct, merged *partition
	var unbalanced []alternative
	// Too many clusters, merged down, escape what traps k-means at k: one topic cut
	// in two while two others share a cluster.
	byMerging := func() {
		even := newMerger(s.overCluster(s.x, s.u, s.k))
		uneven := even.clone()
		s.team.Do(
			func() { merged = s.settled(even.merge(s.k, evenCriterion).cut(s.k)) },
			func() { unbalanced = s.unbalanced(uneven) },
		)
	}
	s.team.Do(byMerging, func() { direct = s.direct() })
	return s.prefer(s.reconcile(direct, merged), unbalanced, g)
}

func (s search) settled(start geometry.Grouping) *partition {
	return s.refined(s.x, start, weighting{}, MaxRounds)
}

func (s search) direct() *partition { return s.settled(s.kMeans(s.u, s.k, s.k)) }

// overCluster returns a rough partition into more than k clusters, if there are
// two rows for each.
func (s *Space) overCluster(x *points, u embedding, k int) *partition {
	many := min(2*k+spareClusters, x.Rows()/2)
	rough := s.kMeans(u, max(k, many), u.rank)
	return s.refined(x, rough, weighting{}, FewRounds)
}

// reconcile makes the best of two balanced partitions.
func (s search) reconcile(a, b *partition) *partition {
	switch alike := agreement(a.Grouping, b.Grouping); {
	case alike > sameEnough:
		return fittest(a, b)
	case alike < unsettled && s.x.Rows() <= consensusRows && s.k <= consensusK:
		agreed, best := s.consensus(a, b), fittest(a, b)
		base := baseline(s.team, s.x)
		if agreed.gain(base) < consensusGain*best.gain(base) {
			return best
		}
		return agreed
	}
	return fittest(a, b, s.cross(a, b))
}

func fittest(partitions ...*partition) *partition {
	return slices.MaxFunc(partitions, func(a, b *partition) int {
		return cmp.Compare(a.total(evenCriterion), b.total(evenCriterion))
	})
}

// cross starts from the largest sets of rows that both partitions keep together, and
// merges those. So it can take one's cut where that is right, and the other's elsewhere.
func (s search) cross(a, b *partition) *partition {
	cellOf := func(i int) int { return int(a.Labels[i])*b.K + int(b.Labels[i]) }
	sizes := map[int]int{}
	for i := range a.Labels {
		sizes[cellOf(i)]++
	}
	cells := slices.SortedFunc(maps.Keys(sizes), func(c, d int) int { return cmp.Or(sizes[d]-sizes[c], c-d) })
	cells = cells[:min(len(cells), 2*s.k)]
	number := map[int]int32{}
	largestOf := make([]int32, a.K) // the cell for the other rows of each of a's clusters
	for at, cell := range slices.Backward(cells) {
		number[cell] = int32(at)
		largestOf[cell/b.K] = int32(at)
	}
	labels := make([]int32, len(a.Labels))
	for i, cluster := range a.Labels {
		at, large := number[cellOf(i)]
		if !large {
			at = largestOf[cluster]
		}
		labels[i] = at
	}
	fine := s.refined(s.x, geometry.Grouping{Labels: labels, K: len(cells)}, weighting{}, 2)
	return s.settled(newMerger(fine).merge(s.k, evenCriterion).cut(s.k))
}

// consensus takes more partitions from other starts, and groups the rows that most of them
// keep together.
func (s search) consensus(a, b *partition) *partition {
	voters := append(make([]*partition, 2*consensusPairs), a, b)
	s.team.Each(consensusPairs, func(at int) {
		other := s
		other.Space = s.reseeded(uint64(at + 1))
		voters[2*at] = other.direct()
		voters[2*at+1] = other.settled(newMerger(other.overCluster(s.x, s.u, s.k)).merge(s.k, evenCriterion).cut(s.k))
	})
	votes := embedding{rank: len(voters) * s.k}
	votes.vectors = make([]float32, s.x.Rows()*votes.rank)
	for at, voter := range voters {
		for i, cluster := range voter.Labels {
			votes.vectors[i*votes.rank+at*s.k+int(cluster)] = 1
		}
	}
	return s.settled(s.kMeans(votes, s.k, votes.rank))
}

// reseeded returns s with another seed for each number.
func (s *Space) reseeded(number uint64) *Space {
	const stride = 0x9e3779b97f4a7c15 // far from the next seed that a user would try
	other := *s
	other.opts.Seed += number * stride
	return &other
}

// leastModularity is the share of the balanced partition's that a start must have to be
// worth refining. Most fail, by putting nearly all rows in one cluster.
const leastModularity = 0.7

// An alternative is a start in which a large topic can be whole. The objective likes even
// sizes, so plain refining would cut it up again.
type alternative struct {
	start  geometry.Grouping
	refine func(geometry.Grouping) *partition
	// The start must keep moreInside times the neighbours together that the balanced partition does.
	moreInside float64
	// Its cohesion counts gain to gainPower, and must be margin times the balanced one's.
	gainPower, margin float64
	// It must keep this share of the gain whatever its cohesion.
	keptGain float64
}

// unbalanced returns the alternatives, in order of preference.
func (s search) unbalanced(m *merger) []alternative {
	linked := m.link(s.k) // first, since merging changes m

	// A prior snowballs unless the topics are very unequal. So where it has not, that
	// is evidence already, and the bar is low.
	byPrior := alternative{
		start: m.merge(s.k, unevenCriterion).cut(s.k),
		refine: func(start geometry.Grouping) *partition {
			return s.refined(s.x, start, weighting{prior: refinePrior}, MaxRounds)
		},
		moreInside: 1.05,
		gainPower:  0.5,
		margin:     1.025,
	}
	// Linkage makes large clusters of related topics in any corpus, so it must also
	// keep nearly all the gain.
	byLinkage := alternative{
		start:      linked.cut(s.k),
		refine:     func(start geometry.Grouping) *partition { return s.refinedAtSize(s.x, start) },
		moreInside: 1.03,
		gainPower:  1,
		margin:     1.05,
		keptGain:   0.92,
	}
	return []alternative{byPrior, byLinkage}
}

// prefer returns the first alternative that beats the balanced partition, or else that.
//
// Cutting a topic in two parts many neighbours for little gain. So cohesion rises with the
// share of neighbours that are kept together, while modularity and gain hold one giant
// cluster in check.
func (s search) prefer(balanced *partition, alternatives []alternative, g graph) *partition {
	base := baseline(s.team, s.x)
	cohesion := func(p *partition, gainPower float64) float64 {
		inside, modularity := g.measure(p.Grouping)
		return inside * inside * math.Sqrt(modularity) * math.Pow(p.gain(base), gainPower)
	}
	inside, modularity := g.measure(balanced.Grouping)
	for _, c := range alternatives {
		startInside, startModularity := g.measure(c.start)
		if startInside < c.moreInside*inside || startModularity < leastModularity*modularity {
			continue
		}
		p := c.refine(c.start)
		keepsGain := p.gain(base) >= c.keptGain*balanced.gain(base)
		if keepsGain && cohesion(p, c.gainPower) > c.margin*cohesion(balanced, c.gainPower) {
			return p
		}
	}
	return balanced
}

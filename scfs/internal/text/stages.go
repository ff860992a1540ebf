package text

import (
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// Stage 1: spectral clustering.

const (
	// spareClusters is how many more than 2k an over-clustering has, so that a small
	// k still leaves merging a choice.
	spareClusters = 8
	// unevenMargin, over k, is the share by which the uneven partition must be better.
	// Among few clusters, chance decides by more.
	unevenMargin = 0.1
)

// Spectral is Algorithm 1 for words. It leaves s with the rows that it labels: all
// but the islands, and with copies if those deserve clusters.
func (s *Space) Spectral(k int) (geometry.Grouping, error) {
	best, err := s.withCopies().withoutIslands(k).spectral(k)
	if err != nil {
		return geometry.Grouping{}, err
	}
	if s.rows.Repeated > 0 {
		best, err = s.unlessCrowdedOut(best)
		if err != nil {
			return geometry.Grouping{}, err
		}
	}
	*s = *best.space
	s.prior = best.prior
	return best.Grouping, s.team.Err()
}

// spectral searches a sample of the rows, and refines the winner on all of them.
func (s *Space) spectral(k int) (fit, error) {
	sample := s.x.sample(k)
	u, err := s.embed(sample, min(2*k, k+spareVectors))
	if err != nil {
		return fit{}, err
	}
	best := s.search(sample, u, k).best()
	if sample.Rows() < s.x.Rows() {
		best = s.refined(s.x, best.extend(s.x), best.prior, probeRounds)
	}
	return fit{space: s, partition: best}, nil
}

// unlessCrowdedOut returns the fit that counts copies, unless they have pushed real
// topics together though they could have joined one.
func (s *Space) unlessCrowdedOut(withCopies fit) (fit, error) {
	mainland := s.withoutIslands(withCopies.K)
	mostlyRepeated := 2*s.rows.Repeated > s.rows.Distinct
	if mostlyRepeated || mainland.x.Rows() < withCopies.K || s.losesCopies(mainland) {
		return withCopies, nil
	}
	distinct, err := mainland.spectral(withCopies.K)
	if err != nil || withCopies.spares(distinct) {
		return withCopies, err
	}
	return distinct, nil
}

// contenders are three partitions of the same rows into k clusters.
type contenders struct {
	direct *partition // from k-means at k
	even   *partition // from more clusters, merged down
	uneven *partition // likewise, with a prior that lets large topics stay whole
}

// search reads three partitions off one embedding, and refines each.
func (s *Space) search(x *points, u embedding, k int) contenders {
	var c contenders
	// Too many clusters, merged down, escape what traps k-means at k: one topic cut
	// in two while two others share a cluster.
	byMerging := func() {
		even, uneven := newMerger(s.overCluster(x, u, k)).mergeBothWays(k)
		s.team.Do(
			func() { c.even = s.refined(x, even, noPrior, maxRounds) },
			func() { c.uneven = s.refined(x, uneven, refinePrior, probeRounds) },
		)
	}
	directly := func() {
		c.direct = s.refined(x, s.kMeans(u, k, k), noPrior, maxRounds)
	}
	s.team.Do(byMerging, directly)
	return c
}

// best returns the winner, fully refined.
func (c contenders) best() *partition {
	best := c.direct
	if c.even.total(evenWorth) > c.direct.total(evenWorth) {
		best = c.even
	}
	// The objective always likes even sizes, so it cannot judge the uneven
	// partition. That one wins only by being better separated.
	base := baseline(best.team, best.x)
	margin := 1 + unevenMargin/float64(best.K)
	if c.uneven.quality(base) > margin*best.quality(base) {
		c.uneven.refine(maxRounds)
		return c.uneven
	}
	return best
}

// overCluster returns a rough partition into more than k clusters, if there are
// two rows for each.
func (s *Space) overCluster(x *points, u embedding, k int) *partition {
	many := min(2*k+spareClusters, x.Rows()/2)
	rough := s.kMeans(u, max(k, many), u.rank)
	return s.refined(x, rough, noPrior, probeRounds)
}

// refined returns the partition of x that at most so many rounds make of start.
func (s *Space) refined(x *points, start geometry.Grouping, prior float64, rounds int) *partition {
	p := newPartition(s.team, x, start, prior)
	p.refine(rounds)
	return p
}

// Stage 2: selection.

// R2 returns the R² of each column, over the distinct rows at unit length.
func (s *Space) R2(g geometry.Grouping) []float64 {
	return matrix.Analyze(s.team, s.x, g.Labels, g.K).R2()
}

// Select keeps the columns that pass the threshold. Among a few short texts hardly
// any word is common enough to pass the screen, so that has a floor.
func (s *Space) Select(r2 []float64, g geometry.Grouping) geometry.Selection {
	passed := geometry.Passing(r2, s.opts.Tau, g)
	least := leastScreened(len(r2), g.K)
	if s.opts.Tau == geometry.Screened && len(passed) < least {
		return geometry.Selection{Columns: geometry.Best(r2, least)}
	}
	return geometry.AtLeastK(r2, passed, g.K)
}

// leastScreened returns the fewest columns that the screen may leave for k clusters.
func leastScreened(cols, k int) int {
	const (
		perCluster      = 30 // Fewer leave many short texts with none.
		smallVocabulary = 60 // One of this size has no third to spare.
	)
	twoThirds := 2 * cols / 3
	return min(perCluster*k, max(twoThirds, smallVocabulary))
}

// Stage 3: clustering on the selected columns.

// SpecLloyd is Algorithm 3 for words. A second embedding finds nothing that the
// first stage's search has not, so the iterations start from its labels.
func (s *Space) SpecLloyd(selected []int, first geometry.Grouping) (geometry.Grouping, geometry.Rule, error) {
	final, err := s.Lloyd(selected, first)
	return geometry.Grouping{}, final, err
}

// Lloyd refines start on the selected columns.
func (s *Space) Lloyd(selected []int, start geometry.Grouping) (geometry.Rule, error) {
	p := s.narrow(selected, start)
	p.refine(maxRounds)
	return newRule(s.x, selected, p), s.team.Err()
}

// RuleOf returns the rule that has the centres of g.
func (s *Space) RuleOf(selected []int, g geometry.Grouping) (geometry.Rule, error) {
	return newRule(s.x, selected, s.narrow(selected, g)), s.team.Err()
}

// narrow returns g as a partition of the selected columns, at unit length again.
func (s *Space) narrow(selected []int, g geometry.Grouping) *partition {
	x := newPoints(s.team, s.x.PickColumns(s.team, selected))
	return newPartition(s.team, x, g, s.prior)
}

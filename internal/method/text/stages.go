package text

import (
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// Stage 1: spectral clustering.

// Spectral is Algorithm 1 for words. The space that it returns has the rows that it labels:
// all but the islands, and with copies if those deserve clusters.
func (s *Space) Spectral(k int) (geometry.Space, geometry.Grouping, error) {
	best, err := s.firstStage(k)
	if err != nil {
		return nil, geometry.Grouping{}, err
	}
	best.Doubt = best.doubt()
	return best.outcome()
}

// firstStage gives each small topic a cluster, unless k was given and the other rows need them all.
func (s *Space) firstStage(k int) (fit, error) {
	rest, small := s.besideSmallTopics(k)
	if small == nil || k-len(small) > rest.rows.Distinct {
		return s.mainStage(k)
	}
	fewer, err := rest.mainStage(k - len(small))
	if err != nil {
		return fit{}, err
	}
	if !s.opts.ChoosesK && k <= rest.rows.Distinct {
		full, err := rest.mainStage(k)
		if err != nil || fewer.gainOverOne() < keptGain*full.gainOverOne() {
			return full, err
		}
	}
	return s.withSmallTopics(fewer, small), nil
}

// mainStage is the first stage with no notice of small topics.
func (s *Space) mainStage(k int) (fit, error) {
	best, err := s.withCopies().withoutIslands(k).spectral(k)
	if err != nil || s.rows.Repeated == 0 {
		return best, err
	}
	best, err = best.space.withOutliersApart(best)
	if err != nil {
		return fit{}, err
	}
	return s.unlessCrowdedOut(best.withCopiesKeptApart())
}

// A fit is a partition of all the rows of a space.
type fit struct {
	space *Space
	*partition
	stability float64 // of the poll that it came from
}

// outcome returns the space in which the later stages are to run, and the labels of its rows.
func (f fit) outcome() (geometry.Space, geometry.Grouping, error) {
	next := *f.space
	next.weighting = f.weighting
	return &next, f.Grouping, f.team.Err()
}

// spectral searches a sample of the rows, and refines the winner on all of them.
func (s *Space) spectral(k int) (fit, error) {
	sample := s.x.sample(k)
	var u embedding
	var g *graph
	var err error
	s.team.Do( // Much of an embedding is work for one thread.
		func() { u, err = s.embed(sample, vectorsFor(k, 2*spare)) },
		func() {
			if !s.opts.ChoosesK { // A k that was chosen is one that suits even clusters.
				g = new(newGraph(s.team, sample))
			}
		},
	)
	if err != nil {
		return fit{}, err
	}
	best, stability := s.search(sample, u, g, k)
	if sample.Rows() < s.x.Rows() {
		best = s.refined(s.x, best.extend(s.x), best.weighting, FewRounds)
	}
	return fit{space: s, partition: best, stability: stability}, nil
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

// refined returns the partition of x that at most so many rounds make of start.
func (s *Space) refined(x *points, start geometry.Grouping, by weighting, rounds int) *partition {
	p := newPartition(s.team, x, start, by)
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
	return selectColumns(r2, s.opts.Tau, g.Labelled(), g.K)
}

func selectColumns(r2 []float64, tau float64, n, k int) geometry.Selection {
	passed := geometry.Passing(r2, tau, n, k)
	least := leastScreened(len(r2), k)
	if tau == geometry.Screened && len(passed) < least {
		return geometry.Selection{Columns: geometry.Best(r2, least)}
	}
	return geometry.AtLeastK(r2, passed, k)
}

// leastScreened returns the fewest columns that the screen may leave for k clusters.
func leastScreened(cols, k int) int {
	most := max(int(screenedShare*float64(cols)), 2*columnsPerCluster)
	return min(columnsPerCluster*k, most)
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
	p.refine(MaxRounds)
	return p.rule(s.x, selected), s.team.Err()
}

// RuleOf returns the rule that has the centres of g.
func (s *Space) RuleOf(selected []int, g geometry.Grouping) (geometry.Rule, error) {
	return s.narrow(selected, g).rule(s.x, selected), s.team.Err()
}

// narrow returns g as a partition of the selected columns, at unit length again.
func (s *Space) narrow(selected []int, g geometry.Grouping) *partition {
	x := newPoints(s.team, s.x.PickColumns(s.team, selected))
	return newPartition(s.team, x, g, s.weighting)
}

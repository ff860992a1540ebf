package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

const (
	// rungRounds of refining show what a partition is worth, if not its last detail.
	rungRounds = 4
	// A row that leads by clearLead is in no doubt. Counting more would favour a few
	// broad clusters of short texts over many narrow ones that are just as plain.
	clearLead = 0.5
	// leastStability keeps two partitions that share nothing from zeroing a score.
	leastStability = 0.01
	// Separation counts a little more than modularity, which is level over a wider range.
	// Stability only decides among merits that are nearly level.
	separationPower = 1.25
	stabilityPower  = 0.12
	// Scores above levelShare of the best are level with it, up to twice its k and everyK,
	// unless the best is certain: its two partitions agree to certainStability.
	levelShare       = 0.96
	certainStability = 0.95
)

// A ladder weighs numbers of clusters on one set of rows.
type ladder struct {
	*Space
	x     *points
	graph graph
	base  float64
	rungs []rung // by ascending k
}

// A rung is the evidence for one k.
type rung struct {
	geometry.Candidate
	// merit is modularity × separation. Modularity stops rising once the clusters hold the
	// rows' neighbourhoods, and separation falls once they cut a topic in two.
	merit    float64
	inside   float64 // the share of neighbours that are in one cluster
	grouping geometry.Grouping
}

func (s *Space) newLadder(x *points) *ladder {
	return &ladder{Space: s, x: x, graph: newGraph(s.team, x), base: baseline(s.team, x)}
}

// A flight is what a range of k shares: one embedding, and one tree of merges.
type flight struct {
	u      embedding
	merges tree
}

// newFlight prepares for each k from least to most, with so many vectors.
func (l *ladder) newFlight(least, most, rank int) (flight, error) {
	u, err := l.embed(l.x, rank)
	if err != nil {
		return flight{}, err
	}
	fine := l.overCluster(l.x, u, most)
	return flight{u: u, merges: newMerger(fine).merge(least, evenWorth)}, l.team.Err()
}

// climb adds a rung for each k, and scores all afresh.
func (l *ladder) climb(f flight, ks []int) {
	rungs := make([]rung, len(ks))
	l.team.Each(len(ks), func(task int) {
		at := len(ks) - 1 - task // The largest takes longest, so it starts first.
		rungs[at] = l.weigh(f, ks[at])
	})
	l.rungs = append(l.rungs, rungs...)
	slices.SortFunc(l.rungs, func(a, b rung) int { return a.K - b.K })
	l.score()
}

// score gives the top score to all rungs that are level with the best. Of those the
// largest k wins, since it tells the reader more.
func (l *ladder) score() {
	for at := range l.rungs {
		r := &l.rungs[at]
		r.Score = r.merit * math.Pow(r.Stability, stabilityPower)
		if r.K == 2 { // Two halves are seldom an answer, unless hardly any neighbours are parted.
			r.Score *= r.inside * r.inside
		}
	}
	top := l.best()
	if top.Stability >= certainStability {
		return
	}
	for at, r := range l.rungs {
		if r.K > top.K && r.K <= min(2*top.K, everyK) && r.Score >= levelShare*top.Score {
			l.rungs[at].Score = top.Score
		}
	}
}

// weigh finds k clusters in two ways. It keeps the better, with the mean merit of both.
func (l *ladder) weigh(f flight, k int) rung {
	start, xi := l.roughKMeans(f.u, k)
	direct := l.rungOf(start)
	merged := l.rungOf(f.merges.cut(k))
	best := direct
	if merged.merit > direct.merit {
		best = merged
	}
	best.merit = math.Sqrt(direct.merit * merged.merit)
	best.Xi = xi
	best.Stability = max(agreement(direct.grouping, merged.grouping), leastStability)
	return best
}

func (l *ladder) rungOf(start geometry.Grouping) rung {
	p := l.refined(l.x, start, leaning{}, rungRounds)
	inside, modularity := l.graph.measure(p.Grouping)
	return rung{
		Candidate: geometry.Candidate{K: p.K, Modularity: modularity, Separation: p.separation(), Gain: p.gain(l.base)},
		merit:     modularity * math.Pow(p.meanLead(clearLead), separationPower),
		inside:    inside,
		grouping:  p.Grouping,
	}
}

// best returns the last rung that has the top score, or the first of all if none has any.
func (l *ladder) best() rung {
	best := l.rungs[0]
	for _, r := range l.rungs {
		if r.Score >= best.Score && r.Score > 0 {
			best = r
		}
	}
	return best
}

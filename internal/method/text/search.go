package text

import (
	"math"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// search finds k clusters in some rows, given their embedding.
//
// The objective likes even sizes, and so cuts up a large topic if k is more than the large topics
// need. So uneven clusters are found too, and win if the rows' graph clearly prefers them. With no
// graph, the even ones stand.
func (s *Space) search(x *points, u embedding, g *graph, k int) (best *partition, stability float64) {
	votes := s.poll(x, u, k, g != nil)
	if g == nil {
		return s.evenly(x, votes)
	}
	var uneven *partition
	var unevenStability float64
	s.team.Do(
		func() { best, stability = s.evenly(x, votes) },
		func() { uneven, unevenStability = s.unevenly(x, votes) },
	)
	if uneven.cohesion(g) > unevenMargin*best.cohesion(g) {
		return uneven, unevenStability
	}
	return best, stability
}

// A ballot holds the votes for k clusters.
type ballot struct {
	// direct is spectral clustering at its plainest: k-means on the first k vectors, refined.
	direct *partition
	// Each voter has joined its pieces into merged clusters of even size, and if asked into linked
	// ones of any size.
	merged, linked [voters]geometry.Grouping
}

// poll collects the votes.
func (s *Space) poll(x *points, u embedding, k int, links bool) *ballot {
	b := new(ballot)
	directions := u.directions(s.team, u.rank)
	s.team.Each(voters+1, func(voter int) {
		if voter == voters {
			start := s.kMeans(u.directions(s.team, k), k, 0)
			b.direct = s.refined(x, start, weighting{}, FewRounds)
			return
		}
		pieces := s.pieces(x, directions, k, voter)
		if links { // first, since merging changes the pieces
			b.linked[voter] = pieces.link(k).cut(k)
		}
		b.merged[voter] = pieces.merge(k).cut(k)
	})
	return b
}

// evenly refines what the merged clusters and the direct ones agree on. The voters can all join the
// wrong pieces, so the direct clusters stand if they fit better.
func (s *Space) evenly(x *points, b *ballot) (best *partition, stability float64) {
	start, stability := consensus(append(b.merged[:], b.direct.Grouping))
	best = s.refined(x, start, weighting{}, FewRounds)
	if b.direct.total(evenCriterion) > best.total(evenCriterion) {
		return b.direct, stability
	}
	return best, stability
}

// unevenly refines what the linked clusters agree on. It weights each by a power of its mass, so that
// the large ones stay so. Where rows are close to their rivals, a little weight moves many, so the
// power is less.
func (s *Space) unevenly(x *points, b *ballot) (p *partition, stability float64) {
	start, stability := consensus(b.linked[:])
	p = s.refined(x, start, weighting{}, 0)
	power := sizePull * p.separation()
	meanMass := matrix.Sum(p.mass) / float64(p.K)
	for _, mass := range p.mass[:p.K] {
		p.bias = append(p.bias, float32(math.Pow(max(mass, tiny)/meanMass, power)))
	}
	p.refine(FewRounds)
	return p, stability
}

// cohesion falls when a topic is cut in two, which parts many neighbours and leaves its rows close
// to a rival. Modularity holds one giant cluster in check.
func (p *partition) cohesion(g *graph) float64 {
	inside, modularity := g.measure(p.Grouping)
	return inside * modularity * p.separation()
}

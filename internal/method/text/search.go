package text

import (
	"math"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// search finds k clusters in some rows, given their embedding and their graph.
//
// The objective likes even sizes, and so cuts up a topic that has much of the corpus. Uneven
// clusters are therefore found beside the even ones, and win if the graph clearly prefers them.
func (s *Space) search(x *points, u embedding, g graph, k int) (best *partition, stability float64) {
	merged := make([]geometry.Grouping, voters)
	linked := make([]geometry.Grouping, voters)
	directions := u.directions(s.team, u.rank)
	s.team.Each(voters, func(voter int) {
		pieces := s.pieces(x, directions, k, voter)
		linked[voter] = pieces.link(k).cut(k) // first, since merging changes the pieces
		merged[voter] = pieces.merge(k).cut(k)
	})
	evenStart, evenStability := consensus(merged)
	unevenStart, unevenStability := consensus(linked)

	var direct, even, uneven *partition
	s.team.Do(
		func() { direct = s.direct(x, u, k) },
		func() { even = s.refined(x, evenStart, weighting{}, FewRounds) },
		func() { uneven = s.refinedUnevenly(x, unevenStart) },
	)
	if direct.total(evenCriterion) > even.total(evenCriterion) { // Merging can join the wrong pieces.
		even = direct
	}
	base := baseline(s.team, x)
	if uneven.cohesion(g, base) > unevenMargin*even.cohesion(g, base) {
		return uneven, unevenStability
	}
	return even, evenStability
}

// direct is spectral clustering at its plainest: k-means on the first k vectors.
func (s *Space) direct(x *points, u embedding, k int) *partition {
	start := s.kMeans(u.directions(s.team, k), k, 0)
	return s.refined(x, start, weighting{}, FewRounds)
}

// refinedUnevenly weights each cluster by a power of its mass, so that the large ones stay so.
// Where rows are close to their rivals, a little weight moves many, so the power is less.
func (s *Space) refinedUnevenly(x *points, start geometry.Grouping) *partition {
	p := s.refined(x, start, weighting{}, 0)
	power := sizePull * p.separation()
	meanMass := matrix.Sum(p.mass) / float64(p.K)
	for _, mass := range p.mass[:p.K] {
		p.bias = append(p.bias, float32(math.Pow(max(mass, tiny)/meanMass, power)))
	}
	p.refine(FewRounds)
	return p
}

// cohesion rises with the share of neighbours that are kept together, many of which are parted
// when a topic is cut in two. The other factors hold one giant cluster in check.
func (p *partition) cohesion(g graph, base float64) float64 {
	inside, modularity := g.measure(p.Grouping)
	return inside * modularity * math.Sqrt(p.separation()) * math.Sqrt(math.Sqrt(p.gain(base)))
}

package kmeans

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Each centre is the best of 2 + ln k candidates, up to a limit: each is measured
// against all the points.
const (
	minCandidates = 2
	maxCandidates = 5
)

// A coverage holds each point's squared distance to the nearest of some centres.
type coverage struct {
	newest    int             // the point that is the last of the centres
	distances [][tile]float32 // by tile; those past the last point are zero
	sums      []float32       // of each tile
	total     float64
}

func (p *Points) newCoverage() *coverage {
	tiles := parallel.Pieces(p.n, tile)
	return &coverage{distances: make([][tile]float32, tiles), sums: make([]float32, tiles)}
}

// seed picks k points as centres. Each is the best of a few candidates, drawn
// in proportion to their squared distance from the centres so far.
func (p *Points) seed(team *parallel.Team, k int, rng *rand.Rand) []float32 {
	trials := make([]*coverage, min(minCandidates+int(math.Log(float64(k))), maxCandidates))
	for at := range trials {
		trials[at] = p.newCoverage()
	}
	covered := p.newCoverage()
	for i := range p.n {
		covered.distances[i/tile][i%tile] = math.MaxFloat32
	}
	covered.newest = rng.IntN(p.n)
	p.extend(covered, []*coverage{covered})

	centers := slices.Clone(p.point(covered.newest))
	for len(centers) < k*p.dims && team.Err() == nil {
		for _, trial := range trials {
			trial.newest = min(covered.draw(rng), p.n-1)
		}
		p.extend(covered, trials)
		best := slices.MinFunc(trials, func(a, b *coverage) int { return cmp.Compare(a.total, b.total) })
		*covered, *best = *best, *covered
		centers = append(centers, p.point(covered.newest)...)
	}
	return centers
}

// extend makes each trial the given coverage with its own newest centre added. A tile
// serves all the trials while it is in the cache.
func (p *Points) extend(from *coverage, trials []*coverage) {
	for t := range from.distances {
		points := p.tileOf(t * tile)
		squares := (*[tile]float32)(p.squares[t*tile:])
		for _, trial := range trials {
			center := p.point(trial.newest)
			square := p.squares[trial.newest]
			trial.sums[t] = kernel.Closer(&trial.distances[t], &from.distances[t], squares, points, center, square)
		}
	}
	for _, trial := range trials {
		trial.total = matrix.Sum(trial.sums)
	}
}

// draw returns a point with a chance in proportion to its distance.
func (c *coverage) draw(rng *rand.Rand) int {
	t, rest := searchCumulative(c.sums, rng.Float64()*c.total)
	i, _ := searchCumulative(c.distances[t][:], rest)
	return t*tile + i
}

// searchCumulative returns the index at which the running sum of weights passes target, or else the
// last, and what is left of target before it.
func searchCumulative(weights []float32, target float64) (at int, rest float64) {
	for at < len(weights)-1 && target >= float64(weights[at]) {
		target -= float64(weights[at])
		at++
	}
	return at, target
}

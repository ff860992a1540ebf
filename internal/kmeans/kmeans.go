// Package kmeans clusters dense points of few dimensions, such as the rows of
// a spectral embedding.
//
//  1. [NewPoints] lays the points out for the kernels (points.go).
//  2. [Points.Cluster] makes several runs (kmeans.go). Each picks centres by greedy k-means++, and
//     improves them by Lloyd's algorithm.
//  3. The run with the least sum of squares wins. If the runs saw only a sample, every point then
//     goes to its nearest centre.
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

// Options describe a search for K clusters.
type Options struct {
	K      int
	Starts int
	Seed   uint64
	// Sample, if positive, is how many of the first points the starts compete
	// on. The winner's centres then label all of them.
	Sample int
	// Settled is the share of the points that may still move when a start ends.
	Settled float64
}

// A Result is a partition and its within-cluster sum of squares.
type Result struct {
	Labels  []int32
	Inertia float64
	centers []float32
}

// Cluster returns the best of several runs of Lloyd's algorithm, each seeded by
// greedy k-means++ (Arthur and Vassilvitskii, 2007).
func (p *Points) Cluster(team *parallel.Team, o Options) Result {
	sample := *p
	if o.Sample > 0 {
		sample.n = min(p.n, o.Sample)
	}
	runs := make([]Result, o.Starts)
	team.Each(o.Starts, func(start int) {
		rng := rand.New(rand.NewPCG(o.Seed, uint64(start)))
		centers := sample.seed(team, o.K, rng)
		runs[start] = sample.lloyd(team, centers, o.K, o.Settled)
	})
	best := slices.MinFunc(runs, byInertia)
	if sample.n < p.n {
		best.Labels = make([]int32, p.n)
		distances := make([]float32, p.n)
		best.Inertia = p.assign(team, best.Labels, distances, best.centers)
	}
	best.Inertia = p.inCallersUnits(best.Inertia)
	return best
}

func byInertia(a, b Result) int { return cmp.Compare(a.Inertia, b.Inertia) }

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

// maxRounds ends a run in which rounding keeps a few points moving for ever.
const maxRounds = 100

// unplaced is the label of a point before the first round.
const unplaced = -1

// lloyd moves the centres until at most the settled share of the points change cluster.
func (p *Points) lloyd(team *parallel.Team, centers []float32, k int, settled float64) Result {
	c := newClusters(p, k)
	nearest := make([]int32, p.n)
	distances := make([]float32, p.n)
	for round := 1; ; round++ {
		inertia := p.assign(team, nearest, distances, centers)
		moved := c.relabel(nearest)
		atRest := float64(moved) <= settled*float64(p.n)
		if atRest || round == maxRounds || team.Err() != nil {
			return Result{Labels: c.labels, Inertia: inertia, centers: centers}
		}
		c.recenter(centers, distances)
	}
}

// clusters keeps running sums, so that only the points that move cost anything.
type clusters struct {
	*Points
	labels []int32
	sums   []float64 // k × dims
	sizes  []int
}

func newClusters(p *Points, k int) *clusters {
	return &clusters{
		Points: p,
		labels: slices.Repeat([]int32{unplaced}, p.n),
		sums:   make([]float64, k*p.dims),
		sizes:  make([]int, k),
	}
}

// relabel gives the points new labels, and returns how many of them moved.
func (c *clusters) relabel(labels []int32) (moved int) {
	for i, to := range labels {
		from := c.labels[i]
		if from == to {
			continue
		}
		if from != unplaced {
			c.add(i, from, -1)
		}
		c.add(i, to, +1)
		c.labels[i] = to
		moved++
	}
	return moved
}

// add puts point i into cluster a if sign is +1, and takes it out if it is -1.
func (c *clusters) add(i int, a int32, sign int) {
	sum := c.sums[int(a)*c.dims:][:c.dims]
	for d, v := range c.point(i) {
		sum[d] += float64(sign) * float64(v)
	}
	c.sizes[a] += sign
}

// recenter moves each centre to the mean of its points. An empty cluster starts
// again at the worst-served point.
func (c *clusters) recenter(centers, distances []float32) {
	for a, size := range c.sizes {
		center := centers[a*c.dims : (a+1)*c.dims]
		if size == 0 {
			farthest := slices.Index(distances, slices.Max(distances))
			distances[farthest] = 0
			copy(center, c.point(farthest))
			continue
		}
		for d := range center {
			center[d] = float32(c.sums[a*c.dims+d] / float64(size))
		}
	}
}

// Package kmeans clusters dense points of few dimensions, such as the rows of
// a spectral embedding.
package kmeans

import (
	"cmp"
	"math/rand/v2"
	"slices"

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

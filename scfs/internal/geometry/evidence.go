package geometry

import (
	"github.com/doccluster/doccluster/internal/kmeans"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Evidence is what a [Space] finds about the number of clusters.
type Evidence struct {
	Candidates []Candidate // by ascending K
	// LargerWins says that of equal scores the larger k is the better.
	LargerWins bool
	// Structured reports whether a candidate's clusters are more than noise would
	// show. It can cost a fit, so it is left to be asked of the winner alone.
	Structured func(Candidate) bool
	Doubt      error // why the scores may be poor, or nil
}

// A Candidate is as scfs.Candidate, but its Score is on the geometry's own scale.
type Candidate struct {
	K          int
	Score      float64
	Gain       float64
	Separation float64
	Xi         float64
	Modularity float64
	Stability  float64
}

const (
	// xiSample is enough points for k-means to find centres that only feed a ratio.
	xiSample = 5000
	// xiSettled is the share of moving points below which ξ hardly changes.
	xiSettled = 0.002
	// leastScatter keeps ξ near zero where the points differ only by rounding.
	leastScatter = 1e-4
)

// Explain runs k-means on rows of singular vectors. It returns the sum of squares
// that this explains, and the paper's ξ(k), which is that as a share of the whole.
func Explain(team *parallel.Team, points *kmeans.Points, k, starts int, seed uint64) (explained, xi float64) {
	best := points.Cluster(team, kmeans.Options{K: k, Starts: starts, Seed: seed, Sample: xiSample, Settled: xiSettled})
	return Explained(points, best.Inertia)
}

// Explained is [Explain] for a run of k-means that has been made.
func Explained(points *kmeans.Points, inertia float64) (explained, xi float64) {
	total := points.Scatter()
	explained = max(total-inertia, 0)
	return explained, explained / max(total, leastScatter)
}

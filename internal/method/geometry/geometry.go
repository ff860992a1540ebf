// Package geometry is what the paper's method and the text method have in common.
//
// Each is given an [Input], and makes a [Space] of it, whose methods are the stages of SC-FS.
// The last stage gives a [Rule], which places any row. The steps that both methods take are here
// too: finding the distinct rows (rowmap.go), and selecting columns by R² (screen.go).
package geometry

import (
	"slices"

	"github.com/doccluster/doccluster/internal/kmeans"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Space holds the rows of one matrix in one geometry, which is a way to measure
// rows against clusters. It may leave some rows out, or count equal ones once.
type Space interface {
	// Rows relates the caller's rows to those that a [Grouping] labels.
	Rows() RowMap
	// Spectral is Algorithm 1, for no more clusters than there are distinct rows. The
	// labels are of the space that it returns, which may leave out or repeat some rows.
	Spectral(k int) (Space, Grouping, error)
	// R2 is the first step of Algorithm 2: the R² of each column against g.
	R2(g Grouping) []float64
	// Select is its second step, for the R² that were taken against g.
	Select(r2 []float64, g Grouping) Selection
	// SpecLloyd is Algorithm 3. It returns the labels from which Lloyd's iterations
	// start, unless they are the first ones, and the rule of the last iteration.
	SpecLloyd(selected []int, first Grouping) (Grouping, Rule, error)
	// Lloyd is the loop of Algorithm 3 alone.
	Lloyd(selected []int, start Grouping) (Rule, error)
	// RuleOf returns the rule that has the centres of g as it is.
	RuleOf(selected []int, g Grouping) (Rule, error)
	// Weigh scores numbers of clusters from 2 up, and chooses one.
	Weigh(Range) (Evidence, error)
	// DefaultMaxK is the maxK for a caller who gives none.
	DefaultMaxK() int
	// CheapMaxK is the largest maxK that Weigh gets through in seconds, on three
	// times as many rows.
	CheapMaxK() int
}

// None stands for the cluster, or the place, of a row that has none.
const None = -1

// Unplaced returns n copies of [None].
func Unplaced[T int | int32](n int) []T {
	return slices.Repeat([]T{None}, n)
}

// Union lists, ascending, the numbers that any of the lists has.
func Union(lists ...[]int) []int {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}

// Cast returns labels as another type.
func Cast[To, From int | int32](labels []From) []To {
	cast := make([]To, len(labels))
	for i, a := range labels {
		cast[i] = To(a)
	}
	return cast
}

// A Grouping labels rows from 0 to K-1, or with [None].
type Grouping struct {
	Labels []int32
	K      int
	Doubt  error // why the labels may be poor, or nil
}

// Sizes returns the number of rows in each of k groups.
func Sizes[T int | int32](labels []T, k int) []int {
	sizes := make([]int, k)
	for _, a := range labels {
		if a != None {
			sizes[a]++
		}
	}
	return sizes
}

// SearchRows is the number of rows from which k clusters are as easily found as
// from any more.
func SearchRows(k int) int {
	const least, perCluster = 30_000, 500
	return max(least, perCluster*k)
}

// LeastMeanSize is the fewest rows a cluster at which a k is still weighed. Smaller clusters fit
// any data.
const LeastMeanSize = 3

// A Range says which numbers of clusters to weigh.
type Range struct {
	MaxK int
	// Unless it IsWhole, a space may stop where the scores have fallen off.
	IsWhole bool
	// Every k up to Listed gets a candidate, though the choice may be made on fewer.
	Listed int
}

// Evidence is what a [Space] finds about the number of clusters.
type Evidence struct {
	Candidates []Candidate // by ascending K
	// Chosen is the best k, which has the highest score. Those from LeastK to MostK fit about as well.
	Chosen, LeastK, MostK int
	// IsStructured says that the chosen clusters are more than noise would show.
	IsStructured bool
	Doubt        error // why the scores may be poor, or nil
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

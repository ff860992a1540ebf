// Package scfs clusters the rows of a matrix by spectral clustering with feature
// selection (SC-FS), and says which columns define the clusters.
//
// The method is that of Liu, Lu, Zhu and Zhao, "Clustering High-dimensional Data
// via Feature Selection". [Cluster] runs its three stages:
//
//  1. [Spectral] clustering gives a first guess (the paper's Algorithm 1).
//  2. [Select] keeps the columns with a high R² against that guess (Algorithm 2).
//  3. The rows are clustered again on those columns alone, ending with
//     [Lloyd]'s iterations (Algorithm 3).
//
// The stages run in one of two geometries: [Paper], as published, and [Text],
// which suits word counts far better. [ChooseK] weighs the number of clusters.
//
// Any [mat.Matrix] will do, one row a sample. The types of
// github.com/james-bowman/sparse stay sparse, and no stage allocates rows ×
// columns or rows × rows. The matrix is never changed, and the same matrix,
// options and seed give the same result on any number of threads.
package scfs

import (
	"context"

	"gonum.org/v1/gonum/mat"
)

// A Result is a clustering and the columns that define it.
type Result struct {
	// Method is the one that was used, never [Auto].
	Method Method
	// K is the number of clusters.
	K int
	// Labels holds each row's cluster. Clusters are numbered from 0 by falling
	// size. A row that nothing can place, such as an empty row of a sparse
	// matrix, has -1. For the paper's method this is SC-FS2.
	Labels []int
	// Scores holds each row's similarity to its cluster: see [Classifier.Assign].
	Scores []float64
	// Selected lists the chosen columns, ascending.
	Selected []int
	// R2 holds each column's R² against the labels of the first stage.
	R2 []float64
	// Spectral holds the labels of the first stage, and SCFS1 those of the
	// third before Lloyd's iterations. Each is numbered by its own sizes. Only
	// the paper's method has an SCFS1.
	Spectral, SCFS1 []int
	// Classifier places new rows. It gives the fitted rows exactly their Labels.
	Classifier *Classifier
	// Choice is the evidence for K, or nil if K was given.
	Choice *Choice
	// Warnings are sentences about anything that makes the result doubtful.
	Warnings []string
	// Doubts are the Warnings as errors, so that errors.As can find the option
	// that would settle each.
	Doubts []error
}

// Cluster runs SC-FS on the rows of m.
func Cluster(ctx context.Context, m mat.Matrix, opts Options) (*Result, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	first, err := j.firstGuess() // Algorithm 1, unless the caller has a guess
	if err != nil {
		return nil, err
	}
	j.selectColumns(first) // Algorithm 2

	j.report("clustering on the selected columns")
	second, final, err := j.geometry.specLloyd(j.result.Selected, first) // Algorithm 3
	if err != nil {
		return nil, err
	}
	j.result.Spectral, j.result.SCFS1 = j.stageLabels(first), j.stageLabels(second)
	return j.finish(final)
}

// A geometry is a way to measure rows against clusters. It works on its own
// copy of the rows, from which it may leave some out: see rowMap.
type geometry interface {
	rowMap() rowMap
	// spectral is Algorithm 1.
	spectral(k int) (grouping, error)
	// r2 is the statistic of Algorithm 2.
	r2(grouping) []float64
	// specLloyd is Algorithm 3. It returns the labels before Lloyd's iterations,
	// if they are new, and the rule by which the last iteration labels the rows.
	specLloyd(selected []int, first grouping) (grouping, rule, error)
	// lloyd is the loop of Algorithm 3, for at most the given number of rounds.
	// With none, the rule has the centres of the labels as they are.
	lloyd(selected []int, start grouping, rounds int) (rule, error)
	// weigh scores each k up to maxK. Its function reports whether a candidate's
	// clusters are more than noise would show.
	weigh(maxK int) (candidates []Candidate, structured func(Candidate) bool, err error)
}

// A grouping labels a geometry's rows from 0 to k-1, or with -1.
type grouping struct {
	labels []int32
	k      int
	// prior is how far the text method favours large clusters: see partition.
	prior float64
}

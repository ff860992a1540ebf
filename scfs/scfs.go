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
// which suits word counts far better. [ChooseK] weighs the number of clusters. The
// text method can also divide each cluster into subtopics, by the same three stages.
//
// Any [mat.Matrix] will do, one row a sample. The types of
// github.com/james-bowman/sparse stay sparse, and no stage allocates rows ×
// columns or rows × rows. The matrix is never changed, and the same matrix,
// options and seed give the same result on any number of threads.
//
// Entries must be finite. Their scale does not matter, except that a matrix too
// large or too small for its sums to be taken gives an error.
package scfs

import (
	"context"

	"gonum.org/v1/gonum/mat"
)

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

	j.report("selecting columns")
	j.selectColumns(j.space.R2(first), first) // Algorithm 2

	j.report("clustering on the selected columns")
	second, rule, err := j.space.SpecLloyd(j.result.Selected, first) // Algorithm 3
	if err != nil {
		return nil, err
	}
	j.warn(second.Doubt)

	j.result.Spectral = j.stageLabels(first)
	j.result.SCFS1 = j.stageLabels(second)
	return j.finish(rule)
}

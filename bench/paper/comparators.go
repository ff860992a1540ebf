package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// kMeansStarts makes a poor local optimum unlikely.
	kMeansStarts = 10
	// sparseRounds is the default of sparcl, the R package of sparse k-means.
	sparseRounds = 6
	// bisections find a threshold to within a billionth of the largest gain.
	bisections = 30
)

func tableOf(y mat.Matrix) matrix.Table {
	return must(matrix.From(parallel.NewTeam(ctx, 1), y))
}

// between returns each column's between-cluster sum of squares.
func between(y matrix.Table, labels []int) []float64 {
	k := slices.Max(labels) + 1
	groups := matrix.Analyze(parallel.NewTeam(ctx, 1), y, labels, k)
	sums := make([]float64, len(groups.Total))
	return floats.MulTo(sums, groups.R2(), groups.Total)
}

// kMeans is the best of several runs of Hartigan's method, as R's kmeans would do it.
func kMeans(y mat.Matrix, k int, rng *rand.Rand) []int {
	table := tableOf(y)
	rows, cols := table.Dims()
	equalWeights := slices.Repeat([]float64{1}, cols)

	var best []int
	most := math.Inf(-1)
	for range kMeansStarts {
		labels := randomPartition(rows, k, rng)
		hartigan(table, equalWeights, labels)
		if explained := floats.Sum(between(table, labels)); explained > most {
			best = labels
			most = explained
		}
	}
	return best
}

// randomPartition deals the rows into k clusters of equal size.
func randomPartition(rows, k int, rng *rand.Rand) []int {
	labels := make([]int, rows)
	for at, row := range rng.Perm(rows) {
		labels[row] = at % k
	}
	return labels
}

// sparseKMeans is Witten and Tibshirani's method (2010), from the labels of
// k-means. It alternates between weighting the columns and clustering on them.
// The L1 bound on the weights is √p / 4, and is not tuned by permutation.
func sparseKMeans(y mat.Matrix, start []int) []int {
	table := tableOf(y)
	_, p := table.Dims()
	bound := math.Sqrt(float64(p)) / 4

	labels := slices.Clone(start)
	for range sparseRounds {
		weights := softThreshold(between(table, labels), bound)
		hartigan(table, weights, labels)
	}
	return labels
}

// softThreshold shrinks the gains just enough that, at unit length, they sum to
// at most bound.
func softThreshold(gains []float64, bound float64) []float64 {
	low := 0.0
	high := floats.Max(gains)
	for range bisections {
		middle := (low + high) / 2
		if floats.Sum(shrunk(gains, middle)) > bound {
			low = middle
		} else {
			high = middle
		}
	}
	return shrunk(gains, low)
}

// shrunk returns what is left of the gains above a threshold, at unit length.
func shrunk(gains []float64, threshold float64) []float64 {
	weights := make([]float64, len(gains))
	for j, gain := range gains {
		weights[j] = max(gain-threshold, 0)
	}
	normalize(weights)
	return weights
}

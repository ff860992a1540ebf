package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
)

func lloyd(y mat.Matrix, start []int) []int { return must(scfs.Lloyd(ctx, y, start, paper(0))) }

func table(y mat.Matrix) matrix.Table { return must(matrix.From(parallel.NewTeam(ctx, 1), y)) }

// between returns each column's between-cluster sum of squares.
func between(y matrix.Table, labels []int) []float64 {
	g := matrix.Analyze(parallel.NewTeam(ctx, 1), y, labels, slices.Max(labels)+1)
	return floats.MulTo(make([]float64, len(g.Total)), g.R2(), g.Total)
}

// kMeans is the best of ten runs of Lloyd's algorithm, each from k random rows.
func kMeans(y mat.Matrix, k int, rng *rand.Rand) (best []int) {
	rows, _ := y.Dims()
	t, most := table(y), -1.0
	for range 10 {
		start := slices.Repeat([]int{-1}, rows)
		for a, i := range rng.Perm(rows)[:k] {
			start[i] = a
		}
		labels := lloyd(y, start)
		if explained := floats.Sum(between(t, labels)); explained > most {
			best, most = labels, explained
		}
	}
	return best
}

// sparseKMeans is Witten and Tibshirani's method (2010), from the labels of
// k-means. It alternates between weighting the columns and clustering on them.
// The L1 bound on the weights is √p / 4, and is not tuned by permutation.
func sparseKMeans(y mat.Matrix, labels []int) []int {
	t := table(y)
	_, p := t.Dims()
	for range 6 {
		weights := softThreshold(between(t, labels), math.Sqrt(float64(p))/4)
		weighted := matrix.Sparse(t).Export()
		raw := weighted.RawMatrix()
		for e, j := range raw.Ind {
			// A trace of each column stays, so that no row becomes empty and drops out.
			raw.Data[e] *= math.Sqrt(max(weights[j], 1e-30))
		}
		next := lloyd(weighted, labels)
		if slices.Equal(next, labels) || slices.Max(next) == 0 {
			break
		}
		labels = next
	}
	return labels
}

// softThreshold shrinks the gains just enough that, at unit length, they sum to
// at most bound.
func softThreshold(gains []float64, bound float64) []float64 {
	weights := make([]float64, len(gains))
	shrink := func(by float64) (sum float64) {
		for j, gain := range gains {
			weights[j] = max(gain-by, 0)
		}
		floats.Scale(1/floats.Norm(weights, 2), weights)
		return floats.Sum(weights)
	}
	lo, hi := 0.0, floats.Max(gains)
	for range 30 {
		if mid := (lo + hi) / 2; shrink(mid) > bound {
			lo = mid
		} else {
			hi = mid
		}
	}
	shrink(lo)
	return weights
}

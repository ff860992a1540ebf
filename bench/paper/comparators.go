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

// kMeans is the best of ten runs of Hartigan's method, as R's kmeans would do it.
func kMeans(y mat.Matrix, k int, rng *rand.Rand) (best []int) {
	t, most := table(y), -1.0
	rows, cols := t.Dims()
	for range 10 {
		labels := make([]int, rows)
		for at, i := range rng.Perm(rows) {
			labels[i] = at % k
		}
		hartigan(t, slices.Repeat([]float64{1}, cols), labels)
		if explained := floats.Sum(between(t, labels)); explained > most {
			best, most = labels, explained
		}
	}
	return best
}

// hartigan moves one row at a time to the cluster where it adds least to the
// weighted sum of squares. Lloyd's loop would barely move in so many dimensions,
// where each row holds its own centre close.
func hartigan(y matrix.Table, weights []float64, labels []int) {
	k := slices.Max(labels) + 1
	sums, sizes, squares := make([]float64, len(weights)*k), make([]float64, k), make([]float64, k)
	add := func(i, a int, sign float64) {
		idx, val := y.Row(i)
		for e, j := range idx {
			sum := &sums[int(j)*k+a]
			squares[a] += weights[j] * val[e] * (val[e] + 2*sign**sum)
			*sum += sign * val[e]
		}
		sizes[a] += sign
	}
	for i, a := range labels {
		add(i, a, +1)
	}
	costs := make([]float64, k)
	for round, moved := 0, true; moved && round < 10; round++ {
		moved = false
		for i, own := range labels {
			clear(costs)
			length := 0.0
			idx, val := y.Row(i)
			for e, j := range idx {
				if v := weights[j] * val[e]; v != 0 {
					length += v * val[e]
					for a, sum := range sums[int(j)*k:][:k] {
						costs[a] += v * sum
					}
				}
			}
			for a, n := range sizes {
				distance := length - 2*costs[a]/n + squares[a]/n/n
				if costs[a] = distance * n / (n + 1); a == own {
					costs[a] = distance * n / (n - 1)
				}
			}
			if best := floats.MinIdx(costs); best != own && sizes[own] > 1 {
				add(i, own, -1)
				add(i, best, +1)
				labels[i], moved = best, true
			}
		}
	}
}

// sparseKMeans is Witten and Tibshirani's method (2010), from the labels of
// k-means. It alternates between weighting the columns and clustering on them.
// The L1 bound on the weights is √p / 4, and is not tuned by permutation.
func sparseKMeans(y mat.Matrix, start []int) []int {
	t, labels := table(y), slices.Clone(start)
	_, p := t.Dims()
	for range 6 {
		hartigan(t, softThreshold(between(t, labels), math.Sqrt(float64(p))/4), labels)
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

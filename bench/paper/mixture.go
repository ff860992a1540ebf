package main

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// clusters is k in every simulation.
const clusters = 4

// A mixture is the paper's model: n samples of p features, of which the first s
// are informative.
type mixture struct {
	n, p, s int
	signal  float64
	noise   func(*rand.Rand) float64
}

func samples(ratio float64, p int) int { return int(math.Ceil(ratio * math.Log(float64(p)))) }

// draw follows the authors' code where the paper is silent: it standardises each
// column of noise before adding the signal, and again after.
func (m mixture) draw(rng *rand.Rand) (y *mat.Dense, truth []int) {
	// Orthonormal Gaussian vectors have the law of rows of a random rotation.
	centers := make([][]float64, clusters)
	for a := range centers {
		for range m.s {
			centers[a] = append(centers[a], rng.NormFloat64())
		}
		for _, earlier := range centers[:a] {
			floats.AddScaled(centers[a], -floats.Dot(centers[a], earlier), earlier)
		}
		floats.Scale(1/floats.Norm(centers[a], 2), centers[a])
	}
	for range m.n {
		truth = append(truth, rng.IntN(clusters))
	}
	y, column := mat.NewDense(m.n, m.p, nil), make([]float64, m.n)
	for j := range m.p {
		for i := range column {
			column[i] = m.noise(rng)
		}
		if standardize(column); j < m.s {
			for i, a := range truth {
				column[i] += m.signal * centers[a][j]
			}
			standardize(column)
		}
		y.SetCol(j, column)
	}
	return y, truth
}

func standardize(x []float64) {
	mean, deviation := stat.MeanStdDev(x, nil)
	floats.AddConst(-mean, x)
	floats.Scale(1/deviation, x)
}

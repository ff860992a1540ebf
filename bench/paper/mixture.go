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
	noise   distribution
}

type distribution func(*rand.Rand) float64

func gaussian(rng *rand.Rand) float64 { return rng.NormFloat64() }

// studentT2 has two degrees of freedom. Half of a χ² with two is exponential.
func studentT2(rng *rand.Rand) float64 {
	normal := rng.NormFloat64()
	halfChiSquared := rng.ExpFloat64()
	return normal / math.Sqrt(halfChiSquared)
}

// samples returns the n at which n / ln p is the ratio.
func samples(ratio float64, p int) int {
	n := ratio * math.Log(float64(p))
	return int(math.Ceil(n))
}

// draw follows the authors' code where the paper is silent: it standardises each
// column of noise before adding the signal, and again after.
func (m mixture) draw(rng *rand.Rand) (y *mat.Dense, truth []int) {
	centers := m.drawCenters(rng)
	truth = make([]int, m.n)
	for i := range truth {
		truth[i] = rng.IntN(clusters)
	}

	y = mat.NewDense(m.n, m.p, nil)
	column := make([]float64, m.n)
	for j := range m.p {
		for i := range column {
			column[i] = m.noise(rng)
		}
		standardize(column)
		if j < m.s {
			for i, cluster := range truth {
				column[i] += m.signal * centers[cluster][j]
			}
			standardize(column)
		}
		y.SetCol(j, column)
	}
	return y, truth
}

// drawCenters returns orthonormal Gaussian vectors, which have the law of rows of
// a random rotation.
func (m mixture) drawCenters(rng *rand.Rand) [][]float64 {
	var centers [][]float64
	for range clusters {
		center := make([]float64, m.s)
		for j := range center {
			center[j] = rng.NormFloat64()
		}
		for _, earlier := range centers {
			overlap := floats.Dot(center, earlier)
			floats.AddScaled(center, -overlap, earlier)
		}
		normalize(center)
		centers = append(centers, center)
	}
	return centers
}

// normalize scales x to unit length.
func normalize(x []float64) {
	floats.Scale(1/floats.Norm(x, 2), x)
}

func standardize(x []float64) {
	mean, deviation := stat.MeanStdDev(x, nil)
	floats.AddConst(-mean, x)
	floats.Scale(1/deviation, x)
}

package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/scfs"
)

// baseMixture is the paper's setting, from which each plot varies one thing.
var baseMixture = mixture{n: 100, p: 100, s: 100, signal: 4, noise: gaussian}

const pointsPerPlot = 10

// An axis is what one plot varies.
type axis struct {
	name     string
	from, to float64
	set      func(m *mixture, x float64)
}

var axes = []axis{
	{name: "n", from: 100, to: 1000, set: func(m *mixture, x float64) { m.n = int(x) }},
	{name: "p", from: 100, to: 1000, set: func(m *mixture, x float64) { m.p = int(x) }},
	{name: "signal", from: 2, to: 5, set: func(m *mixture, x float64) { m.signal = x }},
}

// convergencePlots draws the error of spectral clustering along each axis.
func convergencePlots() {
	for _, a := range axes {
		xs := floats.Span(make([]float64, pointsPerPlot), a.from, a.to)
		var ys []float64
		for _, x := range xs {
			m := baseMixture
			a.set(&m, x)
			rates := repeat(m.spectralError)
			ys = append(ys, stat.Mean(rates, nil))
		}
		path := filepath.Join(*plots, "error-"+a.name+".svg")
		check(os.WriteFile(path, scatter(a.name, xs, ys), 0o666))
	}
}

func (m mixture) spectralError(rng *rand.Rand) float64 {
	y, truth := m.draw(rng)
	labels := must(scfs.Spectral(ctx, y, paper(clusters)))
	return errorRate(truth, labels)
}

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster/scfs"
)

// convergencePlots draws the error of spectral clustering as n, p and the signal
// vary in turn.
func convergencePlots() {
	for _, axis := range []struct {
		name     string
		from, to float64
		set      func(*mixture, float64)
	}{
		{"n", 100, 1000, func(m *mixture, x float64) { m.n = int(x) }},
		{"p", 100, 1000, func(m *mixture, x float64) { m.p = int(x) }},
		{"signal", 2, 5, func(m *mixture, x float64) { m.signal = x }},
	} {
		xs := floats.Span(make([]float64, 10), axis.from, axis.to)
		var ys []float64
		for _, x := range xs {
			m := mixture{n: 100, p: 100, s: 100, signal: 4, noise: (*rand.Rand).NormFloat64}
			axis.set(&m, x)
			ys = append(ys, average(func(rng *rand.Rand) []float64 {
				y, truth := m.draw(rng)
				return []float64{errorRate(truth, must(scfs.Spectral(ctx, y, paper(clusters))))}
			})...)
		}
		must(0, os.WriteFile(filepath.Join(*plots, "error-"+axis.name+".svg"), []byte(scatter(axis.name, xs, ys)), 0o666))
	}
}

func scatter(name string, xs, ys []float64) string {
	const left, right, top, bottom = 52, 268, 14, 170
	var svg strings.Builder
	add := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	ceiling := math.Ceil(slices.Max(ys)*25) / 25
	y := func(v float64) float64 { return bottom - (bottom-top)*v/ceiling }
	add(`<svg xmlns="http://www.w3.org/2000/svg" width="285" height="210" font-family="sans-serif" font-size="11" text-anchor="middle">`)
	add(`<rect width="285" height="210" fill="white"/>`)
	for tick := range 5 {
		v := ceiling * float64(tick) / 4
		add(`<path d="M%d %.1fH%d" stroke="#ddd"/><text x="34" y="%.1f">%.2f</text>`, left, y(v), right, y(v)+4, v)
	}
	for at, v := range ys {
		x := left + (right-left)*at/(len(ys)-1)
		if add(`<circle cx="%d" cy="%.1f" r="3.5" fill="#0072b2"/>`, x, y(v)); at%3 == 0 {
			add(`<text x="%d" y="186">%.4g</text>`, x, xs[at])
		}
	}
	add(`<text x="160" y="203">%s</text><text transform="translate(12 92) rotate(-90)">error rate</text></svg>`, name)
	return svg.String()
}

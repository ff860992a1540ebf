package main

import (
	"bytes"
	"fmt"
	"math"
	"slices"
)

// The edges of the area that holds the points, in pixels.
const (
	plotLeft   = 52
	plotRight  = 268
	plotTop    = 14
	plotBottom = 170
)

const (
	// The grid has this many bands, each a whole number of hundredths high.
	gridBands = 4
	// labelEvery leaves room for the labels under the points.
	labelEvery = 3
	// baselineDrop centres a label on its line of the grid.
	baselineDrop = 4
)

// The parts of a plot. Three plots fit side by side on a page.
const (
	svgOpening = `<svg xmlns="http://www.w3.org/2000/svg" width="285" height="210"` +
		` font-family="sans-serif" font-size="11" text-anchor="middle">` + "\n" +
		`<rect width="285" height="210" fill="white"/>` + "\n"
	svgGridLine = `<path d="M%d %.1fH%d" stroke="#ddd"/>`
	svgYLabel   = `<text x="34" y="%.1f">%.2f</text>` + "\n"
	svgPoint    = `<circle cx="%d" cy="%.1f" r="3.5" fill="#0072b2"/>` + "\n"
	svgXLabel   = `<text x="%d" y="186">%.4g</text>` + "\n"
	svgXTitle   = `<text x="160" y="203">%s</text>`
	svgClosing  = `<text transform="translate(12 92) rotate(-90)">error rate</text></svg>` + "\n"
)

// scatter draws error rates over evenly spaced xs, as SVG.
func scatter(title string, xs, rates []float64) []byte {
	const ceilingsPerUnit = 100 / gridBands
	ceiling := math.Ceil(slices.Max(rates)*ceilingsPerUnit) / ceilingsPerUnit
	yOf := func(rate float64) float64 { return plotBottom - (plotBottom-plotTop)*rate/ceiling }

	var svg bytes.Buffer
	svg.WriteString(svgOpening)
	for line := range gridBands + 1 {
		rate := ceiling * float64(line) / gridBands
		fmt.Fprintf(&svg, svgGridLine, plotLeft, yOf(rate), plotRight)
		fmt.Fprintf(&svg, svgYLabel, yOf(rate)+baselineDrop, rate)
	}
	for at, rate := range rates {
		x := plotLeft + (plotRight-plotLeft)*at/(len(rates)-1)
		fmt.Fprintf(&svg, svgPoint, x, yOf(rate))
		if at%labelEvery == 0 {
			fmt.Fprintf(&svg, svgXLabel, x, xs[at])
		}
	}
	fmt.Fprintf(&svg, svgXTitle, title)
	svg.WriteString(svgClosing)
	return svg.Bytes()
}

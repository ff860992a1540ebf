package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/scfs"
)

// The paper's setting for the selection of features.
const (
	selectionFeatures    = 500
	selectionInformative = 100
)

// guessErrors are the shares of wrong labels in the first guess.
var guessErrors = []float64{0.05, 0.1, 0.15, 0.2, 0.3}

var selectionRows = []struct {
	signal    float64
	ratio     float64   // n / ln p
	published []float64 // F1 at each of guessErrors
}{
	{signal: 5, ratio: 10, published: []float64{0.620, 0.604, 0.578, 0.540, 0.456}},
	{signal: 5, ratio: 50, published: []float64{0.744, 0.698, 0.626, 0.548, 0.311}},
	{signal: 5, ratio: 100, published: []float64{0.742, 0.671, 0.593, 0.507, 0.256}},
	{signal: 10, ratio: 10, published: []float64{0.736, 0.731, 0.720, 0.701, 0.664}},
	{signal: 10, ratio: 50, published: []float64{0.958, 0.949, 0.935, 0.909, 0.821}},
	{signal: 10, ratio: 100, published: []float64{0.956, 0.948, 0.932, 0.908, 0.816}},
}

func selectionTable() {
	columns := []string{"σ", "n / ln p"}
	for _, rate := range guessErrors {
		columns = append(columns, fmt.Sprint(rate))
	}
	markdown.Table("F1 of the selection, by the error of the first guess", columns...)

	for _, row := range selectionRows {
		m := mixture{
			n:      samples(row.ratio, selectionFeatures),
			p:      selectionFeatures,
			s:      selectionInformative,
			signal: row.signal,
			noise:  gaussian,
		}
		outcomes := repeat(m.selectionScores)

		cells := []string{fmt.Sprint(row.signal), fmt.Sprint(row.ratio)}
		for at, published := range row.published {
			ours := meanOf(outcomes, func(scores []float64) float64 { return scores[at] })
			cells = append(cells, beside(ours, published))
		}
		markdown.Row(cells...)
	}
}

// selectionScores returns the F1 of one draw at each of guessErrors.
func (m mixture) selectionScores(rng *rand.Rand) []float64 {
	y, truth := m.draw(rng)
	var scores []float64
	for _, rate := range guessErrors {
		guess := corrupted(truth, rate, rng)
		selection := must(scfs.Select(ctx, y, guess, paper(kOfLabels)))
		scores = append(scores, m.f1(selection.Selected))
	}
	return scores
}

// corrupted moves each label, with the given chance, to one of the other clusters.
func corrupted(labels []int, rate float64, rng *rand.Rand) []int {
	labels = slices.Clone(labels)
	for i := range labels {
		if rng.Float64() < rate {
			shift := 1 + rng.IntN(clusters-1)
			labels[i] = (labels[i] + shift) % clusters
		}
	}
	return labels
}

// f1 scores ascending features against the informative ones, which are the first s.
func (m mixture) f1(selected []int) float64 {
	hits, _ := slices.BinarySearch(selected, m.s)
	return 2 * float64(hits) / float64(len(selected)+m.s)
}

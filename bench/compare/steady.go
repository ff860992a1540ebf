//go:build unix

package main

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// wideSpread is a largest k, over the smallest, that a reader would take for another answer.
const wideSpread = 1.5

// steadiness shows whether a run with no flags gives the same answer twice, and warns if not.
func steadiness(all []*corpus) {
	markdown.Table("Steadiness, with no flags", "Corpus",
		"ARI between seeds", "Between all and 99%", "Largest k over the smallest", "Seeds that warn")
	var rows [][]float64
	wide := 0
	for _, c := range slices.Concat(all, loadOptional(*moreFolder, "MORE")) {
		fits := c.unguidedFits()
		var ks []int
		warned := 0
		for _, fit := range fits {
			ks = append(ks, fit.k)
			if slices.ContainsFunc(fit.warnings, isAboutSeeds) {
				warned++
			}
		}
		spread := float64(slices.Max(ks)) / float64(slices.Min(ks))
		bySeed, bySubset := betweenSeeds(fits), betweenSubsets(c)
		markdown.Row(c.name, score(bySeed), score(bySubset), fixed(spread, 2), whole(warned))
		if c.countsInMeans() {
			rows = append(rows, []float64{bySeed, bySubset})
			if spread > wideSpread {
				wide++
			}
		}
	}
	means := columnMeans(rows)
	markdown.Row("mean", score(means[0]), score(means[1]), whole(wide)+" over "+fixed(wideSpread, 1), "")
}

func isAboutSeeds(warning string) bool { return strings.Contains(warning, "another seed") }

func betweenSeeds(fits []unguidedFit) float64 {
	var scores []float64
	for at, fit := range fits {
		for _, earlier := range fits[:at] {
			scores = append(scores, ari(earlier.clusters, fit.clusters))
		}
	}
	return stat.Mean(scores, nil)
}

// betweenSubsets sets each seed's fit against its fit of a random 99% of the documents.
func betweenSubsets(c *corpus) float64 {
	var scores []float64
	for at, seed := range seeds {
		kept := c.randomOrder(seed)[:len(c.texts)*99/100]
		fewer := fitUnguided(&corpus{texts: permuted(c.texts, kept)}, seed)
		scores = append(scores, ari(permuted(c.unguidedFits()[at].clusters, kept), fewer.clusters))
	}
	return stat.Mean(scores, nil)
}

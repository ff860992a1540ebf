//go:build unix

package main

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// languages scores a corpus of each language, beside what it gets with no stems or stop words.
func languages([]*corpus) {
	all := loadOptional(*languagesFolder, "LANGUAGES")
	if all == nil {
		return
	}
	markdown.Table("Languages", "Corpus", "Detected", "ARI", "With --language none")
	var own, bare []float64
	for _, c := range all {
		result, _ := fitShuffled(c, doccluster.Options{Seed: seeds[0]})
		ownARI := meanARI(c, doccluster.Options{})
		bareARI := meanARI(c, doccluster.Options{Language: "none"})
		markdown.Row(c.name, result.Language, score(ownARI), score(bareARI))
		own = append(own, ownARI)
		bare = append(bare, bareARI)
	}
	markdown.Row("mean", "", score(stat.Mean(own, nil)), score(stat.Mean(bare, nil)))
	markdown.Row("lowest", "", score(slices.Min(own)), score(slices.Min(bare)))
}

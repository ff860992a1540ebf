//go:build unix

package main

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// signed scores corpora that come with signatures, beside the clean ones of the same names.
func signed(clean []*corpus) {
	all := loadOptional(*signedFolder, "SIGNED")
	if all == nil {
		return
	}
	markdown.Table("Signatures", "Corpus", "ARI", "With --keep-boilerplate", "Clean corpus")
	for _, c := range all {
		markdown.Row(
			c.name,
			score(meanARI(c, doccluster.Options{})),
			score(meanARI(c, doccluster.Options{KeepBoilerplate: true})),
			score(ariOfNamed(clean, c.name)),
		)
	}
}

// ariOfNamed is NaN if no corpus has the name.
func ariOfNamed(all []*corpus, name string) float64 {
	at := slices.IndexFunc(all, func(c *corpus) bool { return c.name == name })
	if at < 0 {
		return math.NaN()
	}
	return meanARI(all[at], doccluster.Options{})
}

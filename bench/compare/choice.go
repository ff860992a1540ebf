//go:build unix

package main

import (
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// defaultMaxK is the command's own.
const defaultMaxK = 20

func choice(all []*corpus) {
	markdown.Table("Choosing k",
		"Corpus", "True k", "--max-k", "Chosen, seeds 1 to 3", "Seconds", "Against one fit at --max-k")
	for _, c := range all {
		maxK := max(defaultMaxK, 2*c.k) // so that the range does not give the true k away
		var chosen []string
		for _, seed := range seeds {
			result := must(doccluster.Cluster(ctx, c.texts, doccluster.Options{MaxK: maxK, Seed: seed}))
			chosen = append(chosen, whole(result.K))
		}

		choosing := seeded(c.cluster("--max-k", maxK)...)
		oneFit := seeded(c.cluster("-k", maxK)...)
		race(fewRounds, choosing, oneFit)

		markdown.Row(
			c.name, whole(c.k), whole(maxK),
			strings.Join(chosen, ", "),
			fixed(choosing.median().Seconds, 2),
			timesAsLong(choosing.median(), oneFit.median(), 1),
		)
	}
}

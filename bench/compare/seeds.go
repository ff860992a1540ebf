//go:build unix

package main

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// luckSeeds are an odd number, so that one of them is the median. They include the default.
var luckSeeds = []uint64{0, 1, 2, 3, 4}

// luck shows how far an unlucky seed falls behind the others, at the true k.
func luck(all []*corpus) {
	luckTable("The worst seed", all)
	if byLanguage := loadOptional(*languagesFolder, "LANGUAGES"); byLanguage != nil {
		luckTable("The worst seed, by language", byLanguage)
	}
}

func luckTable(title string, all []*corpus) {
	markdown.Table(title, "Corpus", "ARI, seeds 0 to 4", "Median", "Worst", "Gap")
	widest := 0.0
	for _, c := range all {
		var scores []float64
		var shown []string
		for _, seed := range luckSeeds {
			_, clusters := fitShuffled(c, doccluster.Options{Seed: seed})
			fitARI := ari(c.labels, clusters)
			scores = append(scores, fitARI)
			shown = append(shown, score(fitARI))
		}

		slices.Sort(scores)
		worst := scores[0]
		median := scores[len(scores)/2]
		markdown.Row(c.name, strings.Join(shown, ", "), score(median), score(worst), score(median-worst))
		widest = max(widest, median-worst)
	}
	markdown.Row("widest", "", "", "", score(widest))
}

//go:build unix

package main

import (
	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// wait sets the time of a run with no flags, subtopics included, against the peer's when
// that is told k.
func wait(all []*corpus) {
	markdown.Table("Time with no flags", "Corpus", "Seconds", "MiB", "scikit-learn told k, s", "Share of its time")
	var shares []float64
	for _, c := range all {
		s := c.shuffled(seeds[0])
		unguided := seeded(s.cluster("--text-column", "text")...)
		sklearn := newTrial(func(seed int) outcome { return peer("cluster", s.file, s.k, seed) })
		race(*runs, unguided, sklearn)

		own := unguided.median()
		theirs := sklearn.median()
		share := own.Seconds / theirs.Seconds
		markdown.Row(c.name, fixed(own.Seconds, 3), memory(own), fixed(theirs.Seconds, 2), percent(share))
		if c.countsInMeans() {
			shares = append(shares, share)
		}
	}
	markdown.Row("geometric mean", "", "", "", percent(stat.GeometricMean(shares, nil)))
}

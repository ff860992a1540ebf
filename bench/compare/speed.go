//go:build unix

package main

import "github.com/doccluster/doccluster/bench/internal/markdown"

func speed(all []*corpus) {
	markdown.Table("Speed",
		"Corpus", "Seconds", "MiB", "scikit-learn, s", "MiB", "Speed-up", "Two threads over one")
	for _, c := range all {
		allThreads := seeded(c.cluster("-k", c.k)...)
		oneThread := seeded(c.cluster("-k", c.k, "--threads", 1)...)
		twoThreads := seeded(c.cluster("-k", c.k, "--threads", 2)...)
		sklearn := newTrial(func(seed int) outcome { return peer("cluster", c.file, c.k, seed) })
		race(*runs, allThreads, oneThread, twoThreads, sklearn)

		own := allThreads.median()
		theirs := sklearn.median()
		markdown.Row(
			c.name,
			fixed(own.Seconds, 3), memory(own),
			fixed(theirs.Seconds, 2), memory(theirs),
			timesAsLong(theirs, own, 1),
			timesAsLong(oneThread.median(), twoThreads.median(), 2),
		)
	}
}

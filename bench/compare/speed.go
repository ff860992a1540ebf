//go:build unix

package main

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// speed sets our whole process, told k and with no flags, against the faster peer told k.
func speed(all []*corpus) {
	markdown.Table("Speed",
		"Corpus", "scikit-learn, s", "MiB", "sIB, s", "Told k, s", "MiB", "Speed-up", "No flags, s", "MiB", "Speed-up")
	var toldGains, unguidedGains []float64
	for _, c := range all {
		told := seeded(c.cluster("-k", c.k)...)
		unguided := seeded(c.cluster()...)
		others := newPeers(c, c.k)
		race(*runs, told, unguided, others.sklearn, others.sib)

		toldGain := others.faster().Seconds / told.median().Seconds
		unguidedGain := others.faster().Seconds / unguided.median().Seconds
		markdown.Row(
			c.name,
			fixed(others.sklearn.median().Seconds, 2), memory(others.sklearn.median()),
			fixed(others.sib.median().Seconds, 2),
			fixed(told.median().Seconds, 3), memory(told.median()), times(toldGain, 1),
			fixed(unguided.median().Seconds, 3), memory(unguided.median()), times(unguidedGain, 1),
		)
		if c.countsInMeans() {
			toldGains = append(toldGains, toldGain)
			unguidedGains = append(unguidedGains, unguidedGain)
		}
	}
	markdown.Row("geometric mean", "", "", "",
		"", "", times(stat.GeometricMean(toldGains, nil), 1),
		"", "", times(stat.GeometricMean(unguidedGains, nil), 1),
	)
}

// manyTexts are clustered into each of manyKs.
const manyTexts = 10_000

var manyKs = []int{80, 150}

// manyClusters is speed at large k, on some of the corpus that has the most documents.
func manyClusters(all []*corpus) {
	longest := slices.MaxFunc(all, func(a, b *corpus) int { return cmp.Compare(len(a.texts), len(b.texts)) })
	c := longest.drawn(manyTexts, seeds[0])
	markdown.Table(fmt.Sprintf("Many clusters, in %d documents of %s", len(c.texts), c.name),
		"k", "scikit-learn, s", "sIB, s", "Seconds", "MiB", "Speed-up")
	for _, k := range manyKs {
		own := seeded(c.cluster("-k", k)...)
		others := newPeers(c, k)
		race(*runs, own, others.sklearn, others.sib)
		markdown.Row(
			whole(k),
			fixed(others.sklearn.median().Seconds, 2), fixed(others.sib.median().Seconds, 2),
			fixed(own.median().Seconds, 3), memory(own.median()),
			timesAsLong(others.faster(), own.median(), 1),
		)
	}
}

// threads reads JSON Lines, since no two threads can share the unpacking of an archive.
func threads(all []*corpus) {
	c := largest(all).shuffled(seeds[0])
	markdown.Table("Threads, on "+c.name+" as JSON Lines", "Run", "One thread, s", "Two, s", "Speed-up")
	threadsRow("Told k", c.cluster("-k", c.k))
	threadsRow("No flags", c.cluster())
}

func threadsRow(name string, args []any) {
	one := seeded(slices.Concat(args, []any{"--threads", 1})...)
	two := seeded(slices.Concat(args, []any{"--threads", 2})...)
	race(*runs, one, two)
	markdown.Row(
		name,
		fixed(one.median().Seconds, 3), fixed(two.median().Seconds, 3),
		timesAsLong(one.median(), two.median(), 2),
	)
}

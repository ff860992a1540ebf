//go:build unix

package main

import (
	"fmt"
	"slices"

	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// cleaning measures what it costs to look for boilerplate: on each corpus as it is, and
// then at two sizes.
func cleaning(all []*corpus) {
	cleaningTable("The cost of cleaning")
	for _, c := range all {
		cleaningRow(c.name, *runs, c.cluster("-k", c.k))
	}

	c := largest(all)
	smallRun := []any{"cluster", generatedFile(c, smallCorpus), "-k", c.k}
	largeRun := []any{"cluster", generatedFile(c, largeCorpus), "-k", c.k}
	sampledRun := slices.Concat(largeRun, []any{"--sample", sampleSize})
	rounds := min(*runs, fewRounds)

	cleaningTable(fmt.Sprintf("The cost of cleaning, on pieces of %s, k = %d", c.name, c.k))
	small := cleaningRow("100,000 documents", rounds, smallRun)
	large := cleaningRow("1,000,000 documents", rounds, largeRun)
	cleaningRow("the same, --sample 200000", rounds, sampledRun)
	fmt.Printf("\nTen times the documents take %s the time and %s the memory.\n",
		timesAsLong(large, small, 1), timesTheMemory(large, small))
}

func cleaningTable(title string) {
	markdown.Table(title,
		"Input", "Seconds", "MiB", "Time over --keep-boilerplate", "Memory", "Time over the baseline", "Memory")
}

// cleaningRow prints the row of one command line, and returns the default's median run.
func cleaningRow(input string, rounds int, args []any) outcome {
	cleaned := seeded(args...)
	kept := seeded(slices.Concat(args, []any{"--keep-boilerplate"})...)
	base := absent()
	if *baseline != "" {
		base = seededOf(*baseline, args...)
	}
	race(rounds, cleaned, kept, base)

	own := cleaned.median()
	markdown.Row(
		input, fixed(own.Seconds, 2), memory(own),
		timesAsLong(own, kept.median(), 2), timesTheMemory(own, kept.median()),
		timesAsLong(own, base.median(), 2), timesTheMemory(own, base.median()),
	)
	return own
}

//go:build unix

package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// Numbers of documents. The rows of the tables spell them out.
const (
	smallCorpus    = 100_000
	largeCorpus    = 1_000_000
	streamedCorpus = 10_000_000
	sampleSize     = 200_000
)

func scale(all []*corpus) {
	c := largest(all)
	markdown.Table(fmt.Sprintf("Scale, on pieces of %s, k = %d", c.name, c.k), "Input", "Seconds", "MiB", "ARI")
	smallFile := generatedFile(c, smallCorpus)
	largeFile := generatedFile(c, largeCorpus)

	small := seeded("cluster", smallFile, "-k", c.k)
	large := seeded("cluster", largeFile, "-k", c.k)
	sampled := seeded("cluster", largeFile, "-k", c.k, "--sample", sampleSize)
	race(fewRounds, small, large, sampled)

	growth := timesAsLong(large.median(), small.median(), 1)
	scaleRow("100,000 documents", small)
	scaleRow("1,000,000 documents ("+growth+" the time)", large)
	scaleRow("the same, --sample 200000", sampled)

	scaleWithNoFlags(smallFile, largeFile)

	wideFile := writeScratch("wide.mtx", wideMatrix)
	wide := ours("cluster", wideFile, "-k", wideGroups, "--standardize").measure()
	const input = "100,000 × 50,000 matrix, 5 million entries, --standardize, k = 5"
	markdown.Row(input, fixed(wide.Seconds, 1), memory(wide), "")
}

// scaleWithNoFlags prints the rows in which k is chosen and subtopics are found.
func scaleWithNoFlags(smallFile, largeFile string) {
	small := seeded("cluster", smallFile)
	large := seeded("cluster", largeFile)
	race(fewRounds, small, large)

	growth := timesAsLong(large.median(), small.median(), 1)
	scaleRow("100,000 documents, no flags: k = "+small.chosenKs(), small)
	scaleRow("1,000,000 documents, no flags: k = "+large.chosenKs()+" ("+growth+" the time)", large)
}

// generatedFile returns the path of n documents made from pieces of c.
func generatedFile(c *corpus, n int) string {
	return writeScratch(whole(n)+".csv", func(w io.Writer) error { return generate(w, c, n) })
}

func scaleRow(input string, t *trial) {
	median := t.median()
	markdown.Row(input, fixed(median.Seconds, 1), memory(median), score(t.meanARI()))
}

func stream(all []*corpus) {
	c := largest(all)
	markdown.Table("Beyond memory", "Input", "Seconds", "MiB", "ARI")

	r, w := io.Pipe()
	go func() {
		err := generate(w, c, streamedCorpus)
		w.CloseWithError(err)
	}()
	run := ours("cluster", "-", "-k", c.k, "--seed", 1, "--sample", sampleSize)
	run.stdin = r
	o := run.measure()

	const input = "10,000,000 documents on standard input, --sample 200000"
	markdown.Row(input, fixed(o.Seconds, 0), memory(o), score(o.reportedARI()))
}

// largest returns the corpus with the most text.
func largest(all []*corpus) *corpus {
	size := func(c *corpus) int64 { return must(os.Stat(c.file)).Size() }
	return slices.MaxFunc(all, func(a, b *corpus) int { return cmp.Compare(size(a), size(b)) })
}

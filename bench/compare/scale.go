//go:build unix

package main

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// generate writes n labelled documents of 40 words as CSV. Each joins four runs
// of ten words, taken from random documents of one class.
func generate(w io.Writer, from *corpus, n int) error {
	const pieces, run = 4, 10
	words, byLabel := make([][]string, len(from.texts)), map[string][]int{}
	var usable []int
	for i, text := range from.texts {
		if words[i] = strings.Fields(text); len(words[i]) >= run {
			usable, byLabel[from.labels[i]] = append(usable, i), append(byLabel[from.labels[i]], i)
		}
	}
	rng, out := rand.New(rand.NewPCG(1, 1)), csv.NewWriter(w)
	err := out.Write([]string{"label", "text"})
	var text []string
	for ; n > 0 && err == nil; n-- {
		label := from.labels[usable[rng.IntN(len(usable))]]
		for text = text[:0]; len(text) < pieces*run; {
			source := words[byLabel[label][rng.IntN(len(byLabel[label]))]]
			text = append(text, source[rng.IntN(len(source)-run+1):][:run]...)
		}
		err = out.Write([]string{label, strings.Join(text, " ")})
	}
	out.Flush()
	return out.Error()
}

// largest returns the corpus with the most text.
func largest(all []*corpus) *corpus {
	size := func(c *corpus) int { return int(must(os.Stat(c.file)).Size()) }
	return slices.MaxFunc(all, func(a, b *corpus) int { return size(a) - size(b) })
}

func writeFile(name string, write func(io.Writer) error) string {
	f := must(os.Create(filepath.Join(scratch, name)))
	buffered := bufio.NewWriter(f)
	must(0, write(buffered))
	must(0, buffered.Flush())
	must(0, f.Close())
	return f.Name()
}

func scale(all []*corpus) {
	c := largest(all)
	heading(fmt.Sprintf("Scale, on pieces of %s, k = %d", c.name, c.k), "Input", "Seconds", "MiB", "ARI")
	small := writeFile("small.csv", func(w io.Writer) error { return generate(w, c, 100_000) })
	large := writeFile("large.csv", func(w io.Writer) error { return generate(w, c, 1_000_000) })
	var means [3]float64
	fit := func(at int, args ...any) func(int) outcome {
		return func(seed int) outcome {
			o := ours(append([]any{"cluster", "-k", c.k, "--seed", seed}, args...)...)
			means[at] += reportedARI(o) / 3
			return o
		}
	}
	t := race(3, fit(0, small), fit(1, large), fit(2, large, "--sample", 200_000))
	for at, name := range []string{"100,000 documents", fmt.Sprintf("1,000,000 documents (%.1f× the time)", t[1].Seconds/t[0].Seconds), "the same, --sample 200000"} {
		row("%s | %.1f | %.0f | %.3f", name, t[at].Seconds, t[at].MiB, means[at])
	}
	o := ours("cluster", writeFile("wide.mtx", wideMatrix), "-k", 5, "--standardize")
	row("100,000 × 50,000 matrix, 5 million entries, --standardize, k = 5 | %.1f | %.0f |", o.Seconds, o.MiB)
}

// wideMatrix writes five groups of rows, each with 500 columns that it favours.
func wideMatrix(w io.Writer) error {
	const rows, cols, perRow = 100_000, 50_000, 50
	rng := rand.New(rand.NewPCG(2, 2))
	_, err := fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n", rows, cols, rows*perRow)
	for e := 0; e < rows*perRow && err == nil; e++ {
		i, j := e/perRow, rng.IntN(cols)
		if e%5 == 0 {
			j = i%5*500 + rng.IntN(500)
		}
		_, err = fmt.Fprintf(w, "%d %d %.3f\n", i+1, j+1, 0.5+rng.Float64())
	}
	return err
}

func stream(all []*corpus) {
	c := largest(all)
	heading("Beyond memory", "Input", "Seconds", "MiB", "ARI")
	r, w := io.Pipe()
	go func() { w.CloseWithError(generate(w, c, 10_000_000)) }()
	o := measure(r, nil, *binary, "cluster", "-", "-k", c.k, "--seed", 1, "--sample", 200_000)
	row("10,000,000 documents on standard input, --sample 200000 | %.0f | %.0f | %.3f", o.Seconds, o.MiB, reportedARI(o))
}

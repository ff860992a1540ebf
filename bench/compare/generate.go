//go:build unix

package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
)

// A generated document joins a few runs of words from real ones of one class. So
// it reads like its class, and is hardly ever a copy.
const (
	runsPerDocument = 4
	wordsPerRun     = 10
)

// A generator makes any number of labelled documents out of a corpus.
type generator struct {
	labels  []string              // of each source, so that classes keep their shares
	sources map[string][][]string // the words of each document that holds a run, by label
	rng     *rand.Rand
}

func newGenerator(from *corpus) *generator {
	g := &generator{sources: map[string][][]string{}, rng: rand.New(rand.NewPCG(1, 1))}
	for doc, text := range from.texts {
		words := strings.Fields(text)
		if len(words) < wordsPerRun {
			continue
		}
		label := from.labels[doc]
		g.labels = append(g.labels, label)
		g.sources[label] = append(g.sources[label], words)
	}
	return g
}

func (g *generator) document() (label, text string) {
	label = g.labels[g.rng.IntN(len(g.labels))]
	sources := g.sources[label]
	words := make([]string, 0, runsPerDocument*wordsPerRun)
	for range runsPerDocument {
		source := sources[g.rng.IntN(len(sources))]
		start := g.rng.IntN(len(source) - wordsPerRun + 1)
		words = append(words, source[start:start+wordsPerRun]...)
	}
	return label, strings.Join(words, " ")
}

// generate writes n labelled documents as CSV.
func generate(w io.Writer, from *corpus, n int) error {
	g := newGenerator(from)
	out := csv.NewWriter(w)
	if err := out.Write([]string{"label", "text"}); err != nil {
		return err
	}
	for range n {
		label, text := g.document()
		if err := out.Write([]string{label, text}); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// The wide matrix would take 40 GB if it were ever made dense.
const (
	wideRows      = 100_000
	wideColumns   = 50_000
	entriesPerRow = 50

	// Each group of rows puts one entry in favouredEvery into columns of its own.
	wideGroups      = 5
	favouredColumns = 500
	favouredEvery   = 5
)

// wideMatrix writes it in Matrix Market format.
func wideMatrix(w io.Writer) error {
	const (
		banner  = "%%MatrixMarket matrix coordinate real general"
		entries = wideRows * entriesPerRow
	)
	if _, err := fmt.Fprintf(w, "%s\n%d %d %d\n", banner, wideRows, wideColumns, entries); err != nil {
		return err
	}
	rng := rand.New(rand.NewPCG(2, 2))
	for entry := range entries {
		row := entry / entriesPerRow
		column := rng.IntN(wideColumns)
		if entry%favouredEvery == 0 {
			group := row % wideGroups
			column = group*favouredColumns + rng.IntN(favouredColumns)
		}
		value := 0.5 + rng.Float64()
		if _, err := fmt.Fprintf(w, "%d %d %.3f\n", row+1, column+1, value); err != nil {
			return err
		}
	}
	return nil
}

//go:build unix

package main

import (
	"slices"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	firstDocuments = 1000
	smallUpdates   = 10
	// leastUpdated leaves each small update a few hundred documents.
	leastUpdated = 5000
)

// updates fits on some documents and adds the rest, on which every model is scored.
func updates(all []*corpus) {
	markdown.Table("Updates",
		"Corpus", "First model", "One update", "Ten updates", "Fit on all", "Share that keep their topic")
	for _, c := range all {
		if len(c.texts) < leastUpdated {
			continue
		}
		var bySeed [][]float64
		for _, seed := range seeds {
			bySeed = append(bySeed, c.updateFigures(seed))
		}
		scoreRow(c.name, columnMeans(bySeed))
	}
}

func (c *corpus) updateFigures(seed uint64) []float64 {
	order := c.randomOrder(seed)
	texts := permuted(c.texts, order)
	rest := texts[firstDocuments:]
	labels := permuted(c.labels, order)[firstDocuments:]
	opts := doccluster.Options{K: c.k, Seed: seed}
	first := must(doccluster.Cluster(ctx, texts[:firstDocuments], opts)).Model
	stepwise := first
	for part := range slices.Chunk(rest, parallel.Pieces(len(rest), smallUpdates)) {
		stepwise = update(stepwise, part, opts).Model
	}
	place := func(m *doccluster.Model) []int { return clustersOf(must(m.Assign(ctx, rest))) }
	before, after := place(first), place(update(first, rest, opts).Model)
	kept := 0
	for doc := range rest {
		if before[doc] == after[doc] {
			kept++
		}
	}
	return []float64{
		ari(labels, before),
		ari(labels, after),
		ari(labels, place(stepwise)),
		ari(labels, place(must(doccluster.Cluster(ctx, texts, opts)).Model)),
		float64(kept) / float64(len(rest)),
	}
}

func update(m *doccluster.Model, texts []string, opts doccluster.Options) *doccluster.Update {
	docs := make([]doccluster.Document, len(texts))
	for i, text := range texts {
		docs[i].Text = text
	}
	return must(m.Update(ctx, parallel.Values(docs), opts))
}

package main

import (
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/labelled"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/metrics"
)

// worthSeeds is the number of fits behind the figures of each corpus.
const worthSeeds = 3

// keepAll is the τ that switches selection off: every column whose R² is not zero passes.
var keepAll = math.Nextafter(1, 0)

// A contrast sets the text method against itself without selection. Both sides have the
// same first stage, and refine again after it.
type contrast struct {
	kept          float64 // the share of the terms that were selected
	without, with float64 // ARI
}

func worthTable() {
	markdown.Table("What selection is worth to the text method",
		"Input", "Corpora", "Terms kept", "ARI without", "ARI with", "Gain", "Least gain", "Most gain")
	for _, c := range conditions() {
		if c.corpora == nil {
			log.Printf("%q was not run: it needs %s", c.name, c.needs)
			continue
		}
		worthRow(c)
	}
}

func worthRow(c condition) {
	var contrasts []contrast
	var gains []float64
	for _, corpus := range c.corpora {
		own := c.overSeeds(corpus.read())
		contrasts = append(contrasts, own)
		gains = append(gains, own.gain())
	}
	gainOf := func(at int) string { return fmt.Sprintf("%+.3f, `%s`", gains[at], c.corpora[at].name) }

	mean := meanContrast(contrasts)
	markdown.Row(
		c.name,
		fmt.Sprint(len(c.corpora)),
		fmt.Sprintf("%.0f%%", 100*mean.kept),
		figure(mean.without),
		figure(mean.with),
		fmt.Sprintf("%+.3f", mean.gain()),
		gainOf(floats.MinIdx(gains)),
		gainOf(floats.MaxIdx(gains)),
	)
}

func (c condition) overSeeds(docs []doccluster.Document) contrast {
	var contrasts []contrast
	for seed := uint64(1); seed <= worthSeeds; seed++ {
		opts := c.opts
		opts.Seed = seed
		contrasts = append(contrasts, contrastOn(c.input(docs, seed), opts))
	}
	return meanContrast(contrasts)
}

// contrastOn clusters the documents twice, at the true k.
func contrastOn(docs []doccluster.Document, opts doccluster.Options) contrast {
	vectorized := must(doccluster.Vectorize(ctx, parallel.Values(docs), opts))
	opts.K = labelled.Distinct(vectorized.Labels)
	with := must(vectorized.Cluster(ctx, opts))
	opts.Tau = keepAll
	without := must(vectorized.Cluster(ctx, opts))

	return contrast{
		kept:    float64(with.Selected) / float64(with.Terms),
		without: ariOf(without, vectorized.Labels),
		with:    ariOf(with, vectorized.Labels),
	}
}

// ariOf counts the documents that were not placed as one more cluster.
func ariOf(result *doccluster.Result, truth []string) float64 {
	var clusters []int
	for _, assignment := range result.Assignments {
		clusters = append(clusters, assignment.Cluster)
	}
	return must(metrics.Compare(truth, clusters)).ARI
}

func (c contrast) gain() float64 { return c.with - c.without }

func meanContrast(all []contrast) contrast {
	return contrast{
		kept:    meanOf(all, func(c contrast) float64 { return c.kept }),
		without: meanOf(all, func(c contrast) float64 { return c.without }),
		with:    meanOf(all, func(c contrast) float64 { return c.with }),
	}
}

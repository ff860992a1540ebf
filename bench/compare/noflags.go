//go:build unix

package main

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// noFlags scores the topics that a user gets without giving k.
func noFlags(all []*corpus) {
	markdown.Table("No flags",
		"Corpus", "True k", "Chosen, seeds 1 to 3", "ARI of each", "Mean", "Baseline, told k", "Share of it")
	var means, baselines, shares []float64
	for _, c := range all {
		var chosen, shown []string
		var scores []float64
		for _, fit := range c.unguidedFits() {
			fitARI := ari(c.labels, fit.clusters)
			chosen = append(chosen, whole(fit.k))
			shown = append(shown, score(fitARI))
			scores = append(scores, fitARI)
		}

		mean := stat.Mean(scores, nil)
		told := baselineARI(c)
		markdown.Row(
			c.name, whole(c.k), strings.Join(chosen, ", "), strings.Join(shown, ", "),
			score(mean), score(told), percent(mean/told),
		)
		if c.countsInMeans() {
			means = append(means, mean)
			baselines = append(baselines, told)
			shares = append(shares, mean/told)
		}
	}
	markdown.Row("mean", "", "", "", score(stat.Mean(means, nil)), score(stat.Mean(baselines, nil)), "")
	if shares != nil {
		markdown.Row("lowest", "", "", "", "", "", percent(slices.Min(shares)))
	}
}

// An unguidedFit is what a run with no flags finds, in the corpus's own order.
type unguidedFit struct {
	k, subtopicCount    int
	clusters, subtopics []int
	warnings            []string
}

// unguidedFits has a fit for each seed. Several sections share them.
func (c *corpus) unguidedFits() []unguidedFit {
	if c.unguided == nil {
		for _, seed := range seeds {
			c.unguided = append(c.unguided, fitUnguided(c, seed))
		}
	}
	return c.unguided
}

func fitUnguided(c *corpus, seed uint64) unguidedFit {
	order := c.randomOrder(seed)
	result := must(doccluster.Cluster(ctx, permuted(c.texts, order), doccluster.Options{Seed: seed}))
	fit := unguidedFit{
		k:             result.K,
		subtopicCount: len(result.Model.SubtopicNames()),
		clusters:      make([]int, len(order)),
		subtopics:     make([]int, len(order)),
		warnings:      result.Warnings,
	}
	for at, doc := range order {
		fit.clusters[doc] = result.Assignments[at].Cluster
		fit.subtopics[doc] = result.Assignments[at].Subtopic
	}
	return fit
}

// baselineARI is the other build's mean at the true k, or NaN if there is none.
func baselineARI(c *corpus) float64 {
	if *baseline == "" {
		return math.NaN()
	}
	var scores []float64
	for _, seed := range seeds {
		args := c.shuffled(seed).cluster("--text-column", "text", "-k", c.k, "--seed", seed)
		run := process{program: *baseline, args: args}
		scores = append(scores, run.measure().reportedARI())
	}
	return stat.Mean(scores, nil)
}

// more scores a second set of corpora, told k and with no flags, and checks their names.
func more([]*corpus) {
	all := loadOptional(*moreFolder, "MORE")
	if all == nil {
		return
	}
	markdown.Table("More corpora", "Corpus", "Documents", "k", "ARI, told k", "With no flags", "Chosen, seeds 1 to 3")
	var rows [][]float64
	for _, c := range all {
		var chosen []string
		var scores []float64
		for _, fit := range c.unguidedFits() {
			chosen = append(chosen, whole(fit.k))
			scores = append(scores, ari(c.labels, fit.clusters))
		}
		told, unguided := meanARI(c, doccluster.Options{}), stat.Mean(scores, nil)
		markdown.Row(c.name, whole(len(c.texts)), whole(c.k), score(told), score(unguided), strings.Join(chosen, ", "))
		rows = append(rows, []float64{told, unguided})
	}
	means := columnMeans(rows)
	markdown.Row("mean", "", "", score(means[0]), score(means[1]), "")
	names(all)
}

//go:build unix

package main

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// withUnseen are the corpora whose classes are distinct enough for one to be missed.
var withUnseen = []string{"20news", "bbc", "stackoverflow", "dbpedia", "drug-reviews", "snips"}

// confidences shows how far they can be trusted.
func confidences(all []*corpus) {
	all = slices.Concat(all, loadOptional(*moreFolder, "MORE"))
	markdown.Table("Confidence, with no flags", "Corpus", "AUROC of the score", "Of the confidence", "Share that is clear")
	var rows [][]float64
	for _, c := range all {
		row := c.confidenceRow()
		scoreRow(c.name, row)
		if c.countsInMeans() {
			rows = append(rows, row)
		}
	}
	scoreRow("mean", columnMeans(rows))

	markdown.Table("A model of two thirds of the classes, with --strict",
		"Corpus", "Of unseen classes, in -1", "Of known classes, in a topic")
	rows = nil
	for _, c := range all {
		if !slices.Contains(withUnseen, c.name) {
			continue
		}
		var bySeed [][]float64
		for _, seed := range seeds {
			bySeed = append(bySeed, c.unseenRow(seed))
		}
		rows = append(rows, columnMeans(bySeed))
		scoreRow(c.name, columnMeans(bySeed))
	}
	if rows != nil {
		scoreRow("mean", columnMeans(rows))
	}
}

// confidenceRow says how well each figure foretells that a document has its topic's commonest label.
func (c *corpus) confidenceRow() []float64 {
	result := must(doccluster.Cluster(ctx, c.texts, doccluster.Options{NoSubtopics: true}))
	commonest := commonestLabels(result.Assignments, func(doc int) []string { return c.labels[doc : doc+1] })
	var scores, sure, clear []float64
	var isRight []bool
	for doc, a := range result.Assignments {
		if a.Cluster >= 0 {
			scores = append(scores, a.Score)
			sure = append(sure, a.Confidence)
			clear = append(clear, oneIf(a.Confidence >= doccluster.ClearFit))
			isRight = append(isRight, c.labels[doc] == commonest[a.Cluster])
		}
	}
	return []float64{auroc(scores, isRight), auroc(sure, isRight), stat.Mean(clear, nil)}
}

// commonestLabels returns that of each cluster, given those of each document.
func commonestLabels(assignments []doccluster.Assignment, labelsOf func(doc int) []string) map[int]string {
	counts := map[int]map[string]int{}
	commonest := map[int]string{}
	for doc, a := range assignments {
		if counts[a.Cluster] == nil {
			counts[a.Cluster] = map[string]int{}
		}
		for _, label := range labelsOf(doc) {
			counts[a.Cluster][label]++
			if counts[a.Cluster][label] > counts[a.Cluster][commonest[a.Cluster]] {
				commonest[a.Cluster] = label
			}
		}
	}
	return commonest
}

func auroc(values []float64, classes []bool) float64 {
	classes = slices.Clone(classes)
	stat.SortWeightedLabeled(values, classes, nil)
	hits, falseAlarms, _ := stat.ROC(nil, values, classes, nil)
	return integrate.Trapezoidal(falseAlarms, hits)
}

func oneIf(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

// unseenRow fits on some of the classes, and assigns a quarter of the documents that it has held back.
func (c *corpus) unseenRow(seed uint64) []float64 {
	classes := slices.Compact(slices.Sorted(slices.Values(c.labels)))
	classes = permuted(classes, rand.New(rand.NewPCG(seed, 1)).Perm(len(classes)))
	known := classes[:(2*len(classes)+1)/3]

	order := c.randomOrder(seed)
	held, rest := order[:len(order)/4], order[len(order)/4:]
	fitted := slices.DeleteFunc(rest, func(doc int) bool { return !slices.Contains(known, c.labels[doc]) })
	model := must(doccluster.Cluster(ctx, permuted(c.texts, fitted), doccluster.Options{Seed: seed})).Model
	model.Strict = true

	var caught, kept []float64
	for at, a := range must(model.Assign(ctx, permuted(c.texts, held))) {
		if slices.Contains(known, c.labels[held[at]]) {
			kept = append(kept, oneIf(a.Cluster >= 0))
		} else {
			caught = append(caught, oneIf(a.Cluster < 0))
		}
	}
	return []float64{stat.Mean(caught, nil), stat.Mean(kept, nil)}
}

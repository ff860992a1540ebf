//go:build unix

package main

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/bench/internal/labelled"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/metrics"
)

const (
	// sublabelColumn holds a corpus's finer labels, if it has any.
	sublabelColumn = "sublabel"
	// A corpus with more labels than mostCoarseLabels has no need of finer ones.
	mostCoarseLabels = 50
	// subtopicsPerRoot, times the root of the number of documents, is as many subtopics as
	// a reader can use. NMI alone would reward ever more.
	subtopicsPerRoot = 3
)

// subtopics scores the finest level of a run with no flags, on the corpora that have fine labels.
func subtopics(all []*corpus) {
	markdown.Table("Subtopics, with no flags",
		"Corpus", "Against", "Classes", "Subtopics, seeds 1 to 3", "3√n", "NMI", "ARI")
	var nmis, aris []float64
	for _, c := range all {
		truth, kind := c.fineLabels()
		if truth == nil {
			continue
		}
		counts, nmi, ari := scoreSubtopics(c, truth)
		allowed := int(subtopicsPerRoot * math.Sqrt(float64(len(c.texts))))
		markdown.Row(c.name, kind, whole(labelled.Distinct(truth)), counts, whole(allowed), score(nmi), score(ari))
		nmis = append(nmis, nmi)
		aris = append(aris, ari)
	}
	markdown.Row("mean", "", "", "", "", score(stat.Mean(nmis, nil)), score(stat.Mean(aris, nil)))
}

// scoreSubtopics lists each seed's number of subtopics, and returns their mean scores.
func scoreSubtopics(c *corpus, truth []string) (counts string, nmi, ari float64) {
	var listed []string
	var nmis, aris []float64
	for _, fit := range c.unguidedFits() {
		scores := must(metrics.Compare(truth, fit.subtopics))
		listed = append(listed, whole(fit.subtopicCount))
		nmis = append(nmis, scores.NMI)
		aris = append(aris, scores.ARI)
	}
	return strings.Join(listed, ", "), stat.Mean(nmis, nil), stat.Mean(aris, nil)
}

// fineLabels returns what subtopics are scored against, or nil, and says which they are.
func (c *corpus) fineLabels() (labels []string, kind string) {
	if sublabels := c.sublabels(); sublabels != nil {
		return sublabels, "sublabels"
	}
	if c.k > mostCoarseLabels {
		return c.labels, "labels"
	}
	return nil, ""
}

// sublabels returns nil if the corpus has no such column.
func (c *corpus) sublabels() []string {
	reader := must(corpora.NewReader([]string{c.path}, corpora.Options{LabelColumn: sublabelColumn}))
	var sublabels []string
	for doc, err := range reader.Documents() {
		if err != nil {
			return nil // The corpus has been read once, so the column is at fault.
		}
		sublabels = append(sublabels, doc.Label)
	}
	if labelled.Distinct(sublabels) < 2 || slices.Equal(sublabels, c.labels) {
		return nil // A format with no columns gives its own labels, or none.
	}
	return sublabels
}

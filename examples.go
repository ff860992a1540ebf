package doccluster

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/scfs"
)

const (
	// examples is the number of typical documents that stand for a cluster. They are
	// picked from the shortlist that scores highest.
	examples  = 3
	shortlist = 40
)

// nearCopy is the cosine at which two documents say the same thing. The later bars are
// for a cluster that has nothing more varied.
var nearCopy = []float64{0.5, 0.8, 2}

// findExamples gives a cluster its highest-scoring documents, as far as they differ
// from each other and open with words of their own.
func (d *describer) findExamples(c *ClusterSummary, members []int, score func(row int) float64) {
	candidates := bestOf(members, score)
	for _, bar := range nearCopy {
		for _, row := range candidates {
			if len(c.ExampleRows) < examples && d.addsTo(c.ExampleRows, row, bar) {
				c.ExampleRows = append(c.ExampleRows, row)
			}
		}
	}
	c.Examples = []string{}
	for _, row := range c.ExampleRows {
		c.Examples = append(c.Examples, d.result.Assignments[row].ID)
	}
}

// bestOf returns the shortlist, best first. An equal score is taken for a copy, and
// passed over.
func bestOf(members []int, score func(row int) float64) []int {
	var rows []int
	var scores []float64
	falling := func(a, b float64) int { return cmp.Compare(b, a) }
	for _, row := range members {
		s := score(row)
		at, tied := slices.BinarySearchFunc(scores, s, falling)
		if !tied && at < shortlist {
			rows = firstOf(slices.Insert(rows, at, row), shortlist)
			scores = firstOf(slices.Insert(scores, at, s), shortlist)
		}
	}
	return rows
}

// addsTo reports whether a row would show a reader something beside those chosen.
// The paper's method, and a matrix, keep the highest scores whatever they are.
func (d *describer) addsTo(chosen []int, row int, bar float64) bool {
	c := d.result.Corpus
	if slices.Contains(chosen, row) {
		return false
	}
	if bar > 1 || d.weights.single == nil || c.Vectorizer == nil || d.result.Method == scfs.Paper {
		return true
	}
	if slices.ContainsFunc(chosen, func(other int) bool { return d.weights.cosine(row, other) >= bar }) {
		return false
	}
	return c.Excerpts == nil || c.Vectorizer.OwnWords(c.Excerpts[row]) != ""
}

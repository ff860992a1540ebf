package doccluster

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/scfs"
)

const (
	// examples is the number of typical documents that stand for a cluster. They are
	// picked from the shortlist that scores highest.
	examples  = 3
	shortlist = 40
	// Documents whose rows have this cosine say the same thing.
	nearCopy = 0.6
)

// findExamples gives a cluster its highest-scoring documents, as far as they differ
// from each other and open with words of their own.
func (r *Result) findExamples(c *ClusterSummary, members []int) {
	candidates := r.bestOf(members)
	for _, strict := range []bool{true, false} {
		for _, row := range candidates {
			if len(c.ExampleRows) == examples {
				break
			}
			if !slices.Contains(c.ExampleRows, row) && (!strict || r.addsTo(c.ExampleRows, row)) {
				c.ExampleRows = append(c.ExampleRows, row)
			}
		}
	}
	for _, row := range c.ExampleRows {
		c.Examples = append(c.Examples, r.Assignments[row].ID)
	}
}

// bestOf returns the shortlist, best first. An equal score is taken for a copy, and
// passed over.
func (r *Result) bestOf(members []int) []int {
	byScore := func(row int, score float64) int { return cmp.Compare(score, r.Assignments[row].Score) }
	var best []int
	for _, row := range members {
		at, tied := slices.BinarySearchFunc(best, r.Assignments[row].Score, byScore)
		if !tied && at < shortlist {
			best = firstOf(slices.Insert(best, at, row), shortlist)
		}
	}
	return best
}

// addsTo reports whether a row would show a reader something beside those chosen.
// The paper's method, and a matrix, keep the highest scores whatever they are.
func (r *Result) addsTo(chosen []int, row int) bool {
	c := r.Corpus
	weights := matrix.Behind(c.Matrix)
	if weights == nil || c.Vectorizer == nil || r.Method == scfs.Paper {
		return true
	}
	if slices.ContainsFunc(chosen, func(other int) bool { return cosine(weights, row, other) >= nearCopy }) {
		return false
	}
	return c.Excerpts == nil || c.Vectorizer.OwnWords(c.Excerpts[row]) != ""
}

// cosine returns the product of two rows of unit length.
func cosine(m *matrix.CSR[float32], a, b int) float32 {
	aIdx, aVal := m.Row(a)
	bIdx, bVal := m.Row(b)
	var product float32
	for e, j := range aIdx {
		if at, found := slices.BinarySearch(bIdx, j); found {
			product += aVal[e] * bVal[at]
		}
	}
	return product
}

package describe

import (
	"cmp"
	"slices"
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

// Typical returns the members that score highest, as far as they differ from each other and
// open with words of their own.
func (docs Documents) Typical(members []int, score func(document int) float64) (chosen []int) {
	candidates := bestOf(members, score)
	for _, bar := range nearCopy {
		for _, document := range candidates {
			if len(chosen) < examples && docs.addsTo(chosen, document, bar) {
				chosen = append(chosen, document)
			}
		}
	}
	return chosen
}

// bestOf returns the shortlist, best first. An equal score is taken for a copy, and
// passed over.
func bestOf(members []int, score func(document int) float64) []int {
	var best []int
	var scores []float64
	falling := func(a, b float64) int { return cmp.Compare(b, a) }
	for _, document := range members {
		s := score(document)
		at, tied := slices.BinarySearchFunc(scores, s, falling)
		if !tied && at < shortlist {
			best = firstOf(slices.Insert(best, at, document), shortlist)
			scores = firstOf(slices.Insert(scores, at, s), shortlist)
		}
	}
	return best
}

// addsTo reports whether a document would show a reader something beside those chosen.
// The paper's method, and a matrix, keep the highest scores whatever they are.
func (docs Documents) addsTo(chosen []int, document int, bar float64) bool {
	if slices.Contains(chosen, document) {
		return false
	}
	if bar > 1 || docs.Weights.single == nil || docs.Vectorizer == nil || docs.Plain {
		return true
	}
	if slices.ContainsFunc(chosen, func(other int) bool { return docs.Weights.cosine(document, other) >= bar }) {
		return false
	}
	return docs.Excerpts == nil || docs.Vectorizer.OwnWords(docs.Excerpts[document]) != ""
}

package language

import (
	"slices"
	"strings"
)

// LongestNonAnswer is the most words of a text that says nothing.
const LongestNonAnswer = 8

// NonAnswers recognise texts such as "N/A", "No comment" and "[No abstract
// available]", in several languages. They can be saved as JSON.
type NonAnswers struct {
	// Markers are negations and placeholders, of which such a text has one at least.
	// Its other words are Fillers or stop words. Both lists are sorted.
	Markers []string `json:"markers"`
	Fillers []string `json:"fillers"`
}

// KnownNonAnswers returns today's lists.
func KnownNonAnswers() *NonAnswers {
	return &NonAnswers{Markers: list("nonanswers-markers"), Fillers: list("nonanswers-fillers")}
}

// Match reports whether a text of count words says nothing.
func (n *NonAnswers) Match(count int, word func(at int) string, terms *Terms) bool {
	if count > LongestNonAnswer {
		return false
	}
	marked := false
	for at := range count {
		w := word(at)
		switch {
		case has(n.Markers, w) || strings.HasSuffix(w, "n't"):
			marked = true
		case !terms.stopWords[w] && !has(n.Fillers, w):
			return false
		}
	}
	return marked
}

func has(sorted []string, word string) bool {
	_, found := slices.BinarySearch(sorted, word)
	return found
}

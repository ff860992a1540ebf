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
	// Answers, sorted, say something when they stand alone: "No" in a survey that has "Yes".
	Answers []string `json:"answers,omitempty"`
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
	if count == 1 && has(n.Answers, word(0)) {
		return false
	}
	marked := false
	for at := range count {
		w := word(at)
		switch {
		case n.IsMarker(w):
			marked = true
		case !terms.stopWords[w] && !n.IsFiller(w):
			return false
		}
	}
	return marked
}

// IsMarker reports whether a word is a negation or a placeholder.
func (n *NonAnswers) IsMarker(word string) bool {
	return has(n.Markers, word) || strings.HasSuffix(word, "n't")
}

// IsFiller reports whether a word may stand beside a marker and still say nothing.
func (n *NonAnswers) IsFiller(word string) bool { return has(n.Fillers, word) }

func has(sorted []string, word string) bool {
	_, found := slices.BinarySearch(sorted, word)
	return found
}

package report

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tfidf"
)

// A highlighter finds a cluster's terms in a text, in any of their forms. It asks the
// vectorizer for each word's column, since only that has the stems that the fit learnt.
type highlighter struct {
	vectorizer *tfidf.Vectorizer
	mixed      bool               // the documents are in several languages
	columns    map[int]bool       // of the terms' words
	negated    map[int]bool       // the columns of the terms that are negated words
	negation   *language.Negation // of the main language, if any of the terms is negated
	unspaced   []string           // the terms of scripts with no spaces, which are sought as they are
}

// A span is a range of a text's bytes.
type span struct{ start, end int }

// newHighlighter needs a result that came from text.
func newHighlighter(r *doccluster.Result, terms []doccluster.Term) *highlighter {
	h := &highlighter{vectorizer: r.Corpus.Vectorizer, mixed: len(r.Languages) > 1, columns: map[int]bool{}}
	h.negated = map[int]bool{}
	spaced := map[string]bool{}
	stems := h.vectorizer.Terms()
	for _, t := range terms {
		column := slices.Index(r.Corpus.Terms, t.Term)
		if column >= 0 && !isUnspaced(t.Term) && language.IsNegated(stems[column].Stem) {
			main, _ := language.Find(r.Language)
			h.negation = main.Negation
			h.negated[column] = true
			continue
		}
		for _, word := range strings.Fields(t.Term) {
			if isUnspaced(word) {
				h.unspaced = append(h.unspaced, word)
			} else {
				spaced[word] = true
			}
		}
	}
	for column, term := range r.Corpus.Terms {
		if spaced[term] {
			h.columns[column] = true
		}
	}
	for word := range spaced { // A phrase may hold a word in a form other than its commonest.
		for column := range h.weigh(word) {
			h.columns[column] = true
		}
	}
	return h
}

func isUnspaced(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return words.Unspaced(first)
}

// weigh returns a text's weights by column. One that the vectorizer refuses has none.
func (h *highlighter) weigh(text string) map[int]float64 {
	row, err := h.vectorizer.Transform([]string{text})
	if err != nil {
		return nil
	}
	weights := map[int]float64{}
	row.DoNonZero(func(_, column int, weight float64) { weights[column] = weight })
	return weights
}

// split cuts a text into parts, of which every second is one of the terms.
func (h *highlighter) split(text string) []string {
	var parts []string
	done := 0
	for _, s := range merged(slices.Concat(h.findSpaced(text), h.findNegated(text), h.findUnspaced(text))) {
		parts = append(parts, text[done:s.start], text[s.start:s.end])
		done = s.end
	}
	return append(parts, text[done:])
}

func (h *highlighter) findSpaced(text string) []span {
	var inText map[int]float64
	if h.mixed {
		inText = h.weigh(text)
	}
	var found []span
	for _, s := range wordsOf(text) {
		word := text[s.start:s.end]
		if isUnspaced(word) {
			continue
		}
		isTerm := h.gainsTerm(nil, h.weigh(word))
		if !isTerm && h.mixed {
			// A word on its own is stemmed as the main language. One more of it at the
			// end of its text is stemmed as that text is.
			isTerm = h.gainsTerm(inText, h.weigh(text+"\n\n"+word))
		}
		if isTerm {
			found = append(found, s)
		}
	}
	return found
}

// findNegated finds each negation that is one of the terms, in the fewest words that make it.
func (h *highlighter) findNegated(text string) (found []span) {
	if h.negation == nil {
		return nil
	}
	all := wordsOf(text)
	for at, word := range all {
		if !h.negation.Negates(strings.ToLower(strings.ReplaceAll(text[word.start:word.end], "’", "'"))) {
			continue
		}
		var tries []span
		for distance := 1; distance < language.LongestScope; distance++ {
			ahead, behind := all[min(at+distance, len(all)-1)], all[max(at-distance, 0)]
			tries = append(tries, span{start: word.start, end: ahead.end}, span{start: behind.start, end: word.end})
		}
		if first := slices.IndexFunc(tries, func(s span) bool { return h.isNegatedTerm(text[s.start:s.end]) }); first >= 0 {
			found = append(found, tries[first])
		}
	}
	return found
}

func (h *highlighter) isNegatedTerm(words string) bool {
	for column := range h.weigh(words) {
		if h.negated[column] {
			return true
		}
	}
	return false
}

// gainsTerm reports whether one of the terms weighs more after than before.
func (h *highlighter) gainsTerm(before, after map[int]float64) bool {
	for column, weight := range after {
		if h.columns[column] && weight > before[column] {
			return true
		}
	}
	return false
}

func (h *highlighter) findUnspaced(text string) []span {
	var found []span
	for _, term := range h.unspaced {
		end := 0
		for strings.Contains(text[end:], term) {
			start := end + strings.Index(text[end:], term)
			end = start + len(term)
			found = append(found, span{start: start, end: end})
		}
	}
	return found
}

// hideMarkup blanks the signs that open a tag or close an entity, and moves no other byte.
var hideMarkup = strings.NewReplacer("<", " ", ";", " ")

// wordsOf returns the place of each word. The text has lost its markup already, so what
// looks like more is the writer's own, and the scanner must not take it out.
func wordsOf(text string) []span {
	plain := hideMarkup.Replace(text)
	scanner := words.NewScanner("", words.Standard)
	scanner.Scan(plain)
	if scanner.Source != plain {
		return nil
	}
	spans := make([]span, scanner.Len())
	for at := range spans {
		spans[at].start, spans[at].end = scanner.Span(at)
	}
	return spans
}

// merged puts spans in order, and joins those that overlap.
func merged(spans []span) []span {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	var joined []span
	for _, s := range spans {
		last := len(joined) - 1
		if last >= 0 && s.start < joined[last].end {
			joined[last].end = max(joined[last].end, s.end)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

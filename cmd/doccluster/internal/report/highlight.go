package report

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tfidf"
)

// A formFinder finds the ways in which some texts write some terms, so that a page can mark them. It asks
// the vectorizer for each word's column, since only that has the stems that the fit learnt.
type formFinder struct {
	vectorizer *tfidf.Vectorizer
	mixed      bool               // the documents are in several languages
	negation   *language.Negation // of the main language, or nil
	stems      []tfidf.Term
	columnOf   map[string]int             // by a term's text
	weighed    map[string]map[int]float64 // for each word or short phrase so far
}

// newFormFinder needs a result that came from text.
func newFormFinder(r *doccluster.Result) *formFinder {
	main, _ := language.Find(r.Language)
	f := &formFinder{vectorizer: r.Corpus.Vectorizer, mixed: len(r.Languages) > 1, negation: main.Negation}
	f.stems = f.vectorizer.Terms()
	f.weighed = map[string]map[int]float64{}
	f.columnOf = map[string]int{}
	for column, term := range r.Corpus.Terms {
		f.columnOf[term] = column
	}
	return f
}

// A highlighter is a formFinder for one topic's terms.
type highlighter struct {
	*formFinder
	columns  map[int]bool    // of the terms' words
	openings map[string]bool // of those words
	negated  map[int]bool    // the columns of the terms that are negated words
	isTried  map[string]bool // for each word so far
}

// A span is a range of a text's bytes.
type span struct{ start, end int }

// formsIn returns those of the terms, in lower case and in order.
func (f *formFinder) formsIn(texts []string, terms []doccluster.Term) []string {
	h := &highlighter{formFinder: f, columns: map[int]bool{}, openings: map[string]bool{}}
	h.negated = map[int]bool{}
	h.isTried = map[string]bool{}
	forms := map[string]bool{}
	for _, t := range terms {
		for _, form := range h.add(t.Term) {
			forms[strings.ToLower(form)] = true
		}
	}
	for _, text := range texts {
		text, all := wordsOf(text)
		for _, s := range slices.Concat(h.findSpaced(text, all), h.findNegated(text, all)) {
			forms[strings.ToLower(text[s.start:s.end])] = true
		}
	}
	return slices.Sorted(maps.Keys(forms))
}

// add makes h seek a term, and returns the forms that it has in any case.
func (h *highlighter) add(term string) (forms []string) {
	column, isColumn := h.columnOf[term]
	if isColumn && !isUnspaced(term) && language.IsNegated(h.stems[column].Stem) {
		h.negated[column] = true
		return []string{term}
	}
	for _, word := range strings.Fields(term) {
		column, isColumn := h.columnOf[word]
		if isColumn {
			h.columns[column] = true
		}
		for column := range h.weighShort(word) { // A phrase may hold a word in a form other than its commonest.
			h.columns[column] = true
		}
		h.openings[openingOf(word)] = true
		if isColumn || isUnspaced(word) {
			forms = append(forms, word)
		}
	}
	return forms
}

// openingOf returns as much of a word as all its forms have.
func openingOf(word string) string {
	const letters = 3
	return string(firstOf([]rune(strings.ToLower(word)), letters))
}

func isUnspaced(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return words.Unspaced(first)
}

// weigh returns a text's weights by column. One that the vectorizer refuses has none.
func (f *formFinder) weigh(text string) map[int]float64 {
	row, err := f.vectorizer.Transform([]string{text})
	if err != nil {
		return nil
	}
	weights := map[int]float64{}
	row.DoNonZero(func(_, column int, weight float64) { weights[column] = weight })
	return weights
}

// weighShort is weigh for what is likely to come again.
func (f *formFinder) weighShort(text string) map[int]float64 {
	weights, isKnown := f.weighed[text]
	if !isKnown {
		weights = f.weigh(text)
		f.weighed[strings.Clone(text)] = weights
	}
	return weights
}

// findSpaced finds each form once.
func (h *highlighter) findSpaced(text string, all []span) (found []span) {
	for _, s := range all {
		word := text[s.start:s.end]
		if h.isTried[word] {
			continue
		}
		h.isTried[word] = true
		isTerm := h.gainsTerm(nil, h.weighShort(word))
		if !isTerm && h.mixed && h.openings[openingOf(word)] {
			// A word on its own is stemmed as the main language. One more of it at the
			// end of its text is stemmed as that text is.
			isTerm = h.gainsTerm(h.weigh(text), h.weigh(text+"\n\n"+word))
		}
		if isTerm && !isUnspaced(word) {
			found = append(found, s)
		}
	}
	return found
}

// findNegated finds each negation that is one of the terms, in the fewest words that make it.
func (h *highlighter) findNegated(text string, all []span) (found []span) {
	if h.negation == nil || len(h.negated) == 0 {
		return nil
	}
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
	for column := range h.weighShort(words) {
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

// wordsOf returns a text without its markup, and the place of each word in that.
func wordsOf(text string) (plain string, spans []span) {
	scanner := words.NewScanner("", words.Standard)
	scanner.Scan(text)
	spans = make([]span, scanner.Len())
	for at := range spans {
		spans[at].start, spans[at].end = scanner.Span(at)
	}
	return scanner.Source, spans
}

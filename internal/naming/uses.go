package naming

import (
	"strings"

	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

// reach is the words on either side of a term that could join it.
const reach = longestWords - 1

// A word is one word of a text.
type word struct {
	folded     string // empty if it cannot be in a phrase with the term
	start, end int    // in the text
	opens      bool   // it opens a sentence, so its capital says nothing
}

// A use is one place where a term stands, at words[reach].
type use struct {
	text   int
	source string
	words  [2*reach + 1]word
}

// findUses returns those of each term.
func findUses(terms, texts []string, v Vocabulary) [][]*use {
	wanted := newTermSet(terms)
	uses := make([][]*use, len(terms))
	s := words.NewScanner("", words.Standard)
	s.Revised = true
	for number, text := range texts {
		s.Scan(text)
		for i := range s.Len() {
			if at, isTerm := wanted.find(s.Word(i)); isTerm && !s.Marks[i].Has(words.Pair) {
				uses[at] = append(uses[at], useAt(s, number, i, v))
			}
		}
	}
	return uses
}

// A termSet finds the place of a word among a few terms.
type termSet struct {
	place map[string]int
	// lengths has, for each first byte, a bit for the length of each term. That spares
	// nearly all other words the map.
	lengths [256]uint32
}

func lengthBit(length int) uint32 { return 1 << (length % 32) }

func newTermSet(terms []string) *termSet {
	set := &termSet{place: map[string]int{}}
	for at, term := range terms {
		set.add(term, at)
		// The scanner leaves a lone capital as it is, and some acronyms.
		if upper := strings.ToUpper(term); len(term) == 1 || words.IsAcronym(upper) {
			set.add(upper, at)
		}
	}
	return set
}

func (t *termSet) add(term string, at int) {
	if term != "" {
		t.place[term] = at
		t.lengths[term[0]] |= lengthBit(len(term))
	}
}

func (t *termSet) find(word []byte) (at int, found bool) {
	if len(word) == 0 || t.lengths[word[0]]&lengthBit(len(word)) == 0 {
		return 0, false
	}
	at, found = t.place[string(word)]
	return at, found
}

func useAt(s *words.Scanner, text, i int, v Vocabulary) *use {
	u := &use{text: text, source: s.Source}
	take := func(other int) {
		start, end := s.Span(other)
		opens := s.Marks[other].StartsSegment()
		u.words[reach+other-i] = word{folded: foldedAt(s, other), start: start, end: end, opens: opens}
	}
	take(i)
	if isNearNegation(s, i, v) { // "Not working properly" is no use of "working properly".
		return u
	}
	for left := i - 1; left >= max(i-reach, 0) && adjoin(s, left); left-- {
		take(left)
	}
	for right := i + 1; right <= min(i+reach, s.Len()-1) && adjoin(s, right-1); right++ {
		take(right)
	}
	return u
}

// isNearNegation reports whether word i, or one that could make a pair with it, may be negated.
func isNearNegation(s *words.Scanner, i int, v Vocabulary) bool {
	for at := i; at > max(i-language.LongestScope, 0) && s.Marks[at].Joined(); at-- {
		if v.Negates(foldedAt(s, at-1)) {
			return true
		}
	}
	for at := i + 1; at <= min(i+reach, s.Len()-1) && s.Marks[at].Joined(); at++ {
		if v.Negates(foldedAt(s, at)) {
			return true
		}
	}
	return false
}

// foldedAt returns word i, with no copy if the text has it so.
func foldedAt(s *words.Scanner, i int) string {
	start, end := s.Span(i)
	if written := s.Source[start:end]; written == string(s.Word(i)) {
		return written
	}
	return string(s.Word(i))
}

// adjoin reports whether only a space or a hyphen parts word i from the next.
func adjoin(s *words.Scanner, i int) bool {
	if s.Marks[i].Has(words.Pair) || s.Marks[i+1].Has(words.Pair) {
		return false
	}
	_, end := s.Span(i)
	start, _ := s.Span(i + 1)
	return start == end+1 && (s.Source[end] == ' ' || s.Source[end] == '-')
}

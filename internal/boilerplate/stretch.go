package boilerplate

import "github.com/doccluster/doccluster/internal/words"

const (
	// Keys belong together if neither is in alikeFactor times as many documents as the
	// other. That parts a footer from a common last word of the text before it.
	alikeFactor = 3
	// slotWords may lie between two parts of one passage, if they are names or numbers.
	slotWords = 4
	// A run fills a segment if it is fillTenths of it.
	fillTenths = 7
)

// A stretch is a part of one document that many others have too.
type stretch struct {
	span
	keys      []Key
	documents int  // that have the last of its keys
	whole     bool // it is one or more whole segments
	heading   bool // it is one segment, and a colon ends it
	named     bool // its names vary
	greeting  bool // it opens with a greeting
	framing   bool // it leaves room in its sentence for ordinary words
	chained   bool // it is a likely passage only because it goes on from one
	open      int  // so many of its last words may be anything
}

func alike(a, b int) bool { return a < alikeFactor*b && b < alikeFactor*a }

// stretches returns the parts of doc that have frequent keys, in order.
func (f *frequencies) stretches(doc []Word) []stretch {
	var found []stretch
	for s := range segments(doc) {
		for _, next := range f.inSegment(doc, s) {
			next.heading = next.whole && s.end < len(doc) && doc[s.end].Mark.Gap() == words.Colon
			last := len(found) - 1
			if last >= 0 && found[last].isProse() && next.isProse() && found[last].leadsTo(next, doc) {
				found[last].absorb(next)
			} else {
				found = append(found, next)
			}
		}
	}
	return found
}

// isProse reports whether s may be joined with the segments beside it.
func (s stretch) isProse() bool { return s.whole && !s.heading }

// inSegment returns the whole segment if it recurs, and otherwise its runs that do.
func (f *frequencies) inSegment(doc []Word, s span) []stretch {
	runs := f.runs(doc, s)
	whole := stretch{span: s, whole: true}
	exact, skeleton := segmentKeys(doc[s.start:s.end])
	if skeleton != 0 && allVary(doc[s.start+1:s.end]) && !isGreeting(doc, s) && !isDated(doc[s.start:s.end]) {
		skeleton = 0
	}
	whole.documents = max(f.of(exact), f.of(skeleton))
	if whole.documents == 0 {
		for at, run := range runs {
			runs[at].whole = 10*run.len() >= fillTenths*s.len()
			runs[at].framing = !allVary(doc[s.start:run.start]) || !allVary(doc[run.end:s.end])
		}
		return runs
	}
	// A skeleton that hardly ever varies says no more than the exact key does.
	if f.of(skeleton) > 2*f.of(exact) {
		whole.keys = []Key{skeleton}
		whole.named = true
		whole.greeting = isGreeting(doc, s)
	} else {
		whole.keys = []Key{exact}
	}
	for _, run := range runs {
		if alike(run.documents, whole.documents) {
			whole.keys = append(whole.keys, run.keys...)
		}
	}
	return []stretch{whole}
}

// isGreeting finds "Hi Anna," on a line of its own, and "Thanks, Anna": a word and a name.
func isGreeting(doc []Word, s span) bool {
	if s.len() < 2 || !allVary(doc[s.start+1:s.end]) {
		return false
	}
	endsInComma := s.end < len(doc) && doc[s.end].Mark.Gap() == words.Greeting
	return endsInComma || doc[s.start+1].Mark.Gap() == words.Punctuation
}

// isDated finds "Copyright 2009 Bob Chen": a word, a number and a name.
func isDated(segment []Word) bool {
	return len(segment) == greetingWords && segment[1].Hash == anyNumber
}

// runs chains the frequent shingles of a segment.
func (f *frequencies) runs(doc []Word, s span) []stretch {
	var runs []stretch
	shingles := f.shingles(doc, s)
	for at, next := range shingles {
		if isEdge(shingles, at) {
			continue
		}
		if last := len(runs) - 1; last >= 0 && runs[last].leadsTo(next, doc) {
			runs[last].absorb(next)
		} else {
			runs = append(runs, next)
		}
	}
	return runs
}

func (f *frequencies) shingles(doc []Word, s span) []stretch {
	var found []stretch
	for at := s.start; at+shingleWords <= s.end; at++ {
		k := shingleKey(doc[at:])
		documents := f.of(k)
		if documents > 0 && numbersIn(doc[at:at+shingleWords]) <= shingleWords-leastFixed {
			found = append(found, stretch{span: span{start: at, end: at + shingleWords}, keys: []Key{k}, documents: documents})
		}
	}
	return found
}

// isEdge reports whether a shingle is only the edge of much commoner ones, and a name or
// whatever else stands beside them.
func isEdge(shingles []stretch, at int) bool {
	s := shingles[at]
	own := s.span
	for _, other := range shingles[max(at-shingleWords+1, 0):min(at+shingleWords, len(shingles))] {
		switch {
		case other.documents < alikeFactor*s.documents:
		case other.start < s.start:
			own.start = max(own.start, other.end)
		default:
			own.end = min(own.end, other.start)
		}
	}
	return own.len() <= nameWords
}

// leadsTo reports whether next goes on with the same passage as s.
func (s stretch) leadsTo(next stretch, doc []Word) bool {
	if !alike(s.documents, next.documents) || next.start-s.end > slotWords {
		return false
	}
	for at := s.end; at < next.start; at++ {
		if !doc[at].varies() || doc[at].Mark.Gap() == words.Colon {
			return false
		}
	}
	return true
}

func (s *stretch) absorb(next stretch) {
	s.end = next.end
	s.documents = next.documents
	s.named = s.named && next.named
	s.framing = s.framing && next.framing
	s.keys = append(s.keys, next.keys...)
}

func numbersIn(run []Word) int {
	n := 0
	for _, w := range run {
		if w.Hash == anyNumber {
			n++
		}
	}
	return n
}

// length counts the words of a run. Two pairs of characters make about one.
func length(run []Word) int {
	halves := 0
	for _, w := range run {
		halves += 2
		if w.Mark.Has(words.Pair) {
			halves--
		}
	}
	return (halves + 1) / 2
}

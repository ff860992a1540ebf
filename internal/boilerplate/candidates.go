package boilerplate

import (
	"slices"

	"github.com/doccluster/doccluster/internal/words"
)

const (
	// longWords recur by design. Fewer may just be the way to say something.
	longWords = 8
	// formHeadings make a document a form. One alone may be a title's topic.
	formHeadings = 2
	// A few opening words are more than a turn of phrase if one of every openingOneIn
	// documents has them. In a small corpus it takes openingDocuments to tell.
	openingOneIn     = 5
	openingDocuments = 40
)

// A candidate is a key that may be boilerplate, with counts over the documents that have it.
type candidate struct {
	key     Key
	last    int // the last document that was counted, from 1
	support int // documents in which the key is part of a likely passage

	supporters []int32  // those of them that also have words of their own
	example    stretch  // in the first supporter
	words      []uint32 // the telling ids of the example, sorted
	// Of the supporters, those in which the passage is under shingleWords, is long and
	// whole, is a heading of a form, or is chained.
	short, long, inForm, chained int

	copies int // of all the documents in its support
	alone  int // of those that open with the passage, and have no words of their own
}

// most reports whether a count is of most of the supporters.
func (cand *candidate) most(count int) bool { return 2*count > len(cand.supporters) }

// A splitDocument is one document, cut into likely passages and the rest.
type splitDocument struct {
	found  []stretch
	own    []uint32 // the telling ids outside them
	hasOwn bool
}

func (l *learner) split(doc Document) splitDocument {
	found := l.frequencies.stretches(doc.Words)
	if closing, ok := l.closings.find(doc.Words); ok {
		found = l.endWith(found, closing, doc.Words)
	}
	found = l.likelyPassages(found, doc.Words)
	own, hasOwn := l.ownWords(doc, found)
	return splitDocument{found: found, own: own, hasOwn: hasOwn}
}

// countSupport counts document i for the keys of its likely passages.
func (l *learner) countSupport(i int, r splitDocument) {
	doc := l.docs[i]
	headings := 0
	for _, s := range r.found {
		if s.heading {
			headings++
		}
	}

	isFirst := true
	for _, s := range r.found {
		words := l.tellingWords(doc, s)
		if len(words) == 0 {
			continue
		}
		for _, id := range words {
			l.inStretches[id]++
		}
		for _, k := range s.keys {
			cand := l.countFor(k, i)
			switch {
			case cand == nil:
			case r.hasOwn:
				cand.addSupporter(i, s, words)
				cand.describe(s, length(doc.Words[s.start:s.end]), headings)
			case isFirst:
				cand.alone += doc.Copies
			}
		}
		isFirst = false
	}
}

// likelyPassages keeps the stretches that may be passages, and those that go on from one
// after a few words or none.
func (l *learner) likelyPassages(found []stretch, doc []Word) []stretch {
	keep := make([]bool, len(found))
	for at, s := range found {
		found[at].chained = !l.mayBePassage(s, doc)
		keep[at] = !found[at].chained || at > 0 && keep[at-1] && l.areChained(found[at-1], s)
	}
	for at := len(found) - 2; at >= 0; at-- {
		keep[at] = keep[at] || keep[at+1] && l.areChained(found[at], found[at+1])
	}
	likely := found[:0]
	for at, s := range found {
		if keep[at] {
			likely = append(likely, s)
		}
	}
	return likely
}

func (l *learner) areChained(s, next stretch) bool {
	return next.start-s.end <= slotWords && alike(s.documents, next.documents) && s.documents >= l.common
}

// mayBePassage is false of a few words in the middle of a sentence, which are a phrase.
func (l *learner) mayBePassage(s stretch, doc []Word) bool {
	opens := s.start == 0 && s.documents >= max(openingDocuments, len(l.docs)/openingOneIn)
	closes := s.end == len(doc) && (!goesOn(doc, s.start) || s.documents >= l.common)
	return s.whole || opens || closes || length(doc[s.start:s.end]) >= longWords
}

// goesOn reports whether a word continues its sentence, with no sign that something was pasted
// on there. A few writers may well end their own sentences alike.
func goesOn(doc []Word, at int) bool {
	return doc[at].Mark.Gap() == words.Blank && !doc[at].Mark.Has(words.Capital)
}

// countFor counts document i for a key. It returns the candidate, or nil if i was counted before.
func (l *learner) countFor(k Key, i int) *candidate {
	cand := l.candidateOf[k]
	if cand == nil {
		cand = &candidate{key: k}
		l.candidateOf[k] = cand
		l.candidates = append(l.candidates, cand)
	}
	if cand.last == i+1 {
		return nil
	}
	cand.last = i + 1
	cand.support++
	cand.copies += l.docs[i].Copies
	return cand
}

func (cand *candidate) addSupporter(i int, s stretch, words []uint32) {
	if len(cand.supporters) == 0 {
		cand.example = s
		cand.words = words
	}
	cand.supporters = append(cand.supporters, int32(i))
}

func (cand *candidate) describe(s stretch, length, headings int) {
	if length < shingleWords {
		cand.short++
	}
	if s.whole && !s.framing && length >= longWords {
		cand.long++
	}
	if s.chained {
		cand.chained++
	}
	if s.heading && headings >= formHeadings {
		cand.inForm++
	}
}

// tellingWords returns the ids of the fixed words of a stretch that could be terms.
// The first word of a greeting stands in for its name.
func (l *learner) tellingWords(doc Document, s stretch) []uint32 {
	var ids []uint32
	for at := s.start; at < s.end-s.open; at++ {
		w := doc.Words[at]
		varies := w.Hash == anyNumber || s.named && at > s.start && w.varies()
		if l.telling[doc.IDs[at]] && !varies || s.greeting && at == s.start {
			ids = append(ids, doc.IDs[at])
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// ownWords returns the telling words outside the stretches. A document has words of
// its own only if some of them do more than fill the gaps in a sentence.
func (l *learner) ownWords(doc Document, found []stretch) (own []uint32, hasOwn bool) {
	own = make([]uint32, 0, len(doc.IDs))
	for s := range segments(doc.Words) {
		before := len(own)
		free := 0
		for at := s.start; at < s.end; at++ {
			for len(found) > 0 && found[0].end <= at {
				found = found[1:]
			}
			if len(found) > 0 && found[0].start <= at {
				continue
			}
			free++
			if l.telling[doc.IDs[at]] {
				own = append(own, doc.IDs[at])
			}
		}
		standsAlone := free == s.len() || free >= shingleWords
		hasOwn = hasOwn || standsAlone && len(own) > before
	}
	return own, hasOwn
}

const (
	// A passage is what its documents are about if one in aloneOneIn says nothing else.
	aloneOneIn = 4
	// Documents that are topicalContrast times as alike to each other as to the rest share a
	// topic, or at least an author or a style.
	topicalContrast = 1.5
	// They share the passage's own topic if they repeat its words by topicalExcess.
	topicalExcess = 0.25
	// A phrase is part of the passage beside it only if it is hardly ever elsewhere.
	chainedShare = 0.9
)

// hasSupport reports whether a key is in a likely passage in enough documents, and in most that have it.
func (l *learner) hasSupport(cand *candidate) bool {
	share := 0.5
	if cand.most(cand.chained) {
		share = chainedShare
	}
	return len(cand.supporters) >= l.least && float64(cand.support) >= share*float64(l.frequencies.of(cand.key))
}

// isTopic reports whether a key's passage must stay. The shorter it is, the less it takes.
func (l *learner) isTopic(cand *candidate) bool {
	example := l.docs[cand.supporters[0]].IDs[cand.example.start:cand.example.end]
	switch {
	case cand.example.whole && l.saysNothing(example):
		return false
	case cand.most(cand.short) && !slices.ContainsFunc(cand.words, l.isFormulaic):
		return true
	case cand.most(cand.inForm):
		return false
	case aloneOneIn*cand.alone >= cand.copies:
		return true
	case cand.most(cand.long) && l.meter.ExcessUse(cand.supporters, cand.words) < topicalExcess:
		return false
	}
	return l.contrast(cand.supporters) >= topicalContrast
}

// isFormulaic reports whether a word stands in recurring stretches at least as often as
// it does elsewhere.
func (l *learner) isFormulaic(id uint32) bool { return l.inStretches[id] >= l.meter.Uses(id) }

// contrast remembers its answers, since the keys of one passage have the same supporters.
func (l *learner) contrast(supporters []int32) float64 {
	var k Key
	for _, i := range supporters {
		k = k.then(uint32(i) + 1)
	}
	if _, known := l.contrasts[k]; !known {
		l.contrasts[k] = l.meter.Contrast(supporters)
	}
	return l.contrasts[k]
}

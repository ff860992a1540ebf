package boilerplate

import "slices"

// A closing is a footer that is known only by two words and their distance from the
// document's end, as in "posted by anna novak on monday". Whatever follows them may
// vary, so it needs no capitals and no line of its own.
const (
	shortestClosing = 3
	longestClosing  = 8
	// So little evidence will do only for what is common: in one of every commonOneIn
	// documents, and in commonDocuments.
	commonOneIn     = 50
	commonDocuments = 20
)

// closingStarts returns the places in doc at which a closing could start.
func closingStarts(doc []Word) span {
	return span{start: max(len(doc)-longestClosing, 0), end: max(len(doc)-shortestClosing+1, 0)}
}

// closingKey returns the key of a document's last words.
func closingKey(last []Word) Key {
	return closingSeed.then(last[0].Hash).then(last[1].Hash).then(uint32(len(last)))
}

// closings counts the documents that have each key of a closing.
type closings map[Key]int

// countClosings finds the words that mostly stand at one distance from the end, and
// counts the closings that they start.
func (l *learner) countClosings() closings {
	atDistance := make([][longestClosing + 1]int32, len(l.telling))
	for _, doc := range l.docs {
		starts := closingStarts(doc.Words)
		for at := starts.start; at < starts.end; at++ {
			atDistance[doc.IDs[at]][len(doc.IDs)-at]++
		}
	}
	isFixed := make([]bool, len(l.telling))
	for id := range isFixed {
		most := int(slices.Max(atDistance[id][:]))
		isFixed[id] = l.telling[id] && most >= l.common && 2*most > l.uses[id]
	}

	counted := closings{}
	for _, doc := range l.docs {
		starts := closingStarts(doc.Words)
		for at := starts.start; at < starts.end; at++ {
			if isFixed[doc.IDs[at]] {
				counted[closingKey(doc.Words[at:])]++
			}
		}
	}
	return counted
}

// find returns the longest of doc's closings that are about as frequent as any. A
// rarer one starts with a name.
func (c closings) find(doc []Word) (found stretch, ok bool) {
	if len(c) == 0 {
		return stretch{}, false
	}
	starts := closingStarts(doc)
	for at := starts.start; at < starts.end; at++ {
		k := closingKey(doc[at:])
		if c[k] >= leastDocuments && c[k] >= alikeFactor*found.documents {
			found = stretch{span: span{start: at, end: len(doc)}, keys: []Key{k}, documents: c[k]}
			found.open = found.len() - 1
		}
	}
	return found, found.documents > 0
}

// endWith adds a closing to the stretches of doc. If a likely passage starts no later and
// is as frequent, it says more exactly what recurs. Otherwise the closing replaces
// what it overlaps.
func (l *learner) endWith(found []stretch, closing stretch, doc []Word) []stretch {
	first := slices.IndexFunc(found, func(s stretch) bool { return s.end > closing.start })
	if first < 0 {
		return append(found, closing)
	}
	s := &found[first]
	leads := s.start <= closing.start && 2*s.documents > closing.documents
	if leads && l.mayBePassage(*s, doc) {
		if s.end == len(doc) {
			s.keys = append(s.keys, closing.keys...)
		}
		return found
	}
	if leads {
		closing.start = s.start
		closing.keys = append(closing.keys, s.keys...)
	}
	return append(found[:first], closing)
}

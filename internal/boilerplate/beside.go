package boilerplate

import "slices"

const (
	// nameWords is how far from a passage a name that belongs to it may reach.
	nameWords = 2
	// A word is such a name if it stands there in leastBeside documents, and if under one
	// in strayOneIn of its uses are neither there nor in a passage.
	leastBeside = 3
	strayOneIn  = 5
	// leastOther telling words must remain. Otherwise those beside the passage are the text.
	leastOther = 2
)

// namesBeside finds the words that hardly occur but at the edge of a common stretch, as
// the writer's name does in a byline. It returns the documents that have each there, by id.
func (l *learner) namesBeside(splits []splitDocument) map[uint32][]int32 {
	beside := map[uint32][]int32{}
	bound := make([]int, len(l.telling))
	for i, r := range splits {
		doc := l.docs[i]
		for _, s := range r.found {
			if s.documents < l.common {
				continue
			}
			for _, id := range doc.IDs[s.start:s.end] {
				bound[id]++
			}
			near := l.tellingBeside(doc, s.span)
			if len(r.own)-len(near) < leastOther {
				continue
			}
			for _, id := range near {
				bound[id]++
				beside[id] = append(beside[id], int32(i))
			}
		}
	}
	for id, docs := range beside {
		if len(docs) < leastBeside || strayOneIn*(l.uses[id]-bound[id]) >= l.uses[id] {
			delete(beside, id)
		}
	}
	return beside
}

// tellingBeside returns the telling ids on both sides of s, in its own segments.
func (l *learner) tellingBeside(doc Document, s span) []uint32 {
	wide := widen(doc.Words, s, func(int) bool { return true })
	near := slices.Concat(doc.IDs[wide.start:s.start], doc.IDs[s.end:wide.end])
	return slices.DeleteFunc(near, func(id uint32) bool { return !l.telling[id] })
}

// widen extends s at each end by up to nameWords words that it may take, within a segment.
func widen(doc []Word, s span, mayTake func(at int) bool) span {
	for range nameWords {
		if s.start > 0 && !doc[s.start].Mark.StartsSegment() && mayTake(s.start-1) {
			s.start--
		}
		if s.end < len(doc) && !doc[s.end].Mark.StartsSegment() && mayTake(s.end) {
			s.end++
		}
	}
	return s
}

// nonTopicalNames returns the hashes of those names that go with no topic.
func (l *learner) nonTopicalNames(beside map[uint32][]int32) []uint32 {
	var hashes []uint32
	for id, docs := range beside {
		docs = slices.Compact(docs)
		if l.meter.HasWords(docs) && l.meter.Lift(docs) < nameLift {
			first := l.docs[docs[0]]
			hashes = append(hashes, first.Words[slices.Index(first.IDs, id)].Hash)
		}
	}
	slices.Sort(hashes)
	return hashes
}

package boilerplate

import (
	"slices"

	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// A word is in common use if more than one in freeOneIn of its uses are outside passages.
	freeOneIn = 3
	// There are many names, and some would pass for topics by chance, so the bar is high.
	nameDocuments = 20
	nameLift      = 3
)

// topicalNames returns the words that vary inside passages but are no mere names,
// such as the product in "I need help with Outlook": those that are in common use,
// and those that go with a topic.
func (l *learner) topicalNames(team *parallel.Team, rules Rules) []uint32 {
	filter := NewFilter(rules)
	covers := make([][]int32, len(l.docs))
	slots := make([][]int, len(l.docs)) // the places of the words that vary
	eachDocument(team, l.docs, func(i int) {
		covers[i] = make([]int32, len(l.docs[i].Words))
		filter.coverWith(l.docs[i].Words, covers[i], func(at int) bool {
			slots[i] = append(slots[i], at)
			return true
		})
	})

	inSlots := make([][]int32, len(l.telling)) // by id: the documents
	free := make([]int, len(l.telling))
	hashes := make([]uint32, len(l.telling))
	for i, doc := range l.docs {
		for _, at := range slots[i] {
			id := doc.IDs[at]
			hashes[id] = doc.Words[at].Hash
			if docs := inSlots[id]; len(docs) == 0 || docs[len(docs)-1] != int32(i) {
				inSlots[id] = append(docs, int32(i))
			}
		}
		for at, id := range doc.IDs {
			if covers[i][at] == Own {
				free[id]++
			}
		}
	}

	var topical []uint32
	for id, docs := range inSlots {
		if len(docs) == 0 || !l.telling[id] {
			continue
		}
		inCommonUse := freeOneIn*free[id] > free[id]+len(docs)
		hasTopic := len(docs) >= nameDocuments && l.meter.Lift(docs, uint32(id)) >= nameLift
		if inCommonUse || hasTopic {
			topical = append(topical, hashes[id])
		}
	}
	slices.Sort(topical)
	return topical
}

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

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

package report

import (
	"slices"

	"github.com/doccluster/doccluster"
)

// subtopics returns what a reader finds on opening a divided cluster.
func (b *pageBuilder) subtopics(c doccluster.ClusterSummary, limit budget) []pageSubtopic {
	members := map[int][]member{}
	for _, m := range b.members[c.ID] {
		id := b.result.Assignments[m.row].Subtopic
		members[id] = append(members[id], m)
	}

	var shown []pageSubtopic
	for _, s := range c.Subtopics {
		shown = append(shown, pageSubtopic{
			ID:        s.ID,
			Name:      clip(s.Name, nameWidth),
			Size:      s.Size,
			Terms:     clipTerms(firstOf(termTexts(s), limit.terms)),
			Typical:   b.newPicker(s).pick(typicalMembers(s), limit.examples),
			Documents: b.documents(members[s.ID], limit),
		})
	}
	return shown
}

// documents lists members by falling score. If the page has no room for every document,
// they are evenly spaced in that order, so that they stand for the whole.
func (b *pageBuilder) documents(members []member, limit budget) []pageDocument {
	r := b.result
	bestFirst := slices.Clone(members)
	sortByFalling(bestFirst, func(m member) float64 { return r.Assignments[m.row].Score })

	share := float64(limit.documents) / float64(len(r.Assignments))
	var listed []pageDocument
	for _, m := range evenlySpaced(bestFirst, share) {
		id := clipID(r.Assignments[m.row].ID, pageIDWidth)
		opening := clip(quote(r.Corpus, m.row), openingWidth)
		listed = append(listed, pageDocument{id, opening})
	}
	return listed
}

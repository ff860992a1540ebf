package report

import (
	"slices"

	"github.com/doccluster/doccluster"
)

// examples returns up to count of a cluster's typical members, and as many of those
// that came closest to another cluster. None is in both.
func (b *pageBuilder) examples(c doccluster.ClusterSummary, count int) (typical, borderline []pageExample) {
	picker := b.newPicker(c)
	half := (len(b.members[c.ID]) + 1) / 2 // A small cluster keeps the rest for its borderline.
	typical = picker.pick(typicalMembers(c), min(count, half))

	closestFirst := slices.Clone(b.members[c.ID])
	slices.Reverse(closestFirst)
	borderline = picker.pick(closestFirst, count)
	return typical, borderline
}

// typicalMembers are those that the terminal quotes. Their rivals are not shown.
func typicalMembers(c doccluster.ClusterSummary) []member {
	var members []member
	for _, row := range c.ExampleRows {
		members = append(members, member{row: row})
	}
	return members
}

// An examplePicker shows no document twice, nor a copy of one.
type examplePicker struct {
	builder     *pageBuilder
	highlighter *highlighter     // nil for a matrix, which has no text
	seen        map[float64]bool // An equal score is taken for a copy.
}

// newPicker highlights the terms of a cluster or a subtopic.
func (b *pageBuilder) newPicker(c doccluster.ClusterSummary) *examplePicker {
	picker := &examplePicker{builder: b, seen: map[float64]bool{}}
	if b.result.Corpus.Vectorizer != nil {
		picker.highlighter = newHighlighter(b.result, c.Terms)
	}
	return picker
}

func (p *examplePicker) pick(members []member, count int) []pageExample {
	var picked []pageExample
	for _, m := range members {
		if len(picked) == count {
			break
		}
		doc := p.builder.result.Assignments[m.row]
		if doc.Score == 0 || p.seen[doc.Score] {
			continue
		}
		p.seen[doc.Score] = true

		example := pageExample{ID: clipID(doc.ID, pageIDWidth), Score: short(doc.Score), Rival: m.rival}
		if p.highlighter != nil {
			excerpt := clip(quote(p.builder.result.Corpus, m.row), excerptWidth)
			example.Parts = p.highlighter.split(excerpt)
		}
		picked = append(picked, example)
	}
	return picked
}

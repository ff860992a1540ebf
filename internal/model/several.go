package model

import (
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/confidence"
	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/words"
)

// A document speaks of a further topic if one of its parts in spokenOneIn clearly fits that. Among
// the many parts of a long one, some would by chance.
const spokenOneIn = 8

// addFurtherTopics places each part of the texts as if it were a document.
func (m Model) addFurtherTopics(team *parallel.Team, verdicts []counts.Verdict, texts []string) error {
	const documentsPerTask = 128
	errs := make([]error, parallel.Pieces(len(texts), documentsPerTask))
	team.Ranges(len(texts), documentsPerTask, func(lo, hi int) {
		var parts []document.Document
		starts := []int{0}
		for _, text := range texts[lo:hi] {
			parts = append(parts, m.partsOf(text)...)
			starts = append(starts, len(parts))
		}
		topics, err := m.clearTopics(parts)
		if err != nil {
			errs[lo/documentsPerTask] = err
			return
		}
		for at := range hi - lo {
			v := &verdicts[lo+at]
			v.Also = m.judge.furtherRows(v.Row, topics[starts[at]:starts[at+1]])
		}
	})
	return errors.Join(errs...)
}

// partsOf returns none for a text that is all of a piece.
func (m Model) partsOf(text string) (parts []document.Document) {
	for _, part := range words.Parts(m.Vectorizer.OwnWords(text)) {
		parts = append(parts, document.Document{Text: part})
	}
	if len(parts) < 2 {
		return nil
	}
	return parts
}

// clearTopics returns the place of the topic that each part clearly fits, or -1.
func (m Model) clearTopics(parts []document.Document) ([]int, error) {
	if parts == nil {
		return nil, nil
	}
	x, err := m.RowsOf(parts)
	if err != nil {
		return nil, err
	}
	m.MinScore = 0 // It is for whole documents, which score higher.
	placed := m.Place(parallel.Alone(), x.All)
	topics := slices.Repeat([]int{-1}, len(parts))
	for at, sure := range m.rate(parallel.Alone(), x, placed) {
		if sure >= confidence.Clear {
			topics[at] = m.judge.topicOf[placed.Subtopics[at]]
		}
	}
	return topics, nil
}

// furtherRows returns a row of each topic that enough parts fit, other than that of the given row.
// It is never nil.
func (j *judge) furtherRows(own int, parts []int) []int {
	rows := []int{}
	for _, topic := range slices.Compact(slices.Sorted(slices.Values(parts))) {
		isFurther := topic >= 0 && topic < j.shown && (own < 0 || topic != j.topicOf[own])
		if isFurther && spokenOneIn*count(parts, topic) >= len(parts) {
			rows = append(rows, j.sets[topic][0])
		}
	}
	return rows
}

func count(values []int, wanted int) (n int) {
	for _, value := range values {
		if value == wanted {
			n++
		}
	}
	return n
}

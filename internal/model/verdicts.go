package model

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/confidence"
	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
)

// The classifier gives every document that it can its nearest topic. A verdict is what users are
// then told: how far to trust that, and whether the document counts there at all.

// NoConfidence stands for that of a model which cannot tell.
const NoConfidence = -1

// Policy is what a user asks of the verdicts. It is not saved.
type Policy struct {
	// Strict leaves out the documents that are no clear fit, and Several finds further topics.
	Strict, Several bool
}

// CanJudge reports whether the model gives confidences.
func (m Model) CanJudge() bool { return m.Sums != nil && m.Method == scfs.Text }

// checkPolicy reports whether the model can do as it is asked.
func (m Model) checkPolicy() error {
	option := fault.Option("Strict")
	switch {
	case m.Policy == Policy{} || m.CanJudge():
		return nil
	case !m.Strict:
		option = "Several"
	}
	if m.Vectorizer == nil {
		return fault.ForOption(option, "%v is for text, and the input is a matrix", option)
	}
	if m.Method != scfs.Text {
		return fault.ForOption(option, "%v needs confidences, which only the %s method gives", option, scfs.Text)
	}
	return fault.ForOption(option,
		"%v needs confidences, which a model of format 1 cannot give; fit it again from its documents", option)
}

// A judge gives a model's verdicts.
type judge struct {
	marks   *confidence.Judge // nil if the model gives no confidences
	topicOf []int             // by row: its place among the topics, which the dropped ones follow
	sets    [][]int           // the rows of each topic
	shown   int               // the number of topics that are not dropped
}

// Judged returns the model ready to give verdicts, by its sums and topics as they stand.
func (m Model) Judged(team *parallel.Team) Model {
	sets := m.Catalog.AllRows()
	m.judge = &judge{topicOf: make([]int, len(slices.Concat(sets...))), sets: sets, shown: len(m.Catalog.Topics)}
	for topic, rows := range sets {
		for _, row := range rows {
			m.judge.topicOf[row] = topic
		}
	}
	if !m.CanJudge() {
		return m
	}
	t := m.Sums
	if m.Sampled != nil { // Scaled up, one stray word would pass for many.
		t = t.Resize(m.Sampled)
	}
	m.judge.marks = confidence.New(team, t.Join(sets))
	return m
}

// Verdicts returns one for each of some documents, given where the classifier has put them. An
// opening of each text will do, unless further topics are wanted.
func (m Model) Verdicts(team *parallel.Team, x Rows, placed Placed, texts []string) ([]counts.Verdict, error) {
	j := m.judge
	confidences := m.rate(team, x, placed)
	verdicts := make([]counts.Verdict, len(confidences))
	for i, row := range placed.Subtopics {
		v := counts.Verdict{Row: -1, Nearest: row, Score: placed.Scores[i], Confidence: confidences[i]}
		switch {
		case row < 0:
			v.Reason = m.whyUnplaced(x, texts, i)
		case j.topicOf[row] >= j.shown:
			v.Reason = counts.Dropped
		case m.Strict && !v.IsClear():
			v.Reason = counts.WeakFit
		default:
			v.Row = row
			_, v.HasSeed = m.Seeds[row].Find(m.Vectorizer, x.All, texts, i)
		}
		verdicts[i] = v
	}
	if !m.Several {
		return verdicts, nil
	}
	return verdicts, m.addFurtherTopics(team, verdicts, texts)
}

// Recount gives the model's own catalogue the sizes of some documents, weak fits included.
func (m *Model) Recount(counted *counts.Counter) {
	if m.CanJudge() {
		m.Catalog.Recount(counted.Nearest, counted.Clear)
	} else {
		m.Catalog.Resize(counted.Nearest)
	}
}

// rate returns each document's confidence in its topic.
func (m Model) rate(team *parallel.Team, x Rows, placed Placed) []float64 {
	j := m.judge
	if j.marks == nil {
		return slices.Repeat([]float64{NoConfidence}, len(placed.Subtopics))
	}
	topics := slices.Clone(placed.Subtopics)
	for i, row := range topics {
		if row >= 0 {
			topics[i] = j.topicOf[row]
		}
	}
	confidences := j.marks.Rate(team, x.All, x.Known, topics)
	for i, topic := range topics {
		if topic >= 0 && m.Classifier.IsPinned(x.All, i) { // The user has said what its word means.
			confidences[i] = max(confidences[i], confidence.Clear)
		}
	}
	return confidences
}

// whyUnplaced is for document i, which the classifier or MinScore has put in no topic.
func (m Model) whyUnplaced(x Rows, texts []string, i int) counts.Reason {
	switch {
	case x.Kept == nil: // They are the rows of a matrix.
		return counts.NoKnownWord
	case x.All.Ptr[i] < x.All.Ptr[i+1] && m.MinScore != 0:
		return counts.WeakFit
	case i < len(texts) && strings.TrimSpace(texts[i]) == "":
		return counts.Blank
	case x.Kept[i] == 0:
		return counts.SaysNothing
	}
	return counts.NoKnownWord
}

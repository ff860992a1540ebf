package model

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/confidence"
	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/text"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

var (
	errNoSums = errors.New("the model is of format 1, which keeps no sums to add documents to; " +
		"fit it again from its documents")
	errPaperSums = errors.New("only a model of the text method can take more documents; " +
		"fit this one again from all of them")
)

// CheckLearns reports whether the model can take more documents.
func (m Model) CheckLearns() error {
	switch err := m.Check(); {
	case err != nil:
		return err
	case m.Sums == nil:
		return errNoSums
	case m.Method != scfs.Text:
		return errPaperSums
	}
	return nil
}

// A Batch is new documents, as the model's vectorizer has read them.
type Batch struct {
	// Vectorizer is the model's, extended by the documents, and Words has their rows.
	Vectorizer *tfidf.Vectorizer
	Words      mat.Matrix
	Vectors    *landmark.Vectors
	Excerpts   []string
	// Grow makes topics of the new subjects.
	Grow bool
}

// An Update is what a batch has made of a model.
type Update struct {
	Model Model
	// Rows are those of the batch, and Verdicts what the model makes of them.
	Rows     Rows
	Verdicts []counts.Verdict
	// Misfits counts the documents that have terms, and clearly fit none of the topics that there were.
	Misfits int
	// Subjects are the new ones that have been made topics, or else those that the batch has added to.
	// Scores say how typical each document is of its subject.
	Subjects []Subject
	Scores   []float64
	// Rising are the terms that the batch has far more of.
	Rising []Rise
	// Misnamed are the topics whose names no longer match their terms.
	Misnamed []topics.Entry
}

// Update adds a batch to a model that has been [Model.Trimmed].
//
// It works on a trial model, in which every new subject is a topic, so that their documents teach
// no other. Unless the model is to grow, those topics are then taken out again, and wait.
func (m Model) Update(ctx context.Context, team *parallel.Team, b Batch) (u Update, err error) {
	m.Several = false // The texts are not at hand.
	wide := m.widened(team, b.Vectorizer, m.Documents+len(b.Excerpts))
	u.Rows = wide.Join(team, b.Words, b.Vectors)
	singles, kept := wide.Waiting.split()
	mustGrow := b.Grow && len(kept.Groups) > 0
	if u.Rows.All.Len() == 0 && !mustGrow { // With nothing to learn, no old document may move.
		u.Model = m
		u.Verdicts, err = m.Verdicts(team, u.Rows, m.Place(team, u.Rows.All), b.Excerpts)
		return u, err
	}
	h := historyOf(m, wide)
	u.Rising = h.rising(u.Rows.Words.ColumnCounts(), len(b.Excerpts))
	if err := b.reword(ctx, team, u.Rising); err != nil {
		return Update{}, err
	}

	p := newPool(singles, u.Rows, m.Documents, h)
	trial := wide.withTopics(team, kept.Sums).withSubjects(ctx, team, p).learn(team, p)
	oldRows := len(m.Sums.Rows)
	u.Misfits = p.misfits(oldRows)
	u.Scores = trial.Place(team, u.Rows.All).Scores

	next := trial
	var subjects Waiting
	if !b.Grow {
		next, subjects.Sums = trial.withTopicsOf(team, wide)
	}
	placed := next.Place(team, u.Rows.All)
	u.Verdicts, err = next.Verdicts(team, u.Rows, placed, b.Excerpts)
	if err != nil {
		return Update{}, err
	}
	p.noteVerdicts(u.Verdicts)

	next.Waiting = p.left(team)
	next.Catalog = next.Catalog.Clone()
	batch := together(p.groups[p.first:]...)
	next.Catalog.Count(batch.Sizes, batch.Clear, +1)
	if b.Grow {
		next.moveCounts(p.subjectGroups(trial, oldRows, p.first, kept.Groups), oldRows)
	} else {
		subjects.Groups = p.subjectGroups(trial, oldRows, len(p.groups), kept.Groups)
		next.Waiting = next.Waiting.plus(subjects)
	}
	next = next.withRoomFor(team, m, u.Rows, placed)
	next.oldVersion = 0 // An earlier release would not know what waits.
	next, u.Misnamed = next.redescribed(team, b.Excerpts, placed.Subtopics)
	u.Model = next.Judged(team)

	if b.Grow {
		u.Subjects = next.grownSubjects(oldRows, u.Verdicts)
	} else {
		u.Subjects = trial.waitingSubjects(team, oldRows, p.taught[p.first:], b.Excerpts)
	}
	return u, nil
}

// moveCounts counts the earlier documents of some subjects in their topics, which start at the given row,
// and no longer where they were before. The catalogue must be the model's own.
func (m *Model) moveCounts(subjects []Group, from int) {
	for at, g := range subjects {
		all := map[int]int{}
		for _, count := range g.Sizes {
			all[from+at] += count
		}
		m.Catalog.Count(g.Sizes, g.Clear, -1)
		m.Catalog.Count(all, all, +1)
	}
}

const (
	// A first fit on a few documents has faults, which make many good documents weak fits. So it is
	// in doubt once the pool has one document for every doubtOneIn of the model's.
	doubtOneIn = 10
	// Each hearing teaches a judge the words by which more documents fit.
	hearings = 3
)

// learn returns the model with those of the pool's documents added that clearly fit.
func (m Model) learn(team *parallel.Team, p *pool) Model {
	least, rounds := confidence.Clear, 1
	if doubtOneIn*len(p.groups) >= m.Sums.Size() {
		least, rounds = kinConfidence, hearings
	}
	judge := m
	for range rounds {
		judge = m.hear(team, p, judge, least)
	}
	fits := p.fits(team, judge, confidence.Clear)
	fitting := p.untaught(func(i int) bool { return fits[i] >= 0 })
	for _, i := range fitting {
		p.taught[i] = fits[i]
	}
	next := m.withDocuments(team, p.x.All.PickRows(team, fitting), pick(fits, fitting))
	return next.withQuotasOf(team, m, p.x.All)
}

// hear returns the model as it would be with the documents that a judge gives at least some confidence.
// That leaves out a weak fit that has a rising term, which may be on a new subject. The result serves
// only as the next judge.
func (m Model) hear(team *parallel.Team, p *pool, judge Model, least float64) Model {
	fits, kin := p.fits(team, judge, confidence.Clear), p.fits(team, judge, least)
	heard := p.untaught(func(i int) bool { return fits[i] >= 0 || kin[i] >= 0 && !p.isMarked[i] })
	if heard == nil {
		return m
	}
	x := p.x.All.PickRows(team, heard)
	if m.holdsTopics() { // Lloyd's loop would let a narrow one drift.
		return m.withDocuments(team, x, pick(kin, heard))
	}
	return m.withDocuments(team, x, judge.settle(team, m.Sums, x))
}

// settle runs Lloyd's loop on the rows of x beside the sums of the old documents, and returns their
// subtopics. The old count for less the more they are outnumbered, so that many new documents are
// free to mend the faults of a fit on a few.
func (m Model) settle(team *parallel.Team, old *sums.Table, x *matrix.CSR[float32]) []int {
	share := float64(old.Size()) / float64(old.Size()+x.Rows())
	old = old.Widen(slices.Repeat([]float64{share * share}, old.Cols), 0)
	sumsOf := func(subtopics []int) *sums.Table { return withRows(team, old, x, subtopics) }
	return m.Classifier.Refine(team, x, sumsOf, text.MaxRounds)
}

// withQuotasOf weights each known topic to take as many rows of x as it does in an earlier model.
func (m Model) withQuotasOf(team *parallel.Team, earlier Model, x *matrix.CSR[float32]) Model {
	if !m.holdsTopics() {
		return m
	}
	clusters, _ := m.Classifier.Dims()
	sizes := geometry.Sizes(earlier.Classifier.Place(team, geometry.InputOf(x)).Clusters, clusters)
	for _, cluster := range m.Catalog.Held {
		m.Classifier = m.Classifier.WithQuota(team, x, cluster, sizes[cluster])
	}
	return m
}

// widened returns the model in the terms of v, which start with its own, and whose idf are those
// of so many documents.
func (m Model) widened(team *parallel.Team, v *tfidf.Vectorizer, documents int) Model {
	oldTerms, terms := m.Vectorizer.Terms(), v.Terms()
	factors := make([]float64, len(oldTerms))
	for j, term := range oldTerms {
		factors[j] = terms[j].IDF / term.IDF
	}
	added := len(terms) - len(oldTerms)
	m.Vectorizer = v
	m.Documents = documents
	m.Sampled = nil // The sums are about to take in more than the sample.
	columns := slices.Insert(matrix.UpTo(m.Sums.Cols), len(oldTerms), slices.Repeat([]int{-1}, added)...)
	m.Classifier = m.Classifier.PickColumns(team, columns)
	m.Waiting.Sums = m.Waiting.table(m.Sums.Cols).Widen(factors, added)
	m.Sums = m.Sums.Widen(factors, added)
	return m
}

// refitted returns the model with the classifier that a table makes. One with known topics keeps
// its selected columns, since their weights were tuned on those.
func (m Model) refitted(team *parallel.Team, t *sums.Table) Model {
	tau := max(m.Tau, geometry.Screened)
	m.Classifier = m.Classifier.Refit(team, t, tau, m.holdsTopics())
	return m
}

func (m Model) holdsTopics() bool { return len(m.Catalog.Held) > 0 }

// withDocuments returns the model with the rows of x added, each to its subtopic, refitted and judged.
func (m Model) withDocuments(team *parallel.Team, x *matrix.CSR[float32], subtopics []int) Model {
	m.Sums = withRows(team, m.Sums, x, subtopics)
	return m.refitted(team, m.Sums).Judged(team)
}

// withRows returns a table with the rows of x added, each to its subtopic.
func withRows(team *parallel.Team, t *sums.Table, x *matrix.CSR[float32], subtopics []int) *sums.Table {
	return t.Plus(sums.Of(team, x, subtopics, len(t.Rows)))
}

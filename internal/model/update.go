package model

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/text"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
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
}

// An Update is what a batch has made of a model.
type Update struct {
	Model Model
	// Verdicts are those that it gives the batch, and Counted counts them.
	Verdicts []counts.Verdict
	Counted  *counts.Counter
	// Misfits lists the documents that fitted no topic well before.
	Misfits []int
}

// Update adds a batch to the model.
func (m Model) Update(team *parallel.Team, b Batch) (Update, error) {
	wide := m.widened(team, b.Vectorizer, m.Documents+len(b.Excerpts))
	x := wide.Join(team, b.Words, b.Vectors)
	before := wide.refitted(team, wide.Sums)
	start := before.Classifier.Place(team, geometry.InputOf(x.All))
	if x.Words.Len() == 0 && slices.Max(start.Subtopics) < 0 { // With nothing to learn, no old document may move.
		return m.withBatch(team, x, Placed{Subtopics: start.Subtopics, Scores: start.Scores}, b.Excerpts)
	}

	var next Model
	if m.holdsTopics() {
		next = wide.learnHeld(team, x.All)
	} else {
		next = before.learn(team, x.All)
	}
	placed := next.Place(team, x.All)
	next.Sums = withRows(team, wide.Sums, x.All, placed.Subtopics)
	next = next.described(team, b.Excerpts, placed.Subtopics).Judged(team)
	u, err := next.withBatch(team, x, placed, b.Excerpts)
	u.Misfits = m.misfits(x.Words, start, before.Classifier.UsualScores(wide.Sums))
	return u, err
}

// withBatch judges the documents that the model's sums have just taken in, and adds the clear ones
// to its counts.
func (m Model) withBatch(team *parallel.Team, x Rows, placed Placed, excerpts []string) (Update, error) {
	m.Several = false // The texts are not at hand.
	verdicts, err := m.Verdicts(team, x, placed, excerpts)
	counted := counts.New(m.Catalog.AllRows())
	for _, v := range verdicts {
		counted.Add(v, "", counts.Facets{})
	}
	if m.Catalog.HasClear {
		clear := m.Catalog.Clear()
		for row, added := range counted.Clear {
			clear[row] += added
		}
		m.Catalog = m.Catalog.Clone()
		m.Catalog.Recount(m.Sums.Sizes(), clear)
	}
	return Update{Model: m, Verdicts: verdicts, Counted: counted}, err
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
	m.Sums = m.Sums.Widen(factors, added)
	m.Classifier = m.Classifier.Widen(team, len(oldTerms), added)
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

// withRows returns a table with the rows of x added, each to its subtopic.
func withRows(team *parallel.Team, t *sums.Table, x *matrix.CSR[float32], subtopics []int) *sums.Table {
	return t.Plus(sums.Of(team, x, subtopics, len(t.Rows)))
}

// learn returns the model with the classifier for its own documents and the rows of x, once those
// have been through Lloyd's loop.
func (m Model) learn(team *parallel.Team, x *matrix.CSR[float32]) Model {
	// A first fit on a few documents has faults, which many more should be free to mend. So in
	// the loop the old documents count for less, the more they are outnumbered.
	share := float64(m.Sums.Size()) / float64(m.Sums.Size()+x.Rows())
	old := m.Sums.Widen(slices.Repeat([]float64{share * share}, m.Sums.Cols), 0)
	sumsOf := func(subtopics []int) *sums.Table { return withRows(team, old, x, subtopics) }
	subtopics := m.Classifier.Refine(team, x, sumsOf, text.MaxRounds)
	return m.refitted(team, withRows(team, m.Sums, x, subtopics))
}

// learnHeld is learn for a model with known topics. Lloyd's loop would let a narrow one drift, so
// each takes as many rows as it would have before.
func (m Model) learnHeld(team *parallel.Team, x *matrix.CSR[float32]) Model {
	placed := m.Classifier.Place(team, geometry.InputOf(x))
	clusters, _ := m.Classifier.Dims()
	sizes := geometry.Sizes(placed.Clusters, clusters)
	m = m.refitted(team, withRows(team, m.Sums, x, placed.Subtopics))
	for _, cluster := range m.Catalog.Held {
		m.Classifier = m.Classifier.WithQuota(team, x, cluster, sizes[cluster])
	}
	return m
}

const (
	// A document fits no topic well if it has under misfitShare of its topic's usual score.
	misfitShare = 0.4
	// A new word counts against a document only if it is so common that the model's own
	// documents would have had it leastUses times. Rarer ones were missed by chance.
	leastUses = 2
)

// misfits lists the new documents that have terms, and yet fit no topic well, given where the
// model's sums would put them and the usual score in each cluster.
func (m Model) misfits(words *matrix.CSR[float32], placed method.Placement, usual []float64) (misfits []int) {
	having := words.ColumnCounts()
	known := len(m.Vectorizer.Terms())
	isRare := func(j int32) bool { return int(j) >= known && int(having[j])*m.Documents < leastUses*words.Rows() }
	for i, cluster := range placed.Clusters {
		idx, val := words.Row(i)
		if len(idx) == 0 {
			continue
		}
		counted := 1.0 // share of the row's squared length
		for e, j := range idx {
			if isRare(j) {
				counted -= float64(val[e] * val[e])
			}
		}
		if cluster < 0 || placed.Scores[i] < misfitShare*usual[cluster]*math.Sqrt(max(counted, 0)) {
			misfits = append(misfits, i)
		}
	}
	return misfits
}

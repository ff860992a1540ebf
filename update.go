package doccluster

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/idf"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

const (
	// An update ends after mostRounds, or when one new document in settledOneIn moves.
	mostRounds   = 8
	settledOneIn = 500

	// A document fits no topic well if it has under misfitShare of its topic's usual score.
	// That is worth a warning if one in misfitOneIn does, and at least leastMisfits.
	misfitShare  = 0.4
	misfitOneIn  = 4
	leastMisfits = 3
	misfitTerms  = 5
)

var (
	errNoSums = errors.New("the model is of format 1, which keeps no sums to add documents to; " +
		"fit it again from its documents")
	errPaperSums = errors.New("only a model of the text method can take more documents; " +
		"fit this one again from all of them")
)

// An Update is what more documents made of a model. As JSON it is what the command prints.
type Update struct {
	// Model has learnt from them.
	Model *Model `json:"-"`
	// Documents counts the new documents, and Misfits those of them that fit no topic well.
	Documents int `json:"documents"`
	Misfits   int `json:"misfits"`
	// NewTerms counts the words that joined the vocabulary.
	NewTerms int `json:"new_terms"`
	// Clusters are the Model's, and Added has the new documents of each.
	K        int              `json:"k"`
	Clusters []ClusterSummary `json:"clusters"`
	Added    []int            `json:"added"`
	Warnings []string         `json:"warnings"`
	// Assignments are those that the Model gives the new documents.
	Assignments []Assignment `json:"assignments"`
}

// Update adds documents to a copy of the model, without the ones that it has learnt from.
// Topics keep their numbers and names, while their centres, terms and sizes change. Its time
// and memory follow the new documents and the model. Of the options it reads Progress alone.
func (m *Model) Update(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Update, error) {
	if err := m.checkLearns(); err != nil {
		return nil, err
	}
	next, recent, x, err := m.widened(ctx, docs, opts)
	if err != nil {
		return nil, err
	}
	opts.report("updating the topics", 0)
	team := parallel.NewTeam(ctx, m.Threads)
	old := next.sums
	before := sums.Refit(team, m.classifier, old, m.selection())
	rows, scores := before.Place(team, x)
	misfits := m.misfitsOf(recent, before, rows, scores)

	if matrix.Behind(recent.Matrix).Len() == 0 && slices.Max(rows) < 0 { // Then no old document may move.
		return m.unchanged(recent), team.Err()
	}
	rows, scores = next.learn(team, x, rows).Place(team, x)
	rows = next.accepted(rows, scores)
	u := &Update{Model: next, Documents: x.Rows(), Misfits: len(misfits), Warnings: []string{}}
	u.NewTerms = next.sums.Cols - m.sums.Cols
	places := next.catalog.places()
	for i, row := range rows {
		u.Assignments = append(u.Assignments, next.assignment(places, recent.IDs[i], row, scores[i]))
	}

	next.sums = old.Plus(sums.Of(team, x, rows, len(old.Rows)))
	next.redescribe(team, func(topic) bool { return true }, recent.Excerpts, rows)
	u.Clusters = next.Clusters()
	u.K = len(u.Clusters)
	for at, t := range m.catalog.Topics {
		u.Added = append(u.Added, u.Clusters[at].Size-t.Size)
	}
	if len(misfits) >= leastMisfits && misfitOneIn*len(misfits) >= u.Documents {
		u.Warnings = append(u.Warnings, misfitWarning(recent, misfits))
	}
	return u, team.Err()
}

func (m *Model) checkLearns() error {
	if err := m.check(); err != nil {
		return err
	}
	switch {
	case m.sums == nil:
		return errNoSums
	case m.method != scfs.Text:
		return errPaperSums
	}
	return nil
}

// widened reads the documents, and returns a copy of the model that has their words too. Its
// classifier is still the old one. It also returns the rows that the new one is to take.
func (m *Model) widened(
	ctx context.Context, docs iter.Seq2[Document, error], opts Options,
) (next *Model, recent *Corpus, x *matrix.CSR[float32], err error) {
	if docs == nil {
		return nil, nil, nil, errNilDocuments
	}
	extend := func(texts iter.Seq2[string, error]) (*tfidf.Vectorizer, *tfidf.Matrix, error) {
		return m.vectorizer.Extend(ctx, texts, m.documents, m.Threads)
	}
	recent, embeddings, err := readCorpus(checked(docs, m.checkEmbedding), opts, extend)
	if err != nil {
		return nil, nil, nil, err
	}
	next = m.withVectorizer(recent.Vectorizer)
	next.documents += len(recent.IDs)
	return next, recent, next.joined(parallel.NewTeam(ctx, m.Threads), recent.Matrix, embeddings), nil
}

// withVectorizer returns a copy of m whose sums are in the terms of v, which start with m's.
func (m *Model) withVectorizer(v *tfidf.Vectorizer) *Model {
	oldTerms, terms := m.vectorizer.Terms(), v.Terms()
	factors := make([]float64, len(oldTerms))
	for j, term := range oldTerms {
		factors[j] = terms[j].IDF / term.IDF
	}
	next := *m
	next.vectorizer = v
	next.sums = m.sums.Widen(factors, len(terms)-len(oldTerms))
	next.catalog = m.catalog.clone()
	return &next
}

// unchanged is the update for documents that have nothing to learn from.
func (m *Model) unchanged(recent *Corpus) *Update {
	u := &Update{Model: new(*m), Documents: len(recent.IDs), Clusters: m.Clusters(), Warnings: []string{}}
	u.K = len(u.Clusters)
	u.Added = make([]int, u.K)
	for _, id := range recent.IDs {
		u.Assignments = append(u.Assignments, newAssignment(id, -1, -1, 0, 0))
	}
	return u
}

var everyColumn = sums.Selection{Tau: sums.EveryColumn}

// selection keeps the columns of a model with known topics, whose weights were tuned on them.
func (m *Model) selection() sums.Selection {
	by := sums.Selection{Tau: m.tau, Keep: m.holdsTopics()}
	if m.blend != nil {
		by.Landmarks = m.blend.Len()
	}
	return by
}

func (m *Model) holdsTopics() bool { return len(m.catalog.Held) > 0 }

// learn gives the model the classifier for its sums and the rows of x, which start in the
// given subtopics. A known topic takes as many of them as it would have before.
func (m *Model) learn(team *parallel.Team, x *matrix.CSR[float32], rows []int) sums.Refitted {
	if !m.holdsTopics() {
		return m.refit(team, m.settle(team, x, rows))
	}
	// The old classifier's columns are the first terms, and then any landmarks.
	_, cols := m.classifier.Dims()
	landmarks := m.selection().Landmarks
	known := slices.Delete(upTo(x.Cols), cols-landmarks, x.Cols-landmarks)
	clusters, rows, _, _ := m.classifier.AssignSubtopics(matrix.Wrap(x.PickColumns(team, known))) // It has those.
	members := membersOf(clusters, slices.Max(m.classifier.Parents())+1)

	rule := m.refit(team, m.sums.Plus(sums.Of(team, x, rows, len(m.sums.Rows))))
	for _, cluster := range m.catalog.Held {
		rule.Hold(team, x, cluster, len(members[cluster]))
	}
	return rule
}

// refit gives the model the classifier that some sums make.
func (m *Model) refit(team *parallel.Team, t *sums.Table) sums.Refitted {
	rule := sums.Refit(team, m.classifier, t, m.selection())
	m.classifier = rule.Classifier().(*scfs.Classifier)
	return rule
}

// accepted sends to -1, in place, the documents that score too low.
func (m *Model) accepted(rows []int, scores []float64) []int {
	for i := range rows {
		if score.IsTooLow(scores[i], m.MinScore) {
			rows[i] = -1
		}
	}
	return rows
}

// settle is Lloyd's loop on all columns of x, from the given subtopics, beside the documents of
// m's sums, which stay where they are. It returns the sums of both.
func (m *Model) settle(team *parallel.Team, x *matrix.CSR[float32], rows []int) *sums.Table {
	with := func(old *sums.Table) *sums.Table { return old.Plus(sums.Of(team, x, rows, len(old.Rows))) }
	// A first fit on a few documents has faults, which many more should be free to mend.
	share := float64(m.sums.Size()) / float64(m.sums.Size()+x.Rows())
	old := m.sums.Widen(slices.Repeat([]float64{share * share}, m.sums.Cols), 0)
	parents := m.classifier.Parents()
	for round := 0; round < mostRounds && team.Err() == nil; round++ {
		earlier := rows
		rows = sums.Refit(team, m.classifier, with(old), everyColumn).PlaceAgain(team, x)
		if settledOneIn*countMoved(earlier, rows, parents) <= len(rows) {
			break
		}
	}
	return with(m.sums)
}

// countMoved returns the number of documents whose subtopic is now in another cluster.
func countMoved(from, to, parents []int) (moved int) {
	for i, row := range to {
		if row >= 0 && (from[i] < 0 || parents[row] != parents[from[i]]) {
			moved++
		}
	}
	return moved
}

// misfitsOf lists the recent documents that have terms, and yet fit no topic of m well, given
// what its sums make of them. Many documents bring words that would have been too rare for
// the vocabulary of a few, and those do not count against them.
func (m *Model) misfitsOf(recent *Corpus, r sums.Refitted, rows []int, scores []float64) []int {
	words := matrix.Behind(recent.Matrix)
	counts := words.ColumnCounts()
	known := len(m.vectorizer.Terms())
	isRare := func(j int32) bool {
		return int(j) >= known && int(counts[j])*m.documents < idf.LeastDocuments*words.Rows()
	}

	var misfits []int
	for i, row := range rows {
		idx, val := words.Row(i)
		counted := 1.0 // share of the row's squared length
		for e, j := range idx {
			if isRare(j) {
				counted -= float64(val[e] * val[e])
			}
		}
		if len(idx) > 0 && (row < 0 || scores[i] < misfitShare*r.UsualScore(row)*math.Sqrt(max(counted, 0))) {
			misfits = append(misfits, i)
		}
	}
	return misfits
}

func misfitWarning(recent *Corpus, misfits []int) string {
	words := matrix.Behind(recent.Matrix)
	weights := make([]scored, words.Cols)
	for _, i := range misfits {
		idx, val := words.Row(i)
		for e, j := range idx {
			weights[j] = scored{column: int(j), score: weights[j].score + float64(val[e])}
		}
	}
	weights = slices.DeleteFunc(weights, func(s scored) bool { return s.score == 0 })
	slices.SortFunc(weights, byFallingScore)
	var terms []string
	for _, s := range firstOf(weights, misfitTerms) {
		terms = append(terms, recent.Terms[s.column])
	}
	const format = "%d of the %d new documents fit no topic well (their main terms: %s); " +
		"an update makes no new topic, so fit again on all the documents if these are one"
	return fmt.Sprintf(format, len(misfits), words.Rows(), strings.Join(terms, ", "))
}

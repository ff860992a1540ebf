package doccluster

import (
	"context"
	"errors"
	"iter"

	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// A Model is everything that turns a text into a cluster. It comes from
// [Result.Model] or [ReadModel], and its methods are safe for concurrent use.
// A clustering's model gives the fitted documents exactly the fit's clusters.
type Model struct {
	// MinScore, if not zero, sends documents that score below it to cluster -1.
	// It starts as the fit's, and is saved.
	MinScore float64
	// Threads limits the threads used. Zero means GOMAXPROCS. It is not saved.
	Threads int

	method     scfs.Method
	vectorizer *tfidf.Vectorizer
	blend      *landmark.Blend // nil without embeddings
	classifier *scfs.Classifier
	catalog    catalog

	// What an update needs. A model that was fitted as format 1 has no sums.
	sums      *sums.Table // with a row for each of the classifier's subtopics
	documents int         // behind the idf
	tau       float64
}

var errNoModel = errors.New("the model has not been fitted or read")

// Names returns the name of each cluster, by its number. One that has been merged
// into another has none.
func (m *Model) Names() []string {
	names := make([]string, m.catalog.NextID)
	for _, t := range m.catalog.Topics {
		names[t.ID] = t.Name
	}
	return names
}

// SubtopicNames returns the name of each subtopic. Without any, they are the clusters'.
func (m *Model) SubtopicNames() []string {
	names := make([]string, m.catalog.rows())
	for _, place := range m.catalog.places() {
		names[place.Subtopic] = place.SubtopicName
	}
	return names
}

// Clusters describes the model's topics, by ascending number and without examples. A model
// that was fitted as format 1 knows neither their sizes nor their terms.
func (m *Model) Clusters() []ClusterSummary { return m.catalog.summaries() }

// Assign places each text. The id of each is its index.
func (m *Model) Assign(ctx context.Context, texts []string) ([]Assignment, error) {
	return m.assignAll(ctx, documentsOf(texts), len(texts))
}

func (m *Model) assignAll(ctx context.Context, docs iter.Seq2[Document, error], count int) ([]Assignment, error) {
	assignments := make([]Assignment, 0, count)
	for a, err := range m.AssignStream(ctx, docs) {
		if err != nil {
			return nil, err
		}
		assignments = append(assignments, a)
	}
	return assignments, nil
}

// AssignStream places each document, in order and in constant memory. It reads
// docs on another goroutine, and ends at the first error. A loop over it can be
// left at any time, even while docs is blocked.
func (m *Model) AssignStream(ctx context.Context, docs iter.Seq2[Document, error]) iter.Seq2[Assignment, error] {
	return func(yield func(Assignment, error) bool) {
		for batch, err := range m.assignBatches(ctx, docs) {
			if err != nil {
				yield(Assignment{}, err)
				return
			}
			for _, a := range batch.assignments {
				if !yield(a, nil) {
					return
				}
			}
		}
	}
}

// assigned is a batch of documents, and what became of them.
type assigned struct {
	docs        []Document
	assignments []Assignment
	// The documents' rows: of words alone, and as the classifier takes them.
	words, joined *matrix.CSR[float32]
	err           error
}

func (m *Model) check() error {
	if m.classifier == nil {
		return errNoModel
	}
	return checkMinScore(m.MinScore)
}

func (m *Model) assignBatches(ctx context.Context, docs iter.Seq2[Document, error]) iter.Seq2[assigned, error] {
	return func(yield func(assigned, error) bool) {
		if err := m.check(); err != nil {
			yield(assigned{}, err)
			return
		}
		if docs == nil {
			yield(assigned{}, errNilDocuments)
			return
		}
		team := parallel.NewTeam(ctx, m.Threads)
		size := func(d Document) int { return len(d.Text) + m.EmbeddingWidth() }
		places := m.catalog.places()
		assign := func(docs []Document) assigned { return m.assignBatch(places, docs) }
		for batch, err := range parallel.Map(team, m.admit(docs), size, assign) {
			if err == nil {
				err = batch.err
			}
			if !yield(batch, err) || err != nil {
				return
			}
		}
	}
}

// admit checks each document, and makes it safe to keep until its batch is full.
func (m *Model) admit(docs iter.Seq2[Document, error]) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		for d, err := range checked(docs, m.checkEmbedding) {
			if !yield(toKeep(d), err) {
				return
			}
		}
	}
}

func (m *Model) assignBatch(places []Assignment, docs []Document) assigned {
	words, joined, err := m.rowsOf(docs)
	if err != nil {
		return assigned{err: err}
	}
	_, rows, scores, err := m.classifier.AssignSubtopics(matrix.Wrap(joined))
	if err != nil {
		return assigned{err: err}
	}
	assignments := make([]Assignment, len(docs))
	for i, row := range rows {
		assignments[i] = m.assignment(places, docs[i].ID, row, scores[i])
	}
	return assigned{docs: docs, assignments: assignments, words: words, joined: joined}
}

// rowsOf returns the words of some documents, and the rows that the classifier takes for them.
func (m *Model) rowsOf(docs []Document) (words, joined *matrix.CSR[float32], err error) {
	texts := make([]string, len(docs))
	var v vectors
	for i, d := range docs {
		texts[i] = d.Text
		v.add(d)
	}
	weights, err := m.vectorizer.Transform(texts)
	if err != nil {
		return nil, nil, err
	}
	alone := parallel.NewTeam(context.Background(), 1)
	return matrix.Behind(weights), m.joined(alone, weights, &v), nil
}

// assignment is that of a document in one of the classifier's subtopics, or in -1. The
// places are the catalog's.
func (m *Model) assignment(places []Assignment, id string, row int, score float64) Assignment {
	a := newAssignment(id, row, row, score, m.MinScore)
	if a.Cluster < 0 {
		return a
	}
	placed := places[row]
	placed.ID = id
	placed.Score = a.Score
	return placed
}

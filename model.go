package doccluster

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/parallel"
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
	numbering  numbering
}

var errNoModel = errors.New("the model has not been fitted or read")

// Names returns the name of each cluster.
func (m *Model) Names() []string { return slices.Clone(m.numbering.names) }

// SubtopicNames returns the name of each subtopic. Without any, they are the clusters'.
func (m *Model) SubtopicNames() []string { return slices.Clone(m.numbering.subtopicNames) }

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
	err         error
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
		for batch, err := range parallel.Map(team, m.admit(docs), size, m.assignBatch) {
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
			if !yield(withOwnEmbedding(d), err) {
				return
			}
		}
	}
}

func (m *Model) assignBatch(docs []Document) assigned {
	rows, err := m.rowsOf(docs)
	if err != nil {
		return assigned{err: err}
	}
	labels, subtopics, scores, err := m.classifier.AssignSubtopics(rows)
	if err != nil {
		return assigned{err: err}
	}
	assignments := make([]Assignment, len(docs))
	for i, label := range labels {
		assignments[i] = newAssignment(docs[i].ID, label, subtopics[i], scores[i], m.MinScore)
		m.numbering.apply(&assignments[i])
	}
	return assigned{docs: docs, assignments: assignments}
}

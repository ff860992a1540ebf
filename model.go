package doccluster

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"iter"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/topics"
)

// A Model is everything that turns a text into a cluster. It comes from
// [Result.Model] or [ReadModel], and its methods are safe for concurrent use.
// A clustering's model gives the fitted documents exactly the fit's clusters.
type Model struct {
	// MinScore, if not zero, sends documents that score below it to cluster -1.
	// It starts as the fit's, and is saved.
	MinScore float64
	// Strict and Several are as in [Options]. They start as the fit's, and are not saved.
	Strict, Several bool
	// Threads limits the threads used. Zero means GOMAXPROCS. It is not saved.
	Threads int

	parts model.Model
}

func newModel(parts model.Model, threads int) *Model {
	return &Model{MinScore: parts.MinScore, Strict: parts.Strict, Several: parts.Several, Threads: threads, parts: parts}
}

// current returns the parts with any change that the user has made to the fields.
func (m *Model) current() model.Model {
	parts := m.parts
	parts.MinScore = m.MinScore
	parts.Policy = model.Policy{Strict: m.Strict, Several: m.Several}
	return parts
}

// ReadModel opens a saved model. It refuses, with the reason, one that is cut
// short, altered or from a later release.
func ReadModel(r io.Reader) (*Model, error) {
	if r == nil {
		return nil, errors.New("the reader is nil")
	}
	parts, err := model.Read(r)
	if err != nil {
		return nil, err
	}
	return newModel(parts, 0), nil
}

// WriteTo saves the model in a form that [ReadModel] opens in every later release.
func (m *Model) WriteTo(w io.Writer) (int64, error) {
	file, err := m.current().Encode()
	if err != nil {
		return 0, err
	}
	if w == nil {
		return 0, errors.New("the writer is nil")
	}
	return bytes.NewReader(file).WriteTo(w)
}

// Names returns the name of each cluster, by its number. One that has been merged
// into another, or dropped, has none.
func (m *Model) Names() []string {
	names := make([]string, m.parts.Catalog.NextID)
	for _, t := range m.parts.Catalog.Topics {
		names[t.ID] = t.Name
	}
	return names
}

// SubtopicNames returns the name of each subtopic. Without any, they are the clusters'.
func (m *Model) SubtopicNames() []string {
	places := m.parts.Catalog.Places()
	names := make([]string, len(places))
	for _, place := range places {
		names[place.Subtopic.ID] = place.Subtopic.Name
	}
	return names
}

// Clusters describes the model's topics, by ascending number and without examples. A model
// that was fitted as format 1 knows neither their sizes nor their terms.
func (m *Model) Clusters() []ClusterSummary { return summariesOf(m.parts.Catalog) }

// Edits change a model's topics. Every number is a cluster of the model as it stands.
type Edits struct {
	// Rename sets names. A merged topic may be named by the number of any of its parts.
	Rename map[int]string
	// Merge joins each list of topics under the lowest of their numbers, which is then the
	// only one in use. The parts' subtopics become its own.
	Merge [][]int
	// Split makes each topic's subtopics into topics. The largest keeps the number, and the
	// others get numbers that the model has never used.
	Split []int
	// Drop sets topics aside. Their documents go to cluster -1, and to no other topic.
	Drop []int
	// RenameSubtopic sets the names of subtopics, by their own numbers.
	RenameSubtopic map[int]string
}

// Edit returns a changed copy of the model. It needs no documents, and moves none except
// as asked. Edits that name no topic, or that conflict, give an [OptionError].
func (m *Model) Edit(edits Edits) (*Model, error) {
	if err := m.current().Check(); err != nil {
		return nil, err
	}
	team := parallel.NewTeam(context.Background(), m.Threads)
	edited, err := m.current().Edit(team, topics.Edits(edits))
	if err != nil {
		return nil, err
	}
	return newModel(edited, m.Threads), nil
}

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
		places := m.parts.Catalog.Places()
		for b, err := range m.placeInBatches(ctx, docs) {
			if err != nil {
				yield(Assignment{}, err)
				return
			}
			for _, a := range assignmentsOf(places, b.verdicts, b.id) {
				if !yield(a, nil) {
					return
				}
			}
		}
	}
}

// Survey places the documents, and describes the model's clusters as they are among
// them: with the model's names and terms, but with their own sizes, examples, evaluation,
// trends and groups. Unlike [Model.AssignStream] it holds them all in memory. Of the
// options it reads DateOrder, Period and Progress.
//
// The result's Clusters are in the order of [Model.Clusters], which may skip numbers, and
// every table of counts or scores follows that order.
func (m *Model) Survey(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Result, error) {
	if err := opts.calendar().Check(); err != nil {
		return nil, err
	}
	c, verdicts, err := m.placeAll(ctx, docs, opts)
	if err != nil {
		return nil, err
	}
	return m.surveyOf(parallel.NewTeam(ctx, m.Threads), c, verdicts, opts)
}

// surveyOf is Survey for documents that have been placed.
func (m *Model) surveyOf(team *parallel.Team, c *Corpus, verdicts []counts.Verdict, opts Options) (*Result, error) {
	current := m.current()
	counted := c.count(current.Catalog.AllRows(), verdicts, c.Labels)
	surveyed, err := c.toDescribe(team, current, rowsOf(verdicts))
	if err != nil {
		return nil, err
	}
	r := newResult(current, c, verdicts, counted)
	r.Model = m
	for _, cluster := range r.Clusters {
		r.Vocabulary = append(r.Vocabulary, cluster.Terms...)
	}
	r.findExamples(team, surveyed, r.score)
	if err := r.addCounts(counted, opts.calendar()); err != nil {
		return nil, err
	}
	return r, team.Err()
}

// placeAll returns the corpus of some documents, and what becomes of each.
func (m *Model) placeAll(
	ctx context.Context, docs iter.Seq2[Document, error], opts Options,
) (c *Corpus, verdicts []counts.Verdict, err error) {
	c = new(Corpus)
	var parts []model.Rows
	for b, err := range m.placeInBatches(ctx, docs) {
		if err != nil {
			return nil, nil, err
		}
		for _, d := range b.docs {
			opts.report("assigning", len(c.IDs))
			c.note(d)
		}
		verdicts = append(verdicts, b.verdicts...)
		parts = append(parts, b.rows)
	}
	if parts == nil {
		return nil, nil, errors.New("there are no documents")
	}
	c.setRows(m.parts, model.Stack(parts))
	return c, verdicts, nil
}

// setRows gives the corpus the rows that a model has made of its documents.
func (c *Corpus) setRows(m model.Model, x model.Rows) {
	c.setVectorizer(m.Vectorizer)
	c.Matrix = matrix.WrapTexts(x.Words, x.Shares)
	if m.Blend != nil {
		c.embedded = &embedded{blend: m.Blend, joined: matrix.Wrap(x.All), of: c.Matrix}
	}
}

// A batch is some documents, and what became of them.
type batch struct {
	docs     []Document
	rows     model.Rows
	verdicts []counts.Verdict
	err      error
}

func (b batch) id(document int) string { return b.docs[document].ID }

// placeInBatches shares the documents out among the model's threads, and yields them in order.
func (m *Model) placeInBatches(ctx context.Context, docs iter.Seq2[Document, error]) iter.Seq2[batch, error] {
	return func(yield func(batch, error) bool) {
		current := m.current()
		if err := cmp.Or(current.Check(), checkDocuments(docs)); err != nil {
			yield(batch{}, err)
			return
		}
		size := func(d Document) int { return len(d.Text) + m.EmbeddingWidth() }
		place := func(docs []Document) batch {
			rows, err := current.RowsOf(docs)
			if err != nil {
				return batch{err: err}
			}
			alone := parallel.Alone()
			verdicts, err := current.Verdicts(alone, rows, current.Place(alone, rows.All), model.TextsOf(docs))
			return batch{docs: docs, rows: rows, verdicts: verdicts, err: err}
		}
		for b, err := range parallel.Map(parallel.NewTeam(ctx, m.Threads), m.admit(docs), size, place) {
			err = cmp.Or(err, b.err)
			if !yield(b, err) || err != nil {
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

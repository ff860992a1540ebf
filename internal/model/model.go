// Package model is all that is kept of a fit, and all that can be done with it afterwards.
//
// A [Model] has four parts. The vectorizer, with any landmarks, turns a document into a row. The
// classifier sends that to one of its subtopics. The catalogue says which topic each subtopic
// belongs to, and what it is called. The sums say how much of each column the documents of each
// subtopic have, so that the classifier and the descriptions can be made again without them.
//
// Every change gives a new model, and is a few steps on those parts:
//
//   - An edit changes the catalogue, and describes what has changed.
//   - An update (update.go) widens the vocabulary, and pools the batch with the documents that wait
//     (pool.go, waiting.go). It sets new subjects apart (subjects.go, rising.go), adds the sums of
//     the documents that clearly fit, and describes every topic (names.go). The model's size
//     is bounded (room.go).
//   - A fit in rounds (rounds.go, words.go) takes the same steps, with each a pass over documents
//     that lie on many machines.
//
// What users are told of a document, with its confidence, is in verdicts.go and several.go.
//
// The file format is in file.go and settings.go.
package model

import (
	"cmp"
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/describe"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// A Model is never changed once it is in use, so copies may share its parts.
type Model struct {
	// Vectorizer is nil for a matrix that did not come from text, and Blend without embeddings.
	Vectorizer *tfidf.Vectorizer
	Blend      *landmark.Blend
	Classifier *method.Classifier
	Catalog    topics.Catalog
	// Sums has a row for each of the classifier's subtopics. A model that was fitted as format 1
	// has none.
	Sums *sums.Table
	// Sampled has the size of each row in the sample that the sums were scaled up from, or is nil.
	Sampled []int

	// Waiting are the documents that updates have found to fit no topic. Room bounds what updates
	// keep, and is zero until the first.
	Waiting Waiting
	Room    Room

	// Documents is the number behind the idf.
	Documents int
	// These are the fit's options.
	Method   scfs.Method
	Tau      float64
	MinScore float64

	Policy
	// Seeds has those of each row that is of a known topic. They are not saved.
	Seeds map[int]Seeds
	// judge is nil until [Model.Judged] has been called on these sums and topics.
	judge *judge

	// oldVersion is that of the file, if the model was read from one of an earlier format.
	oldVersion uint32
}

// ErrNone is the error of the zero Model.
var ErrNone = errors.New("the model has not been fitted or read")

// Check reports whether the model can be used.
func (m Model) Check() error {
	if m.Classifier == nil {
		return ErrNone
	}
	return cmp.Or(score.CheckLeast(m.MinScore), m.checkPolicy())
}

// Rows are those of some documents.
type Rows struct {
	// Words has the columns of the terms, and All those of any landmarks too.
	Words, All *matrix.CSR[float32]
	matrix.Shares
}

// Stack returns the rows of some documents, and then of others.
func Stack(parts []Rows) (stacked Rows) {
	var words, all []*matrix.CSR[float32]
	for _, x := range parts {
		words = append(words, x.Words)
		all = append(all, x.All)
		stacked.Append(x.Shares)
	}
	stacked.Words = matrix.Stack(words)
	stacked.All = stacked.Words
	if words[0] != all[0] {
		stacked.All = matrix.Stack(all)
	}
	return stacked
}

// RowsOf returns those of some documents, on the calling goroutine alone.
func (m Model) RowsOf(docs []document.Document) (Rows, error) {
	var vectors landmark.Vectors
	for _, d := range docs {
		vectors.Note(d)
	}
	words, err := m.Vectorizer.Transform(TextsOf(docs))
	if err != nil {
		return Rows{}, err
	}
	return m.Join(parallel.Alone(), words, &vectors), nil
}

// TextsOf returns the text of each document.
func TextsOf(docs []document.Document) []string {
	texts := make([]string, len(docs))
	for i, d := range docs {
		texts[i] = d.Text
	}
	return texts
}

// Join returns the rows of some documents, given their words and their vectors.
func (m Model) Join(team *parallel.Team, weights mat.Matrix, vectors *landmark.Vectors) Rows {
	words := landmark.WordsOf(weights)
	x := Rows{Words: words.CSR, All: words.CSR, Shares: matrix.SharesOf(weights)}
	if m.Blend != nil {
		m.Blend.DropVoid(&vectors.Store, words)
		x.All = m.Blend.Join(team, words, &vectors.Store)
	}
	return x
}

// Placed says where some documents go.
type Placed struct {
	// Subtopics has each one's as the classifier numbers them, or -1.
	Subtopics []int
	// Scores are rounded. A document whose score is too low keeps it, though it is in -1.
	Scores []float64
}

// Place puts each row of x into its subtopic.
func (m Model) Place(team *parallel.Team, x *matrix.CSR[float32]) Placed {
	placed := m.Classifier.Place(team, geometry.InputOf(x))
	return m.Accept(placed.Subtopics, placed.Scores)
}

// Accept takes over what the classifier has found, and holds it to MinScore.
func (m Model) Accept(subtopics []int, scores []float64) Placed {
	for i, exact := range scores {
		scores[i] = score.Round(exact)
		if score.IsTooLow(exact, m.MinScore) {
			subtopics[i] = -1
		}
	}
	return Placed{Subtopics: subtopics, Scores: scores}
}

// Edit returns the model with its topics renamed, merged, split and dropped.
func (m Model) Edit(team *parallel.Team, edits topics.Edits) (Model, error) {
	edited, changed, err := m.Catalog.Edit(edits)
	if err != nil {
		return Model{}, err
	}
	m.Catalog = edited
	if m.Sums != nil && changed != nil {
		m = m.described(team, nil, nil, changed...)
	}
	describe.NameByParts(&m.Catalog)
	if m.Catalog.Dropped != nil { // An earlier release would not know to leave them out.
		m.oldVersion = 0
	}
	return m.Judged(team), nil
}

// described returns the model with the topics that have the given ids, or else all, described by
// its sums. Some documents, which may be none, show how the terms are written: each has an
// excerpt, and its row.
func (m Model) described(team *parallel.Team, excerpts []string, rows []int, ids ...int) Model {
	docs := describe.Documents{
		Terms:      TermsOf(m.Vectorizer),
		Vectorizer: m.Vectorizer,
		Subtopics:  rows,
		Excerpts:   append([]string{}, excerpts...), // Nil would mean that the terms are not words.
	}
	ofTerms := describe.Table{Table: m.Sums.Narrow(matrix.UpTo(len(docs.Terms)))}
	m.Catalog = m.Catalog.Clone()
	m.Catalog.Resize(m.Catalog.Sizes())
	describe.New(team, &m.Catalog, ofTerms, describe.Selection{}, docs).Describe(ids...)
	return m
}

// TermsOf returns the name of each of a vectorizer's columns.
func TermsOf(v *tfidf.Vectorizer) []string {
	terms := v.Terms()
	names := make([]string, len(terms))
	for j, term := range terms {
		names[j] = term.Text
	}
	return names
}

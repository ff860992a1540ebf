package doccluster

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/tfidf"
)

const (
	// A warning is given if one new document in misfitOneIn, and leastMisfits of them, fit no
	// topic well. It names the misfitTerms that weigh most in those.
	misfitOneIn  = 4
	leastMisfits = 3
	misfitTerms  = 5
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
	// Unplaced says why new documents are in cluster -1.
	Unplaced Unplaced `json:"unplaced"`
	Warnings []string `json:"warnings"`
	// Assignments are those that the Model gives the new documents.
	Assignments []Assignment `json:"assignments"`
}

// Update adds documents to a copy of the model, without the ones that it has learnt from.
// Topics keep their numbers and names, while their centres, terms and sizes change. Its time
// and memory follow the new documents and the model. Of the options it reads Progress alone.
// With [Model.Strict] it counts only the clear fits, and learns from the others too.
func (m *Model) Update(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Update, error) {
	old := m.current()
	if err := cmp.Or(old.CheckLearns(), checkDocuments(docs)); err != nil {
		return nil, err
	}
	extend := func(texts iter.Seq2[string, error]) (*tfidf.Vectorizer, *tfidf.Matrix, error) {
		return old.Vectorizer.Extend(ctx, texts, old.Documents, m.Threads)
	}
	recent, vectors, err := readCorpus(checked(docs, m.checkEmbedding), opts, extend)
	if err != nil {
		return nil, err
	}
	opts.report("updating the topics", 0)
	team := parallel.NewTeam(ctx, m.Threads)
	b := model.Batch{Vectorizer: recent.Vectorizer, Words: recent.Matrix, Vectors: vectors, Excerpts: recent.Excerpts}
	learnt, err := old.Update(team, b)
	if err != nil {
		return nil, err
	}
	return m.reportUpdate(learnt, recent), team.Err()
}

// reportUpdate reads the update off the new model, and compares that with m.
func (m *Model) reportUpdate(learnt model.Update, recent *Corpus) *Update {
	next := learnt.Model
	u := &Update{
		Model:       newModel(next, m.Threads),
		Documents:   len(recent.IDs),
		Misfits:     len(learnt.Misfits),
		NewTerms:    next.Sums.Cols - m.parts.Sums.Cols,
		K:           len(next.Catalog.Topics),
		Clusters:    summariesUnder(next.Policy, next.Catalog),
		Unplaced:    Unplaced(learnt.Counted.Unplaced),
		Warnings:    []string{},
		Assignments: assignmentsOf(next.Catalog.Places(), learnt.Verdicts, recent.id),
	}
	u.Model.Several = m.Several
	for _, rows := range next.Catalog.Rows() {
		added := 0
		for _, row := range rows {
			added += learnt.Counted.Sizes[row]
		}
		u.Added = append(u.Added, added)
	}
	if u.Misfits >= leastMisfits && misfitOneIn*u.Misfits >= u.Documents {
		const format = "%d of the %d new documents fit no topic well (their main terms: %s); " +
			"an update makes no new topic, so fit again on all the documents if these are one"
		terms := strings.Join(recent.heaviestTerms(learnt.Misfits, misfitTerms), ", ")
		u.Warnings = append(u.Warnings, fmt.Sprintf(format, u.Misfits, u.Documents, terms))
	}
	return u
}

// heaviestTerms returns up to so many of the terms that weigh most in some documents.
func (c *Corpus) heaviestTerms(documents []int, count int) (terms []string) {
	words := matrix.Behind(c.Matrix)
	weights := make([]float32, words.Cols)
	for _, i := range documents {
		words.AddRow(weights, i, 1)
	}
	for len(terms) < count && slices.Max(weights) > 0 {
		heaviest := slices.Index(weights, slices.Max(weights))
		terms = append(terms, c.Terms[heaviest])
		weights[heaviest] = 0
	}
	return terms
}

package doccluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/tfidf"
)

// An Update is what more documents made of a model. As JSON it is what the command prints.
type Update struct {
	// Model has learnt from them.
	Model *Model `json:"-"`
	// Documents counts the new documents, and Misfits those that have terms and yet clearly fit none
	// of the topics that there were.
	Documents int `json:"documents"`
	Misfits   int `json:"misfits"`
	// NewTerms counts the words that joined the vocabulary.
	NewTerms int `json:"new_terms"`
	// NewTopics are the subjects that no topic covered. With [Options.Grow] they are now among the
	// Clusters. Without it they are those that the new documents have found or added to.
	NewTopics []NewTopic `json:"new_topics"`
	// Rising lists the terms that are far commoner in the new documents than before, surest first.
	Rising []RisingTerm `json:"rising"`
	// Clusters are the Model's, and Added has the new documents of each.
	K        int              `json:"k"`
	Clusters []ClusterSummary `json:"clusters"`
	Added    []int            `json:"added"`
	// Unplaced says why new documents are in cluster -1.
	Unplaced Unplaced `json:"unplaced"`
	// Trends and Groups count the new documents, if those came with dates or groups: see [Row].
	Trends   *Trends  `json:"trends,omitempty"`
	Groups   *Groups  `json:"groups,omitempty"`
	Warnings []string `json:"warnings"`
	// Assignments are those that the Model gives the new documents.
	Assignments []Assignment `json:"assignments"`

	// Survey describes the Model's clusters among the new documents, as [Model.Survey] would.
	Survey *Result `json:"-"`
	// Doubts are the Warnings as errors: see [Result.Doubts].
	Doubts []error `json:"-"`
}

// A NewTopic is a subject that no topic covered.
type NewTopic struct {
	// ID is its number among the clusters. It is nil without [Options.Grow].
	ID   *int   `json:"id,omitempty"`
	Name string `json:"name"`
	// Size counts its documents, some of which may have come in earlier updates. Added counts those
	// among the new ones.
	Size  int `json:"size"`
	Added int `json:"added"`
	// Terms tell it from the clusters. Without an ID, their Cluster is -1.
	Terms []Term `json:"terms"`
	// Examples are the ids of its most typical new documents, and ExampleRows their places in the
	// update's Assignments. Rows has the places of all its new documents.
	Examples    []string `json:"examples"`
	ExampleRows []int    `json:"-"`
	Rows        []int    `json:"rows"`
}

// A RisingTerm is one that is at least three times as common in new documents as it was before,
// and by more than chance.
type RisingTerm struct {
	Term string `json:"term"`
	// Documents counts the new documents that have it, and Before the earlier ones. Expected is how
	// many of the new would have it, had it stayed as common as it was.
	Documents int     `json:"documents"`
	Before    int     `json:"before"`
	Expected  float64 `json:"expected"`
}

// Update adds documents to a copy of the model, without the ones that it has learnt from, and says
// what is new in them. Its time and memory follow the new documents and the model. Of the options
// it reads Grow, DateOrder, Period and Progress.
//
// Topics keep their numbers and names. Their sizes count every document that is nearest to them,
// or with [Model.Strict] the clear fits, but only clear fits change their centres and terms. The
// model keeps the terms of the latest others, in case enough like them come to make a subject.
func (m *Model) Update(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Update, error) {
	if err := cmp.Or(m.current().CheckLearns(), checkDocuments(docs), opts.calendar().Check()); err != nil {
		return nil, err
	}
	team := parallel.NewTeam(ctx, m.Threads)
	old, err := m.current().Trimmed(team)
	if err != nil {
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
	learnt, err := old.Update(ctx, team, model.Batch{
		Vectorizer: recent.Vectorizer,
		Words:      recent.Matrix,
		Vectors:    vectors,
		Excerpts:   recent.Excerpts,
		Grow:       opts.Grow,
	})
	if err := cmp.Or(err, team.Err()); err != nil {
		return nil, err
	}

	next := newModel(learnt.Model, m.Threads)
	recent.setRows(learnt.Model, learnt.Rows)
	survey, err := next.surveyOf(team, recent, learnt.Verdicts, opts)
	if err != nil {
		return nil, err
	}
	next.Several = m.Several
	u := newUpdate(survey, learnt)
	u.NewTerms = next.parts.Sums.Cols - old.Sums.Cols
	if err := u.addNewTopics(team, learnt, opts.Grow); err != nil {
		return nil, err
	}
	u.warn(u.doubtOfNewTopics(), u.doubtOfMisfits(), doubtOfNames(learnt.Misnamed))
	u.warn(survey.Doubts...)
	return u, team.Err()
}

// newUpdate takes the survey of the new documents by the new model.
func newUpdate(survey *Result, learnt model.Update) *Update {
	u := &Update{
		Model:       survey.Model,
		Documents:   survey.Documents,
		Misfits:     learnt.Misfits,
		NewTopics:   []NewTopic{},
		Rising:      []RisingTerm{},
		K:           survey.K,
		Clusters:    summariesUnder(learnt.Model.Policy, learnt.Model.Catalog),
		Unplaced:    *survey.Unplaced,
		Trends:      survey.Trends,
		Groups:      survey.Groups,
		Warnings:    []string{},
		Assignments: survey.Assignments,
		Survey:      survey,
	}
	for _, c := range survey.Clusters {
		u.Added = append(u.Added, c.Size)
	}
	for _, r := range learnt.Rising {
		term := cmp.Or(r.Wording, survey.Corpus.Terms[r.Column])
		u.Rising = append(u.Rising,
			RisingTerm{Term: term, Documents: r.Documents, Before: r.Before, Expected: score.Round(r.Expected)})
	}
	return u
}

func (u *Update) addNewTopics(team *parallel.Team, learnt model.Update, haveGrown bool) error {
	if len(learnt.Subjects) == 0 {
		return nil
	}
	docs, err := u.Survey.Corpus.toDescribe(team, learnt.Model, nil)
	if err != nil {
		return err
	}
	for _, s := range learnt.Subjects {
		t := NewTopic{Name: s.Name, Size: s.Size, Added: len(s.Documents), Rows: s.Documents, Examples: []string{}}
		cluster := -1
		if haveGrown {
			cluster = s.ID
			t.ID = &s.ID
		}
		t.Terms = summaryOf(s.Entry, cluster, false).Terms
		t.ExampleRows = docs.Typical(s.Documents, func(document int) float64 { return learnt.Scores[document] })
		for _, i := range t.ExampleRows {
			t.Examples = append(t.Examples, u.Assignments[i].ID)
		}
		u.NewTopics = append(u.NewTopics, t)
	}
	return nil
}

// warn adds the doubts that are not nil.
func (u *Update) warn(doubts ...error) {
	for _, doubt := range doubts {
		if doubt != nil {
			u.Doubts = append(u.Doubts, doubt)
			u.Warnings = append(u.Warnings, doubt.Error())
		}
	}
}

// doubtOfNewTopics says that the sizes count documents which are on other subjects, or returns nil.
func (u *Update) doubtOfNewTopics() error {
	var names []string
	for _, t := range u.NewTopics {
		if t.ID == nil {
			names = append(names, fmt.Sprintf("%q (%d)", t.Name, t.Added))
		}
	}
	if names == nil {
		return nil
	}
	const grow = fault.Option("Grow")
	return fault.ForOption(grow, "some new documents are on subjects that no topic covers: %s; "+
		"they go to the nearest topic, if any, until an update with %v gives them their own; "+
		"use it with the next batch, since these documents would count twice if the new model were given them again",
		strings.Join(names, ", "), grow)
}

// doubtOfMisfits returns nil unless over two thirds of the new documents are in no topic and no new
// subject. Among short texts, half can be by chance.
func (u *Update) doubtOfMisfits() error {
	const leastStrays = 10 // Among fewer, it can be chance.
	strays := u.Misfits
	for _, t := range u.NewTopics {
		strays -= t.Added
	}
	if strays < leastStrays || 3*strays <= 2*u.Documents {
		return nil
	}
	return fmt.Errorf("%d of the %d new documents fit no topic well, and make no new one; "+
		"if they are the right documents for this model, fit it again on all of them", strays, u.Documents)
}

// doubtOfNames says which topics' names no longer match their terms, or returns nil.
func doubtOfNames(misnamed []topics.Entry) error {
	const shownTerms = 3
	var each []string
	for _, e := range misnamed {
		var terms []string
		for _, term := range e.Terms[:min(len(e.Terms), shownTerms)] {
			terms = append(terms, term.Term)
		}
		each = append(each, fmt.Sprintf("topic %d, %q, now has %q", e.ID, e.Name, strings.Join(terms, ", ")))
	}
	if each == nil {
		return nil
	}
	return errors.New("a name no longer matches its topic's terms: " + strings.Join(each, "; ") +
		"; read some of the new documents there, and rename it")
}

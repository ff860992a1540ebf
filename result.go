package doccluster

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/describe"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// A Result is a corpus's clusters and the terms that define them. As JSON it is
// what the command prints. Its fractions are rounded to six places.
type Result struct {
	// Documents counts the documents, and Sample those that were fitted if that
	// was not all of them.
	Documents int `json:"documents"`
	Sample    int `json:"sample,omitempty"`
	// Terms counts the vocabulary, and Selected the part that defines the clusters.
	Terms    int         `json:"terms"`
	Selected int         `json:"selected"`
	K        int         `json:"k"`
	Method   scfs.Method `json:"method"`
	// Language is a code of package tokenize, and empty for a matrix. It is that of
	// most documents; Languages has all that were found, unless it was given.
	Language  string                `json:"language,omitempty"`
	Languages []tfidf.LanguageCount `json:"languages,omitempty"`
	// Boilerplate lists the passages that were left out of the terms. NonAnswers counts
	// the documents that are in cluster -1 because they say nothing, such as "N/A".
	// Like Languages, they count the fitted documents.
	Boilerplate []tfidf.Passage `json:"boilerplate,omitempty"`
	NonAnswers  int             `json:"non_answers,omitempty"`
	// Unplaced says why documents are in cluster -1. It is nil unless the clusters give confidences.
	Unplaced *Unplaced `json:"unplaced,omitempty"`
	// Clusters are numbered from 0 by falling size, which for this counts the weak fits too.
	Clusters []ClusterSummary `json:"clusters"`
	// Evaluation is nil unless the documents came with two labels or more.
	Evaluation *Evaluation `json:"evaluation,omitempty"`
	// Choice is the evidence for K, or nil if K was given.
	Choice *scfs.Choice `json:"choice,omitempty"`
	// Trends and Groups are nil unless the documents came with dates or groups: see [Row].
	Trends *Trends `json:"trends,omitempty"`
	Groups *Groups `json:"groups,omitempty"`
	// Stages holds the outcome of each stage of the paper's method, and is
	// otherwise nil.
	Stages   []Stage  `json:"stages,omitempty"`
	Warnings []string `json:"warnings"`
	// Assignments has an element for each fitted document, in order. After a fit
	// on a sample, [Model.AssignStream] gives them for all.
	Assignments []Assignment `json:"assignments"`

	// Vocabulary lists every selected term once, by falling R², with the cluster
	// that it marks best.
	Vocabulary []Term `json:"-"`
	// R2 holds the R² of each of the Corpus's terms, selected or not.
	R2 []float64 `json:"-"`
	// Corpus is what was fitted.
	Corpus *Corpus `json:"-"`
	// Model sorts new documents into the clusters. It is nil for a matrix that
	// did not come from text.
	Model *Model `json:"-"`
	// Doubts are the Warnings as errors, so that errors.As can find the option
	// that would settle each.
	Doubts []error `json:"-"`

	source model.Model // what the result was read off, which a matrix has too
	isFit  bool
}

// A ClusterSummary describes one cluster.
type ClusterSummary struct {
	ID int `json:"id"`
	// Name is the cluster's first three terms that differ, as its documents write them
	// and with their phrases, or else its label.
	Name string `json:"name"`
	Size int    `json:"size"`
	// Clear counts the documents whose confidence is [ClearFit] or more. It is nil if there are no
	// confidences. Leftovers is set if they are under half of those that are nearest to the cluster.
	Clear     *int `json:"clear,omitempty"`
	Leftovers bool `json:"leftovers,omitempty"`
	// Matched counts the documents of one of [Options.Topics] that have a word of it. It is nil for
	// any other cluster, and in any result but that of the fit.
	Matched *int `json:"matched,omitempty"`
	// Mentions is Size, plus the documents that have the cluster as a further one. It is 0 without
	// [Options.Several], and for a subtopic.
	Mentions int `json:"mentions,omitempty"`
	// Terms are the selected terms that best tell the cluster from the rest. But for the paper's
	// method, each after the first is in a twentieth of its documents, and in three.
	Terms []Term `json:"terms"`
	// Examples are the ids of its most typical documents, and ExampleRows their
	// places in the result's Assignments.
	Examples    []string `json:"examples"`
	ExampleRows []int    `json:"-"`
	// Subtopics divide the cluster, largest first; one that is not divided has one. It is
	// nil unless subtopics were sought: see [Options.Subtopics]. Their ids run from 0
	// across the result, and their terms and R² tell each from its siblings.
	Subtopics []ClusterSummary `json:"subtopics,omitempty"`
}

// A Term is a selected term as one cluster sees it.
type Term struct {
	// Term is the commonest written form, in lower case unless it is an acronym such as IT.
	Term string `json:"term"`
	// R2 is the share of the term's variance that lies between all the clusters,
	// by which it was selected.
	R2      float64 `json:"r2"`
	Cluster int     `json:"cluster"`
	// Score is the R² of that cluster against all the rest.
	Score float64 `json:"score"`
	// Inside and Outside are the shares of documents that have the term, in that
	// cluster and in the others.
	Inside  float64 `json:"inside"`
	Outside float64 `json:"outside"`
}

// An Evaluation compares the clusters with the labels of the documents that have
// one. Cluster -1 counts as a cluster.
type Evaluation struct {
	metrics.Scores
	// Counts[c][l] documents of cluster c have the label Labels[l]. If any are in
	// cluster -1, there is one more row, for them.
	Labels []string `json:"labels"`
	Counts [][]int  `json:"counts"`
}

// Trends count each cluster's documents over time.
type Trends struct {
	// Unit is [Options.Period], or else suits the span of the dates: hour, day, week, month, quarter or year.
	Unit string `json:"unit"`
	// Periods run from the first date to the last, empty ones included. They read as
	// "2026-01-31T09:00", "2026-01-31", "2026-W05", "2026-01", "2026-Q1" or "2026".
	Periods []string `json:"periods"`
	// Counts has a row for each of the result's Clusters. It leaves out the documents
	// with no readable date, which a warning counts.
	Counts [][]int `json:"counts"`
	// Unfinished lists the first and the last of the Periods, if the dates cover only part of them.
	Unfinished []string `json:"unfinished,omitempty"`
	// Directions has "rising", "falling" or "" for each of the Clusters, whatever the Unit. If the
	// change is a recent one, Since says when it began, in the form of a period. Otherwise that is "".
	Directions []string `json:"directions"`
	Since      []string `json:"since"`
}

// Groups count each cluster's documents for each value of a column.
type Groups struct {
	Column string `json:"column"`
	// Values are in order. The empty one is for documents that have none.
	Values []string `json:"values"`
	// Counts has a row for each of the result's Clusters.
	Counts [][]int `json:"counts"`
}

// A Stage is the outcome of one stage of the paper's method.
type Stage struct {
	// Name is "spectral", "SC-FS1" or "SC-FS2".
	Name string `json:"name"`
	// Clusters holds each fitted document's cluster, numbered by this stage's sizes.
	Clusters   []int           `json:"clusters"`
	Evaluation *metrics.Scores `json:"evaluation,omitempty"`
}

// Scores returns the score of each fitted document against every cluster, a row
// for each document and a column for each cluster.
//
// If a topic has been split, the part that a document is nearest to has the score that the topic
// had. The other parts have less, in proportion to their affinities.
func (r *Result) Scores() (*mat.Dense, error) {
	if r.source.Classifier == nil || r.Corpus == nil {
		return nil, errNoFit
	}
	return r.scoresOf(r.Corpus.clustered())
}

var errNoFit = errors.New("the result does not come from a fit")

// ScoresOf is [Result.Scores] for the documents at some places in Assignments. For a corpus of text, its
// memory follows their number alone.
func (r *Result) ScoresOf(documents []int) (*mat.Dense, error) {
	if r.source.Classifier == nil || r.Corpus == nil {
		return nil, errNoFit
	}
	rows, _ := r.Corpus.Matrix.Dims()
	if len(documents) == 0 || slices.Min(documents) < 0 || slices.Max(documents) >= rows {
		return nil, fmt.Errorf("there must be some documents, each at a place from 0 to %d", rows-1)
	}
	if x := matrix.Behind(r.Corpus.clustered()); x != nil {
		places := make([]int32, len(documents))
		for at, i := range documents {
			places[at] = int32(i)
		}
		return r.scoresOf(matrix.Wrap(x.PickRows(parallel.Alone(), places)))
	}
	all, err := r.Scores()
	if err != nil {
		return nil, err
	}
	picked := mat.NewDense(len(documents), r.K, nil)
	for at, i := range documents {
		picked.SetRow(at, all.RawRowView(i))
	}
	return picked, nil
}

func (r *Result) scoresOf(rows mat.Matrix) (*mat.Dense, error) {
	team := parallel.Alone()
	in, err := r.source.Classifier.Admit(team, rows)
	if err != nil {
		return nil, err
	}
	withDropped := r.source.Classifier.Scores(team, in, r.source.Catalog.AllRows())
	if r.source.Catalog.Dropped == nil {
		return withDropped, nil
	}
	return mat.DenseCopyOf(withDropped.Slice(0, in.Rows, 0, r.K)), nil
}

// Classifier returns what places the rows of another matrix, and for each of its clusters the
// number that it has in the result. For text, [Result.Model] does all that. Both are nil
// unless the result comes from a fit.
func (r *Result) Classifier() (c *scfs.Classifier, clusters []int) {
	if !r.isFit {
		return nil, nil
	}
	places := r.source.Catalog.Places()
	for _, subtopics := range r.source.Classifier.Subtopics() {
		clusters = append(clusters, places[subtopics[0]].Topic.ID)
	}
	return (*scfs.Classifier)(r.source.Classifier), clusters
}

// newResult reads a result off a model, for a corpus that the model has judged. Its sizes are those
// of the counted documents.
func newResult(m model.Model, c *Corpus, verdicts []counts.Verdict, counted *counts.Counter) *Result {
	m.Catalog = m.Catalog.Clone()
	m.Recount(counted)
	r := &Result{
		K:           len(m.Catalog.Topics),
		Method:      m.Method,
		Clusters:    summariesUnder(m.Policy, m.Catalog),
		Warnings:    []string{},
		Assignments: assignmentsOf(m.Catalog.Places(), verdicts, c.id),
		Corpus:      c,
		source:      m,
	}
	_, r.Terms = c.Matrix.Dims()
	if m.Vectorizer != nil {
		r.Language = m.Vectorizer.Options().Tokenize.Language
	}
	return r
}

// summariesUnder counts only the clear fits, if the policy is strict.
func summariesUnder(p model.Policy, c topics.Catalog) []ClusterSummary {
	clusters := summariesOf(c)
	if !p.Strict || !c.HasClear {
		return clusters
	}
	for at, cluster := range clusters {
		clusters[at].Size = *cluster.Clear
		for part, subtopic := range cluster.Subtopics {
			cluster.Subtopics[part].Size = *subtopic.Clear
		}
	}
	return clusters
}

func summariesOf(c topics.Catalog) (clusters []ClusterSummary) {
	hasSubtopics := c.HasSubtopics()
	for _, t := range c.Topics {
		cluster := summaryOf(t.Entry, t.ID, c.HasClear)
		if hasSubtopics {
			for _, s := range t.Subtopics {
				cluster.Subtopics = append(cluster.Subtopics, summaryOf(s.Entry, t.ID, c.HasClear))
			}
		}
		clusters = append(clusters, cluster)
	}
	return clusters
}

// summaryOf describes a topic that has the given number, or one of its subtopics.
func summaryOf(e topics.Entry, cluster int, hasClear bool) ClusterSummary {
	terms := termsOf(e.Terms)
	for at := range terms {
		terms[at].Cluster = cluster
	}
	summary := ClusterSummary{ID: e.ID, Name: e.Name, Size: e.Size, Terms: terms, Examples: []string{}}
	if hasClear {
		summary.Clear = &e.Clear
		summary.Leftovers = 2*e.Clear < e.Size
	}
	return summary
}

func termsOf(listed []topics.Term) []Term {
	terms := make([]Term, len(listed))
	for at, term := range listed {
		terms[at] = Term(term)
	}
	return terms
}

// findExamples picks each cluster's by their scores, and each subtopic's by their likeness to it.
func (r *Result) findExamples(team *parallel.Team, docs describe.Documents, likeness func(document int) float64) {
	catalog := r.source.Catalog
	byTopic := docs.Members(catalog.Rows())
	byRow := matrix.Members[int](docs.Subtopics, len(catalog.Places()))
	team.Each(r.K, func(at int) {
		c := &r.Clusters[at]
		r.setExamples(c, docs.Typical(byTopic[at], r.score))
		if len(c.Subtopics) == 1 {
			r.setExamples(&c.Subtopics[0], slices.Clone(c.ExampleRows))
			return
		}
		for part := range c.Subtopics {
			row := catalog.Topics[at].Subtopics[part].Row
			r.setExamples(&c.Subtopics[part], docs.Typical(byRow[row], likeness))
		}
	})
}

func (r *Result) score(document int) float64 { return r.Assignments[document].Score }

func (r *Result) setExamples(c *ClusterSummary, documents []int) {
	c.ExampleRows = documents
	for _, i := range documents {
		c.Examples = append(c.Examples, r.Assignments[i].ID)
	}
}

// addCounts gives the result all that has been counted beside its clusters' sizes.
func (r *Result) addCounts(counted *counts.Counter, calendar counts.Calendar) error {
	order := r.source.Catalog.Rows()
	groups, err := counted.Groups(order)
	if err != nil {
		return err
	}
	trends, doubts, err := counted.Trends(order, calendar)
	if err != nil {
		return err
	}
	r.Documents = counted.Documents
	if r.source.CanJudge() {
		r.Unplaced = new(Unplaced(counted.Unplaced))
	}
	for at, rows := range order {
		if r.source.Several {
			r.Clusters[at].Mentions = counted.Mentions(rows[0])
		}
		if r.source.Seeds[rows[0]] != nil {
			r.Clusters[at].Matched = new(counted.Matched(rows[0]))
		}
	}
	r.Evaluation = evaluationOf(counted.Labels(order))
	r.Groups = (*Groups)(groups)
	r.Trends = (*Trends)(trends)
	r.warn(doubts...)
	return nil
}

// evaluationOf returns nil if there are no labels.
func evaluationOf(labels []string, table [][]int) *Evaluation {
	if labels == nil {
		return nil
	}
	s, _ := metrics.CompareCounts(table) // The counts are a rectangle, and not all zero.
	rounded := metrics.Scores{ARI: score.Round(s.ARI), NMI: score.Round(s.NMI), Accuracy: score.Round(s.Accuracy)}
	return &Evaluation{Scores: rounded, Labels: labels, Counts: table}
}

func (r *Result) warn(doubts ...error) {
	for _, doubt := range doubts {
		r.Doubts = append(r.Doubts, doubt)
		r.Warnings = append(r.Warnings, doubt.Error())
	}
}

package doccluster

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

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
	// Clusters are numbered from 0 by falling size.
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

	classifier *scfs.Classifier
	numbering  numbering
	centers    [][]int  // for each of Clusters, the classifier's clusters that it draws on
	givenNames []string // the names that are the user's
	held       []int    // the classifier's clusters that come from known topics
}

// A ClusterSummary describes one cluster.
type ClusterSummary struct {
	ID int `json:"id"`
	// Name is the cluster's first three terms that differ, as its documents write them
	// and with their phrases, or else its label.
	Name string `json:"name"`
	Size int    `json:"size"`
	// Terms are the selected terms that best tell the cluster from the rest.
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
	// Term is the commonest written form, in lower case.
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

// An Assignment is one document's place.
type Assignment struct {
	ID string `json:"id"`
	// Cluster is -1 for a document with no usable term or too low a score, and
	// Name is then empty.
	Cluster int    `json:"cluster"`
	Name    string `json:"name"`
	// Score is the cosine between the document and the centre of its nearest
	// cluster: see [scfs.Classifier.Assign]. Long documents score higher.
	Score float64 `json:"score"`
	// Subtopic is the id of one of the cluster's subtopics, or -1 with it. Without
	// subtopics, it and SubtopicName are the cluster's own.
	Subtopic     int    `json:"subtopic"`
	SubtopicName string `json:"-"`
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
func (r *Result) Scores() (*mat.Dense, error) {
	if r.classifier == nil || r.Corpus == nil {
		return nil, errors.New("the result does not come from a fit")
	}
	scores, err := r.classifier.Scores(r.Corpus.clustered())
	if err != nil {
		return nil, err
	}
	rows, _ := scores.Dims()
	best := mat.NewDense(rows, len(r.centers), nil)
	for i := range rows {
		for to, centers := range r.centers {
			score := math.Inf(-1)
			for _, from := range centers {
				score = max(score, scores.At(i, from))
			}
			best.Set(i, to, score)
		}
	}
	return best, nil
}

// Classifier returns what places the rows of another matrix, and for each of its clusters the
// number that it has in the result. For text, [Result.Model] does all that. Both are nil
// unless the result comes from a fit.
func (r *Result) Classifier() (c *scfs.Classifier, clusters []int) {
	if r.numbering.clusters == nil {
		return nil, nil
	}
	return r.classifier, slices.Clone(r.numbering.clusters)
}

package sums

import (
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Refit returns the text method's *scfs.Classifier with its centres and selected columns
// taken afresh from a table, which has a row for each of its subtopics.
//
// Package scfs sets it. That way the root package can call it, and tables stay out of
// the public API.
var Refit func(team *parallel.Team, classifier any, t *Table, by Selection) Refitted

// A Selection says which columns a classifier is to select.
type Selection struct {
	// Tau is as in scfs.Options, or EveryColumn.
	Tau float64
	// Keep also selects those that are so already. The table's new columns come before its
	// last ones, of which there are Landmarks.
	Keep      bool
	Landmarks int
}

// EveryColumn, as Tau, selects them all.
const EveryColumn = 1

// Refitted is the outcome of [Refit].
type Refitted interface {
	// Classifier returns the new *scfs.Classifier.
	Classifier() any
	// Place returns each row's subtopic, or -1, and its score, as the classifier does.
	Place(team *parallel.Team, x *matrix.CSR[float32]) (subtopics []int, scores []float64)
	// PlaceAgain is Place for rows that the table counts. It takes each out of its
	// cluster first, or its rare words would pin it there.
	PlaceAgain(team *parallel.Team, x *matrix.CSR[float32]) (subtopics []int)
	// Hold changes one cluster's weight as little as it must for so many rows of x to go there.
	Hold(team *parallel.Team, x *matrix.CSR[float32], cluster, rows int)
	// UsualScore returns what the table's documents in a subtopic's cluster would score
	// there on average, if they were new.
	UsualScore(subtopic int) float64
}

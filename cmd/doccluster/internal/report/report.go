// Package report lays results out for people and for programs: terminal text,
// JSON, CSV and a web page. Users' text is inert in every one of them.
package report

import (
	"iter"

	"github.com/doccluster/doccluster"
)

// A Kind says where a result's clusters came from, and is what a report calls one.
type Kind string

const (
	// Clusters were found by clustering.
	Clusters Kind = "cluster"
	// Groups are the user's own.
	Groups Kind = "group"
)

// Assignments are the rows of a result, which need not all be in memory.
type Assignments = iter.Seq2[doccluster.Assignment, error]

// noCluster is the cluster of the documents that were left out.
const noCluster = -1

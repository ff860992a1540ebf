// Package text is SC-FS for word counts and tf-idf weights.
//
// It takes rows at unit length. The affinity of a row x to a cluster with column sums S is
//
//	Σ x[j]·√(S[j]/ΣS)
//
// and every step ends in one Lloyd's loop on that affinity (partition.go, centers.go).
//
// A fit is the three stages of stages.go:
//
//  1. Rows that are copies, or that share no column with the rest, are dealt with first
//     (copies.go, islands.go). The search (search.go) then polls a few cheap fits (poll.go). Each
//     cuts an embedding (embed.go) into pieces, and joins those (merge.go). What they agree on is
//     refined and measured (quality.go, graph.go). Known topics give it a start (known.go) and limits (sizes.go).
//  2. The columns with a high R² are selected.
//  3. The partition is refined on those, and its centres become a [Rule] (rule.go).
//
// Before that, choose.go and sweep.go may find the number of clusters. chance.go says whether they
// beat noise, and whether they would come back. After it, divide.go may fit each cluster's
// subtopics, which are a [Division].
//
// Once the rows are gone, sums.go makes rules, and runs the same loop, from a table of sums.
//
// The numbers that all this turns on are in settings.go.
package text

import (
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Options configure a [Space].
type Options struct {
	// Tau keeps a column if 1 − R² ≤ Tau, or is [geometry.Screened].
	Tau  float64
	Seed uint64
	// ChoosesK says that k will come from [Space.Weigh], and so has room for the small topics.
	ChoosesK bool
}

// A Space is the text method's [geometry.Space]. It works on the distinct rows, so
// that a few copies of one document neither hold each other in place nor make a topic.
type Space struct {
	team       *parallel.Team
	opts       Options
	rows       geometry.RowMap
	x          *points
	components []int32   // by row: see islands.go
	small      [][]int32 // the rows of each small topic
	// weighting is that of the partition that Spectral chose. The third stage keeps it.
	weighting weighting
}

// Suits reports whether in looks like counts: sparse, with no negative entry.
func Suits(in *geometry.Input) bool {
	return in.IsSparse() && checkSigns(in) == nil
}

// New returns the space of the rows of in, which may have no negative entry.
func New(team *parallel.Team, in *geometry.Input, opts Options) (*Space, error) {
	if err := checkSigns(in); err != nil {
		return nil, fault.ForOption("Method", "%v", err)
	}
	all := in.Directions()
	firsts, rows := geometry.DistinctRows(team, all)
	_, rows.Repeated = countRepeated(rows)
	x := newPoints(team, all.PickRows(team, firsts))
	s := &Space{team: team, opts: opts, rows: rows, x: x, components: componentsOf(x)}
	s.small = s.smallTopics()
	s.rows.Apart = len(s.small)
	return s, nil
}

func checkSigns(in *geometry.Input) error {
	entry, found := in.FirstNegative()
	if !found {
		return nil
	}
	return fault.Errorf(
		"the text method needs entries that are not negative, but row %d, column %d (counting from 0) holds %v",
		entry.Row, entry.Col, entry.Value)
}

// Rows relates the caller's rows to the space's.
func (s *Space) Rows() geometry.RowMap { return s.rows }

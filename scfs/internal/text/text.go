// Package text is SC-FS for word counts and tf-idf weights.
//
// It takes rows at unit length, and measures a row x against a cluster with column
// sums S by the affinity Σ x[j]·√(S[j]/ΣS).
//
// The three stages are in stages.go, the choice of k in choose.go and ladder.go, and
// subtopics in divide.go. The first stage's search (search.go, lopsided.go) finds rough
// clusters in an embedding (embed.go), joins them (merge.go, linkage.go), refines them
// (partition.go, score.go) and judges them (quality.go, graph.go). What is kept of a fit
// is in rule.go and division.go. Topics that the caller knows are in seeded.go and
// extent.go, and rules from a table of sums in refit.go.
package text

import (
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// Options configure a [Space].
type Options struct {
	// Tau keeps a column if 1 − R² ≤ Tau, or is [geometry.Screened].
	Tau  float64
	Seed uint64
}

// A Space is the text method's [geometry.Space]. It works on the distinct rows, so
// that a few copies of one document neither hold each other in place nor make a topic.
type Space struct {
	team *parallel.Team
	opts Options
	rows geometry.RowMap
	x    *points
	// lean is that of the partition that Spectral chose. The third stage keeps it.
	lean leaning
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
	return &Space{team: team, opts: opts, rows: rows, x: x}, nil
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

// Rows relates the caller's rows to the distinct ones, less any islands that
// Spectral has left out.
func (s *Space) Rows() geometry.RowMap { return s.rows }

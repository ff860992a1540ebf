// Package paper is SC-FS as Liu, Lu, Zhu and Zhao publish it in "Clustering
// High-dimensional Data via Feature Selection": Euclidean throughout.
//
// Algorithms 1 to 3 are in algorithms.go, step by step and in the paper's letters.
// The change point that chooses k is in choose.go. What is kept of a fit is in
// rule.go, and distance.go measures a sparse row against it without making the row dense.
package paper

import (
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// DefaultTau is the τ that the paper advises.
const DefaultTau = 0.9

// Options configure a [Space].
type Options struct {
	// Tau is the τ of Algorithm 2, or [geometry.Screened].
	Tau float64
	// Standardize takes each column as if it had mean 0 and variance 1.
	Standardize bool
	Seed        uint64
}

// A Space is the paper's [geometry.Space].
type Space struct {
	team *parallel.Team
	opts Options
	rows geometry.RowMap
	y    matrix.Table // the paper's Y: n samples of p features
}

// New returns the space of the rows of in. It leaves out only the empty rows of a
// sparse matrix.
func New(team *parallel.Team, in *geometry.Input, opts Options) (*Space, error) {
	y := in.Table()
	if tooFaint(y) {
		return nil, errTooFaint
	}
	_, rows := geometry.DistinctRows(team, y)

	// Equal rows are samples like any others, so each gets a place of its own.
	var kept []int32
	for i, to := range rows.To {
		if to != geometry.None {
			rows.To[i] = int32(len(kept))
			kept = append(kept, int32(i))
		}
	}
	rows.Count = len(kept)
	if len(kept) < in.Rows {
		y = matrix.Sparse(y).PickRows(team, kept)
	}
	return &Space{team: team, opts: opts, rows: rows, y: y}, nil
}

// Rows relates the caller's rows to those of Y.
func (s *Space) Rows() geometry.RowMap { return s.rows }

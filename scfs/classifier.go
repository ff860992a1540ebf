package scfs

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// A Classifier places rows into the clusters of a [Result]. It is safe for
// concurrent use. Its methods run on the calling goroutine alone, and each row's
// outcome depends on that row only, so share a large job out by rows.
type Classifier struct {
	rule      geometry.Rule
	divisions *divisions // nil if no cluster is divided
}

var errNotFitted = errors.New("the classifier has not been fitted")

func (c *Classifier) fitted() bool { return c != nil && c.rule != nil }

// Dims returns the number of clusters, and of columns that a matrix must have.
func (c *Classifier) Dims() (clusters, cols int) {
	if !c.fitted() {
		return 0, 0
	}
	return c.rule.Dims()
}

// Assign returns the cluster of each row of m, or -1, and a score for each.
//
// The score is the cosine of the angle between the row and its cluster's centre,
// and 0 for cluster -1. The text method's centres lie on the selected columns,
// so its scores run from 0, for a row placed by its other columns, to 1. The
// paper's method takes both row and centre on the selected columns and from the
// mean of all fitted rows, so its scores run from -1 to 1.
func (c *Classifier) Assign(m mat.Matrix) (labels []int, scores []float64, err error) {
	team := oneThread()
	in, err := c.admit(team, m)
	if err != nil {
		return nil, nil, err
	}
	placed := place(team, c.rule, in)
	return placed.labels, placed.scores, nil
}

// Scores returns the score of each row of m against every cluster, a column each.
func (c *Classifier) Scores(m mat.Matrix) (*mat.Dense, error) {
	team := oneThread()
	in, err := c.admit(team, m)
	if err != nil {
		return nil, err
	}
	clusters, _ := c.Dims()
	scores := mat.NewDense(in.Rows, clusters, nil)
	c.rule.Apply(team, in, func(i int, v geometry.Verdict) {
		for a, similarity := range v.Similarity {
			scores.Set(i, a, float64(similarity))
		}
	})
	return scores, nil
}

func oneThread() *parallel.Team { return parallel.NewTeam(context.Background(), 1) }

// admit checks that the classifier can judge the rows of m.
func (c *Classifier) admit(team *parallel.Team, m mat.Matrix) (*geometry.Input, error) {
	if !c.fitted() {
		return nil, errNotFitted
	}
	in, err := geometry.NewInput(team, m)
	if err != nil {
		return nil, err
	}
	if _, cols := c.Dims(); in.Cols != cols || in.Rows == 0 {
		return nil, fmt.Errorf("the matrix is %d × %d, but the classifier needs rows of %d columns",
			in.Rows, in.Cols, cols)
	}
	return in, c.rule.Check(in)
}

// A placement holds each row's cluster, and its score there.
type placement struct {
	labels  []int
	scores  []float64
	anyTied bool // some row is as near to a later cluster
}

func newPlacement(rows int) placement {
	return placement{labels: make([]int, rows), scores: make([]float64, rows)}
}

// set puts a row into a cluster, or none, with the score that v gives it there.
func (p placement) set(row, cluster int, v geometry.Verdict) {
	p.labels[row] = cluster
	if cluster != geometry.None {
		p.scores[row] = float64(v.Similarity[cluster])
	}
}

// place puts each row into its nearest cluster.
func place(team *parallel.Team, rule geometry.Rule, in *geometry.Input) placement {
	placed := newPlacement(in.Rows)
	var tied atomic.Bool
	rule.Apply(team, in, func(i int, v geometry.Verdict) {
		placed.set(i, v.Nearest, v)
		if v.Tied {
			tied.Store(true)
		}
	})
	placed.anyTied = tied.Load()
	return placed
}

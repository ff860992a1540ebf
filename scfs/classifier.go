package scfs

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Classifier places rows into the clusters of a [Result]. It is safe for
// concurrent use. Its methods run on the calling goroutine alone, and each row's
// outcome depends on that row only, so share a large job out by rows.
type Classifier struct{ rule rule }

// A rule is the last step of a fit, and all that is kept of it.
type rule interface {
	clusters() int
	columns() int
	// apply calls visit for every row, from several goroutines at once.
	apply(team *parallel.Team, in *input, visit func(row int, v verdict))
	// reorder returns the rule whose cluster a is this one's order[a].
	reorder(order []int) rule
	appendBinary([]byte) []byte
}

// A verdict is what a rule makes of one row.
type verdict struct {
	nearest    int       // or -1
	tied       bool      // a later cluster is as near
	similarity []float32 // to each cluster; valid only during the visit
}

// Dims returns the number of clusters, and of columns that a matrix must have.
func (c *Classifier) Dims() (clusters, cols int) {
	if c.rule == nil {
		return 0, 0
	}
	return c.rule.clusters(), c.rule.columns()
}

// Assign returns the cluster of each row of m, or -1, and a score for each.
//
// The score is the cosine of the angle between the row and its cluster's centre,
// and 0 for cluster -1. The text method's centres lie on the selected columns,
// so its scores run from 0, for a row placed by its other columns, to 1. The
// paper's method takes both row and centre on the selected columns and from the
// mean of all fitted rows, so its scores run from -1 to 1.
func (c *Classifier) Assign(m mat.Matrix) (labels []int, scores []float64, err error) {
	team, in, err := c.admit(m)
	if err != nil {
		return nil, nil, err
	}
	labels, scores, _ = assign(team, c.rule, in)
	return labels, scores, nil
}

// Scores returns the score of each row of m against every cluster, a column each.
func (c *Classifier) Scores(m mat.Matrix) (*mat.Dense, error) {
	team, in, err := c.admit(m)
	if err != nil {
		return nil, err
	}
	scores := mat.NewDense(in.rows, c.rule.clusters(), nil)
	c.rule.apply(team, in, func(i int, v verdict) {
		for a, s := range v.similarity {
			scores.Set(i, a, float64(s))
		}
	})
	return scores, nil
}

func (c *Classifier) admit(m mat.Matrix) (*parallel.Team, *input, error) {
	if c.rule == nil {
		return nil, nil, errors.New("the classifier has not been fitted")
	}
	team := parallel.NewTeam(context.Background(), 1)
	in, err := newInput(team, m)
	if err != nil {
		return nil, nil, err
	}
	if in.cols != c.rule.columns() || in.rows == 0 {
		return nil, nil, fmt.Errorf("the matrix is %d × %d, but the classifier needs rows of %d columns", in.rows, in.cols, c.rule.columns())
	}
	if _, text := c.rule.(*rootRule); text {
		err = in.checkSigns()
	}
	return team, in, err
}

func assign(team *parallel.Team, r rule, in *input) (labels []int, scores []float64, anyTied bool) {
	labels, scores = make([]int, in.rows), make([]float64, in.rows)
	var tied atomic.Bool
	r.apply(team, in, func(i int, v verdict) {
		if labels[i] = v.nearest; v.nearest >= 0 {
			scores[i] = float64(v.similarity[v.nearest])
		}
		if v.tied {
			tied.Store(true)
		}
	})
	return labels, scores, tied.Load()
}

// decide picks the first cluster with the highest merit.
func decide[T kernel.Float](merit []T, similarity []float32) verdict {
	v := verdict{similarity: similarity}
	for a := 1; a < len(merit); a++ {
		if merit[a] > merit[v.nearest] {
			v.nearest, v.tied = a, false
		} else if merit[a] == merit[v.nearest] {
			v.tied = true
		}
	}
	return v
}

// pickClusters returns the given columns of x, which is width wide, in rows of
// newWidth.
func pickClusters[T kernel.Float](x []T, width int, order []int, newWidth int) []T {
	out := make([]T, len(x)/width*newWidth)
	for j := range len(x) / width {
		for to, from := range order {
			out[j*newWidth+to] = x[j*width+from]
		}
	}
	return out
}

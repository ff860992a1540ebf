package scfs

import (
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Classifier places rows into the clusters of a [Result]. It is safe for
// concurrent use. Its methods run on the calling goroutine alone, and each row's
// outcome depends on that row only, so share a large job out by rows.
type Classifier method.Classifier

func (c *Classifier) inner() *method.Classifier { return (*method.Classifier)(c) }

// Dims returns the number of clusters, and of columns that a matrix must have.
func (c *Classifier) Dims() (clusters, cols int) {
	if !c.inner().IsFitted() {
		return 0, 0
	}
	return c.inner().Dims()
}

// Parents returns the cluster that each subtopic lies in. It is ascending, and has
// every cluster at least once.
func (c *Classifier) Parents() []int {
	if !c.inner().IsFitted() {
		return nil
	}
	return c.inner().Parents()
}

// Assign returns the cluster of each row of m, or -1, and a score for each.
//
// The score is the cosine of the angle between the row and its cluster's centre,
// and 0 for cluster -1. The text method's centres lie on the selected columns,
// so its scores run from 0, for a row placed by its other columns, to 1. The
// paper's method takes both row and centre on the selected columns and from the
// mean of all fitted rows, so its scores run from -1 to 1.
func (c *Classifier) Assign(m mat.Matrix) (labels []int, scores []float64, err error) {
	labels, _, scores, err = c.AssignSubtopics(m)
	return labels, scores, err
}

// AssignSubtopics is [Classifier.Assign], and also returns each row's subtopic: one of
// its cluster's, or -1 with no cluster.
func (c *Classifier) AssignSubtopics(m mat.Matrix) (labels, subtopics []int, scores []float64, err error) {
	team := parallel.Alone()
	in, err := c.inner().Admit(team, m)
	if err != nil {
		return nil, nil, nil, err
	}
	placed := c.inner().Place(team, in)
	return placed.Clusters, placed.Subtopics, placed.Scores, nil
}

// Scores returns the score of each row of m against every cluster, a column each.
func (c *Classifier) Scores(m mat.Matrix) (*mat.Dense, error) {
	team := parallel.Alone()
	in, err := c.inner().Admit(team, m)
	if err != nil {
		return nil, err
	}
	return c.inner().Scores(team, in, c.inner().Subtopics()), nil
}

// MarshalBinary returns the classifier in a form that every later release reads.
func (c *Classifier) MarshalBinary() ([]byte, error) { return c.inner().Encode() }

// UnmarshalBinary reads what [Classifier.MarshalBinary] wrote.
func (c *Classifier) UnmarshalBinary(data []byte) error {
	if c == nil {
		return errors.New("the classifier is nil")
	}
	decoded, err := method.Decode(data)
	if err != nil {
		return err
	}
	*c = Classifier(*decoded)
	return nil
}

// Package method holds what is kept of a run of SC-FS: the [Classifier].
//
// The stages themselves are in the packages below, which scfs calls in order: paper and text
// are the two geometries, and geometry is what they share. Either ends in a rule, which sends a
// row to a cluster. The text method may add a division for each cluster, which sends the row on
// to a subtopic. A Classifier is the rule and the divisions together.
//
// A model has a table of sums beside its classifier, and sums.go learns from that. The
// classifier's bytes are in binary.go.
package method

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/text"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Classifier places rows into clusters and subtopics. It never changes.
//
// Subtopics are numbered cluster by cluster, and a cluster that is not divided has one.
type Classifier struct {
	rule geometry.Rule
	// divisions has one for each cluster, which is nil if that is not divided. The pointer
	// keeps scfs.Classifier comparable.
	divisions *[]*text.Division
}

// NewClassifier takes no divisions, or one for each of the rule's clusters.
func NewClassifier(rule geometry.Rule, divisions []*text.Division) *Classifier {
	if divisions == nil {
		clusters, _ := rule.Dims()
		divisions = make([]*text.Division, clusters)
	}
	return &Classifier{rule: rule, divisions: &divisions}
}

// IsFitted is false of the zero Classifier, and of a nil one.
func (c *Classifier) IsFitted() bool { return c != nil && c.rule != nil }

// Dims returns the number of clusters, and of columns that a row must have.
func (c *Classifier) Dims() (clusters, cols int) { return c.rule.Dims() }

// Parents returns the cluster that each subtopic lies in.
func (c *Classifier) Parents() (parents []int) {
	for a, d := range *c.divisions {
		parents = append(parents, slices.Repeat([]int{a}, d.Len())...)
	}
	return parents
}

// Subtopics lists those of each cluster.
func (c *Classifier) Subtopics() [][]int { return matrix.Members[int](c.Parents(), len(*c.divisions)) }

// Admit checks that the classifier can take the rows of m.
func (c *Classifier) Admit(team *parallel.Team, m mat.Matrix) (*geometry.Input, error) {
	if !c.IsFitted() {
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

var errNotFitted = errors.New("the classifier has not been fitted")

// A Placement says where some rows go. A row that goes nowhere has -1 and a score of 0.
type Placement struct {
	Clusters, Subtopics []int
	// Scores has each row's similarity to its cluster.
	Scores []float64
	// AnyTied is set if some row is as near to a later cluster.
	AnyTied bool
}

// Place puts each row into its nearest cluster, and then into the nearest subtopic of that.
func (c *Classifier) Place(team *parallel.Team, in *geometry.Input) Placement {
	placed := Placement{Clusters: make([]int, in.Rows), Scores: make([]float64, in.Rows)}
	var tied atomic.Bool
	c.rule.Apply(team, in, func(i int, d geometry.Decision) {
		placed.Clusters[i] = d.Nearest
		if d.Nearest != geometry.None {
			placed.Scores[i] = float64(d.Similarity[d.Nearest])
		}
		if d.Tied {
			tied.Store(true)
		}
	})
	placed.AnyTied = tied.Load()
	placed.Subtopics = c.PlaceWithin(team, in, placed.Clusters)
	return placed
}

// PlaceWithin returns the subtopic of each row, given its cluster.
func (c *Classifier) PlaceWithin(team *parallel.Team, in *geometry.Input, clusters []int) []int {
	subtopics := slices.Clone(clusters)
	if !c.isDivided() {
		return subtopics
	}
	first := 0
	for a, rows := range matrix.Members[int](clusters, len(*c.divisions)) {
		d := (*c.divisions)[a]
		for at, part := range d.Place(team, in.Directions(), rows) {
			subtopics[rows[at]] = first + part
		}
		first += d.Len()
	}
	return subtopics
}

func (c *Classifier) isDivided() bool {
	return slices.ContainsFunc(*c.divisions, func(d *text.Division) bool { return d != nil })
}

// Scores returns the score of each row against each of some sets of subtopics, a column each.
//
// A row's nearest subtopic in a cluster has the row's similarity to that cluster. The others
// have less, in proportion to their affinities. A set has the highest score of its subtopics.
func (c *Classifier) Scores(team *parallel.Team, in *geometry.Input, sets [][]int) *mat.Dense {
	setOf := make([]int, len(c.Parents()))
	for at, set := range sets {
		for _, subtopic := range set {
			setOf[subtopic] = at
		}
	}
	ofClusters := mat.NewDense(in.Rows, len(*c.divisions), nil)
	c.rule.Apply(team, in, func(i int, d geometry.Decision) {
		for a, similarity := range d.Similarity {
			ofClusters.Set(i, a, float64(similarity))
		}
	})

	scores := mat.NewDense(in.Rows, len(sets), slices.Repeat([]float64{math.Inf(-1)}, in.Rows*len(sets)))
	offer := func(row, subtopic int, score float64) {
		scores.Set(row, setOf[subtopic], max(scores.At(row, setOf[subtopic]), score))
	}
	for a, subtopics := range c.Subtopics() {
		isElsewhere := func(subtopic int) bool { return setOf[subtopic] != setOf[subtopics[0]] }
		if !slices.ContainsFunc(subtopics, isElsewhere) {
			for i := range in.Rows {
				offer(i, subtopics[0], ofClusters.At(i, a))
			}
			continue
		}
		(*c.divisions)[a].Shares(team, in.Directions(), matrix.UpTo(in.Rows), func(i int, shares []float32) {
			for part, share := range shares {
				offer(i, subtopics[part], ofClusters.At(i, a)*float64(share))
			}
		})
	}
	return scores
}

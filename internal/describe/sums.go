package describe

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// Sums say how much of each term the documents of each row of a catalogue have. They are
// [Documents] themselves, which is exact and takes any matrix, or a model's [Table].
type Sums interface {
	// between analyses the variance of every term between some sets of rows.
	between(team *parallel.Team, sets [][]int) *matrix.Groups
	// within does so between the given rows alone, for the columns that two of their documents
	// have, and lists those.
	within(team *parallel.Team, rows []int) (*matrix.Groups, []int)
}

// A Table has a column for each term.
type Table struct{ *sums.Table }

func (t Table) between(_ *parallel.Team, sets [][]int) *matrix.Groups { return t.Join(sets).Groups() }

func (t Table) within(_ *parallel.Team, rows []int) (*matrix.Groups, []int) {
	shared, columns := t.Pick(rows).Shared()
	return shared.Groups(), columns
}

func (docs Documents) between(team *parallel.Team, sets [][]int) *matrix.Groups {
	labels := groupsOf(docs.Subtopics, sets)
	if docs.Weights.single != nil {
		return matrix.Analyze(team, docs.Weights.single, labels, len(sets))
	}
	return matrix.Analyze(team, docs.Weights.double, labels, len(sets))
}

func (docs Documents) within(team *parallel.Team, rows []int) (*matrix.Groups, []int) {
	var members []int32
	var labels []int
	for i, label := range groupsOf(docs.Subtopics, slices.Collect(slices.Chunk(rows, 1))) {
		if label >= 0 {
			members = append(members, int32(i))
			labels = append(labels, label)
		}
	}
	if docs.Weights.single != nil {
		return analyzeMembers(team, docs.Weights.single, members, labels, len(rows))
	}
	return analyzeMembers(team, matrix.Sparse(docs.Weights.double), members, labels, len(rows))
}

// groupsOf returns the place of the set that each of the rows is in, or -1.
func groupsOf(rows []int, sets [][]int) []int {
	setOf := slices.Repeat([]int{-1}, slices.Max(slices.Concat(sets...))+1)
	for at, set := range sets {
		for _, row := range set {
			setOf[row] = at
		}
	}
	groups := slices.Repeat([]int{-1}, len(rows))
	for i, row := range rows {
		if row >= 0 && row < len(setOf) {
			groups[i] = setOf[row]
		}
	}
	return groups
}

// Weights are a corpus's matrix, in our own storage.
type Weights struct {
	single *matrix.CSR[float32] // if it came from text
	double matrix.Table         // otherwise
}

// WeightsOf checks m, whose storage it may share.
func WeightsOf(team *parallel.Team, m mat.Matrix) (Weights, error) {
	if single := matrix.Behind(m); single != nil {
		return Weights{single: single}, nil
	}
	double, err := matrix.From(team, m)
	return Weights{double: double}, err
}

func analyzeMembers[T kernel.Float](
	team *parallel.Team, m *matrix.CSR[T], members []int32, labels []int, k int,
) (*matrix.Groups, []int) {
	own := m.PickRows(team, members)
	columns := own.SharedColumns()
	return matrix.Analyze(team, own.PickColumns(team, columns), labels, k), columns
}

func (w Weights) at(document, column int) float64 {
	if w.single != nil {
		return float64(w.single.At(document, column))
	}
	idx, val := w.double.Row(document)
	if e, found := slices.BinarySearch(idx, int32(column)); found {
		return val[e]
	}
	return 0
}

// cosine returns the product of two rows of a tf-idf matrix.
func (w Weights) cosine(a, b int) float64 {
	idx, val := w.single.Row(a)
	var product float64
	for e, j := range idx {
		product += float64(val[e]) * w.at(b, int(j))
	}
	return product
}

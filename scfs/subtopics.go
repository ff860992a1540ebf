package scfs

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
	"github.com/doccluster/doccluster/scfs/internal/text"
)

// divisions has an element for each cluster, which is nil if that is not divided.
type divisions struct{ of []*text.Division }

// newDivisions returns nil if no cluster is divided.
func newDivisions(of []*text.Division) *divisions {
	if !slices.ContainsFunc(of, func(d *text.Division) bool { return d != nil }) {
		return nil
	}
	return &divisions{of: of}
}

// Parents returns the cluster that each subtopic lies in. It is ascending, and has
// every cluster at least once.
func (c *Classifier) Parents() []int {
	clusters, _ := c.Dims()
	var parents []int
	for a := range clusters {
		parents = append(parents, slices.Repeat([]int{a}, c.division(a).Len())...)
	}
	return parents
}

// AssignSubtopics is [Classifier.Assign], and also returns each row's subtopic: one of
// its cluster's, or -1 with no cluster.
func (c *Classifier) AssignSubtopics(m mat.Matrix) (labels, subtopics []int, scores []float64, err error) {
	team := oneThread()
	in, err := c.admit(team, m)
	if err != nil {
		return nil, nil, nil, err
	}
	placed := place(team, c.rule, in)
	return placed.labels, c.subtopicsOf(team, in, placed.labels), placed.scores, nil
}

func (c *Classifier) division(cluster int) *text.Division {
	if c.divisions == nil {
		return nil
	}
	return c.divisions.of[cluster]
}

func (c *Classifier) subtopicsOf(team *parallel.Team, in *geometry.Input, labels []int) []int {
	subtopics := slices.Clone(labels)
	if c.divisions == nil {
		return subtopics
	}
	first := 0
	for a, rows := range geometry.Members(labels, len(c.divisions.of)) {
		for at, part := range c.division(a).Place(team, in.Directions(), rows) {
			subtopics[rows[at]] = first + part
		}
		first += c.division(a).Len()
	}
	return subtopics
}

// divide finds the subtopics of a result, if they are wanted and the method has them.
func (j *job) divide(r *Result) error {
	space, isText := j.space.(*text.Space)
	if !isText || !j.opts.wantsSubtopics() {
		return nil
	}
	j.report("finding subtopics")
	found, err := space.Divide(r.Labels, r.K)
	if err != nil {
		return err
	}
	for a, rows := range geometry.Members(r.Labels, r.K) {
		found[a] = j.bySize(found[a], rows)
	}
	r.Classifier.divisions = newDivisions(found)
	if r.Classifier.divisions != nil {
		r.Subtopics = r.Classifier.subtopicsOf(j.team, j.input, r.Labels)
		r.Parents = r.Classifier.Parents()
	}
	return j.team.Err()
}

// bySize puts a division's subtopics in order of falling size, less any empty ones. A
// new order moves the rows that go to the first, but only to a larger one, so this ends.
func (j *job) bySize(d *text.Division, rows []int) *text.Division {
	for d != nil {
		order := bySize(d.Place(j.team, j.input.Directions(), rows), d.Len())
		if len(order) == d.Len() && slices.IsSorted(order) {
			break
		}
		d = d.Reorder(order)
	}
	return d
}

package scfs

import (
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/text"
)

// A Result is a clustering and the columns that define it.
type Result struct {
	// Method is the one that was used, never [Auto].
	Method Method
	// K is the number of clusters.
	K int
	// Labels holds each row's cluster. Clusters are numbered from 0 by falling
	// size. A row that nothing can place, such as an empty row of a sparse
	// matrix, has -1. For the paper's method this is SC-FS2.
	Labels []int
	// Subtopics holds each row's subtopic, or -1, and Parents the cluster that each
	// subtopic lies in. They are numbered from 0 by cluster and then by falling size. A
	// cluster that is not divided has one, so without subtopics these equal Labels.
	Subtopics, Parents []int
	// Topics holds the cluster of each of [Options.Topics], or -1 if it found no rows.
	Topics []int
	// Scores holds each row's similarity to its cluster: see [Classifier.Assign].
	Scores []float64
	// Selected lists the chosen columns, ascending.
	Selected []int
	// R2 holds each column's R² against the labels of the first stage.
	R2 []float64
	// Spectral holds the labels of the first stage, and SCFS1 those of the
	// third before Lloyd's iterations. Each is numbered by its own sizes. Only
	// the paper's method has an SCFS1.
	Spectral, SCFS1 []int
	// Classifier places new rows. It gives the fitted rows exactly their Labels.
	Classifier *Classifier
	// Choice is the evidence for K, or nil if K was given.
	Choice *Choice
	// Warnings are sentences about anything that makes the result doubtful.
	Warnings []string
	// Doubts are the Warnings as errors, so that errors.As can find the option
	// that would settle each.
	Doubts []error
}

// finish returns the result of a fit that ended with the given rule.
func (j *job) finish(rule geometry.Rule) (*Result, error) {
	asked, _ := rule.Dims()
	rule, placed := j.placeBySize(rule)
	k, _ := rule.Dims()
	if k < asked {
		j.warn(fault.ForOption("K", "only %d of the %d clusters have any %v; a smaller %v suits the data",
			k, asked, fault.Rows, fault.Option("K")))
	}
	if err := j.team.Err(); err != nil {
		return nil, err
	}
	result := j.resultOf(rule, placed)
	if err := j.divide(result, rule); err != nil {
		return nil, err
	}
	return result, nil
}

// resultOf completes a copy of the job's result. A pointer into the job would keep
// its matrices alive.
func (j *job) resultOf(rule geometry.Rule, placed method.Placement) *Result {
	result := j.result
	result.K, _ = rule.Dims()
	result.Labels = placed.Clusters
	result.Scores = placed.Scores
	result.Classifier = (*Classifier)(method.NewClassifier(rule, nil))
	result.Subtopics = slices.Clone(placed.Clusters)
	result.Parents = matrix.UpTo(result.K)
	return &result
}

// placeBySize labels the caller's rows by the rule, as it would label new ones. It
// returns the rule with its clusters in order of falling size, less any empty ones.
func (j *job) placeBySize(rule geometry.Rule) (geometry.Rule, method.Placement) {
	for {
		k, _ := rule.Dims()
		placed := j.place(rule)
		order := bySize(placed.Clusters, k)
		if len(order) == k && slices.IsSorted(order) {
			return rule, placed
		}
		rule = rule.Reorder(order)
		for topic, cluster := range j.result.Topics {
			j.result.Topics[topic] = slices.Index(order, cluster)
		}
		if !placed.AnyTied {
			renumber(placed.Clusters, order, k)
			return rule, placed
		}
		// A tie goes to the lower number, so the new order can move a tied row. It
		// moves to a larger cluster, so this ends.
	}
}

func (j *job) place(rule geometry.Rule) method.Placement {
	return method.NewClassifier(rule, nil).Place(j.team, j.input)
}

// stageLabels labels the caller's rows by g, numbering its groups by falling size.
func (j *job) stageLabels(g geometry.Grouping) []int {
	if g.Labels == nil {
		return nil
	}
	labels := geometry.Unplaced[int](j.input.Rows)
	for i, to := range j.space.Rows().To {
		if to != geometry.None {
			labels[i] = int(g.Labels[to])
		}
	}
	renumber(labels, bySize(labels, g.K), g.K)
	return labels
}

// bySize lists the groups that have rows, largest first. It is never empty.
func bySize(labels []int, k int) []int {
	sizes := geometry.Sizes(labels, k)
	order := matrix.UpTo(k)
	slices.SortStableFunc(order, func(a, b int) int { return sizes[b] - sizes[a] })

	firstEmpty := slices.IndexFunc(order, func(a int) bool { return sizes[a] == 0 })
	if firstEmpty < 0 {
		return order
	}
	return order[:max(firstEmpty, 1)]
}

// renumber gives group order[a] the number a.
func renumber(labels, order []int, k int) {
	number := make([]int, k)
	for to, from := range order {
		number[from] = to
	}
	for i, a := range labels {
		if a != geometry.None {
			labels[i] = number[a]
		}
	}
}

// divide finds the subtopics of a result, if they are wanted and the method has them.
func (j *job) divide(r *Result, rule geometry.Rule) error {
	space, isText := j.space.(*text.Space)
	if !isText || !j.opts.wantsSubtopics() {
		return nil
	}
	j.report("finding subtopics")
	found, err := space.Divide(r.Labels, r.K)
	if err != nil {
		return err
	}
	for a, rows := range matrix.Members[int](r.Labels, r.K) {
		found[a] = j.divisionBySize(found[a], rows)
	}
	divided := method.NewClassifier(rule, found)
	r.Classifier = (*Classifier)(divided)
	r.Subtopics = divided.PlaceWithin(j.team, j.input, r.Labels)
	r.Parents = divided.Parents()
	return j.team.Err()
}

// divisionBySize puts a division's subtopics in order of falling size, less any empty ones. A
// new order moves the rows that go to the first, but only to a larger one, so this ends.
func (j *job) divisionBySize(d *text.Division, rows []int) *text.Division {
	for d != nil {
		order := bySize(d.Place(j.team, j.input.Directions(), rows), d.Len())
		if len(order) == d.Len() && slices.IsSorted(order) {
			break
		}
		d = d.Reorder(order)
	}
	return d
}

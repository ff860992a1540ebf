package scfs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A job is one call's input, its options with the defaults filled in, and its
// result so far.
type job struct {
	Options
	team     *parallel.Team
	input    *input
	geometry geometry
	result   Result
}

func newJob(ctx context.Context, m mat.Matrix, opts Options) (*job, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	j := &job{Options: opts, team: parallel.NewTeam(ctx, opts.Threads)}
	var err error
	if j.input, err = newInput(j.team, m); err != nil {
		return nil, err
	}
	if j.Tau == 0 && j.Method == Paper {
		j.Tau = 0.9
	}
	j.Tau, j.MaxK = cmp.Or(j.Tau, AutoTau), cmp.Or(j.MaxK, 20)
	if j.Method == Auto {
		j.Method = Paper
		if j.input.isSparse() && !j.Standardize && j.input.checkSigns() == nil {
			j.Method = Text
		}
	}
	j.result.Method = j.Method
	if j.Method == Paper {
		j.geometry = newEuclidean(j)
	} else if j.geometry, err = newWordSpace(j); err != nil {
		return nil, err
	}
	if distinct := j.geometry.rowMap().distinct; distinct < 2 {
		return nil, fmt.Errorf("there is nothing to cluster: it takes two distinct rows that are not empty, and the %d given have %d", j.input.rows, distinct)
	}
	return j, j.team.Err()
}

func (j *job) report(stage string) {
	if j.Progress != nil {
		j.Progress(stage)
	}
}

func (j *job) warn(format string, args ...any) {
	doubt := fault.Errorf(format, args...)
	if !slices.Contains(j.result.Warnings, doubt.Error()) {
		j.result.Warnings = append(j.result.Warnings, doubt.Error())
		j.result.Doubts = append(j.result.Doubts, doubt)
	}
}

// firstGuess returns the caller's labels if there are any, and otherwise those
// of spectral clustering, choosing k if need be.
func (j *job) firstGuess() (grouping, error) {
	if j.Initial != nil {
		return j.given(j.Initial)
	}
	if j.K == 0 {
		if err := j.choose(); err != nil {
			return grouping{}, err
		}
		j.K = j.result.Choice.K
	}
	if distinct := j.geometry.rowMap().distinct; j.K > distinct {
		return grouping{}, fmt.Errorf("Options.K is %d, but there are only %d distinct rows that are not empty", j.K, distinct)
	}
	j.report("spectral clustering")
	return j.geometry.spectral(j.K)
}

// given turns a caller's labels into a grouping of the geometry's rows.
func (j *job) given(labels []int) (grouping, error) {
	groups, k, err := matrix.Renumber(labels, j.input.rows)
	switch {
	case err != nil:
		return grouping{}, err
	case k < 2:
		return grouping{}, fmt.Errorf("the labels must name at least 2 groups, not %d", k)
	case j.K != 0 && j.K != k:
		return grouping{}, fmt.Errorf("Options.K is %d, but the labels name %d groups", j.K, k)
	}
	rows := j.geometry.rowMap()
	g := grouping{labels: slices.Repeat([]int32{-1}, rows.count), k: k}
	for i, to := range rows.to {
		if to >= 0 && g.labels[to] < 0 {
			g.labels[to] = groups[i]
		}
	}
	return g, nil
}

// stageLabels labels the caller's rows by g, numbering its groups by falling size.
func (j *job) stageLabels(g grouping) []int {
	if g.labels == nil {
		return nil
	}
	labels := slices.Repeat([]int{-1}, j.input.rows)
	for i, to := range j.geometry.rowMap().to {
		if to >= 0 {
			labels[i] = int(g.labels[to])
		}
	}
	renumber(labels, bySize(labels, g.k), g.k)
	return labels
}

// finish labels the caller's rows by the rule, as it would label new ones.
func (j *job) finish(r rule) (*Result, error) {
	res, asked := &j.result, r.clusters()
	for {
		var tied bool
		res.Labels, res.Scores, tied = assign(j.team, r, j.input)
		order := bySize(res.Labels, r.clusters())
		if len(order) == r.clusters() && slices.IsSorted(order) {
			break
		}
		renumber(res.Labels, order, r.clusters())
		r = r.reorder(order)
		// A tie goes to the lower number, so renumbering can move a tied row.
		// It moves to a larger cluster, so this ends.
		if !tied {
			break
		}
	}
	res.K, res.Classifier = r.clusters(), &Classifier{r}
	if res.K < asked {
		j.warn("only %d of the %d clusters have any rows; a smaller Options.K suits the data", res.K, asked)
	}
	if err := j.team.Err(); err != nil {
		return nil, err
	}
	result := *res // A pointer into the job would keep its matrices alive.
	return &result, nil
}

// bySize lists the groups that have rows, largest first. It is never empty.
func bySize(labels []int, k int) []int {
	sizes, order := make([]int, k), make([]int, k)
	for _, a := range labels {
		if a >= 0 {
			sizes[a]++
		}
	}
	for a := range order {
		order[a] = a
	}
	slices.SortStableFunc(order, func(a, b int) int { return sizes[b] - sizes[a] })
	for len(order) > 1 && sizes[order[len(order)-1]] == 0 {
		order = order[:len(order)-1]
	}
	return order
}

// renumber gives group order[a] the number a.
func renumber(labels, order []int, k int) {
	number := make([]int, k)
	for to, from := range order {
		number[from] = to
	}
	for i, a := range labels {
		if a >= 0 {
			labels[i] = number[a]
		}
	}
}

func (j *job) allColumns() []int {
	all := make([]int, j.input.cols)
	for c := range all {
		all[c] = c
	}
	return all
}

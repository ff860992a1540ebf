package scfs

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// Spectral runs the first stage alone, and returns each row's cluster.
func Spectral(ctx context.Context, m mat.Matrix, opts Options) ([]int, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	first, err := j.spectral()
	if err != nil {
		return nil, err
	}
	return j.stageLabels(first), nil
}

// firstGuess returns the caller's labels if there are any, and otherwise those of
// spectral clustering.
func (j *job) firstGuess() (geometry.Grouping, error) {
	if len(j.opts.Topics) > 0 {
		return j.fromKnownTopics()
	}
	if j.opts.Initial == nil {
		return j.spectral()
	}
	guess, err := j.group(j.opts.Initial)
	if errors.Is(err, ErrOption) {
		return geometry.Grouping{}, err
	}
	if err != nil { // Here the labels are an option too.
		return geometry.Grouping{}, fault.ForOption("Initial", "%v", err)
	}
	return j.inSpace(guess), nil
}

// spectral is Algorithm 1, choosing k if need be.
func (j *job) spectral() (geometry.Grouping, error) {
	k, err := j.settleK()
	if err != nil {
		return geometry.Grouping{}, err
	}
	j.report("spectral clustering")
	space, first, err := j.space.Spectral(k)
	first.Doubt = j.explain(first.Doubt, k)
	return j.enter(space, first, err)
}

// enter takes the outcome of the first stage, in whose space the job goes on.
func (j *job) enter(space geometry.Space, first geometry.Grouping, err error) (geometry.Grouping, error) {
	j.space = space
	j.warn(first.Doubt)
	return first, err
}

// settleK returns the number of clusters, which it chooses if need be.
func (j *job) settleK() (int, error) {
	k := j.opts.K
	if k == 0 {
		if err := j.choose(0); err != nil {
			return 0, err
		}
		k = j.result.Choice.K
	}
	if distinct := j.space.Rows().Distinct; k > distinct {
		return 0, fault.ForOption("K", "%v is %d, but there are only %d distinct %v %v",
			fault.Option("K"), k, distinct, fault.Rows, fault.NotEmpty)
	}
	return k, nil
}

// Select runs the second stage alone: it finds the columns that separate groups
// which are already known. A row with a negative label is left out.
//
// The result's Labels are the given ones, renumbered from 0 in ascending order,
// and its Scores compare each row with its own group. Its Classifier sorts rows
// into the groups, and need not agree with Labels.
func Select(ctx context.Context, m mat.Matrix, labels []int, opts Options) (*Result, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	given, err := j.group(labels)
	if err != nil {
		return nil, err
	}
	// Every row counts as it is labelled, even where equal rows differ in label.
	r2 := matrix.Analyze(j.team, j.input.Table(), given.Labels, given.K).R2()
	j.selectColumns(r2, given)

	rule, err := j.space.RuleOf(j.result.Selected, j.inSpace(given))
	if err != nil {
		return nil, err
	}
	return j.resultOf(rule, j.placeAsGiven(rule, given)), nil
}

// selectColumns ends Algorithm 2, for the R² that were taken against g.
func (j *job) selectColumns(r2 []float64, g geometry.Grouping) {
	selection := j.space.Select(r2, g)
	j.warn(selection.Doubt)
	j.result.R2 = r2
	j.result.Selected = geometry.Union(selection.Columns, j.required)

	tau := j.opts.tau()
	if tau != geometry.Screened && j.input.IsSparse() {
		j.warn(checkCoverage(j.input.Table(), r2, selection.Columns, tau))
	}
}

// placeAsGiven leaves each of the caller's rows in its group, and scores it there.
func (j *job) placeAsGiven(rule geometry.Rule, given geometry.Grouping) method.Placement {
	placed := method.Placement{Clusters: geometry.Cast[int](given.Labels), Scores: make([]float64, j.input.Rows)}
	rule.Apply(j.team, j.input, func(i int, d geometry.Decision) {
		if group := given.Labels[i]; group != geometry.None {
			placed.Scores[i] = float64(d.Similarity[group])
		}
	})
	return placed
}

// Lloyd runs Lloyd's iterations alone, on all columns, from the given labels. A
// negative label means unknown. The clusters keep the order of their labels,
// renumbered from 0.
func Lloyd(ctx context.Context, m mat.Matrix, labels []int, opts Options) ([]int, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	start, err := j.group(labels)
	if err != nil {
		return nil, err
	}
	everyColumn := matrix.UpTo(j.input.Cols)
	rule, err := j.space.Lloyd(everyColumn, j.inSpace(start))
	if err != nil {
		return nil, err
	}
	return j.place(rule).Clusters, nil
}

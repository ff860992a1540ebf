package scfs

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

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
	j.result.Selected = selection.Columns
	if j.required != nil {
		j.result.Selected = slices.Compact(slices.Sorted(slices.Values(slices.Concat(selection.Columns, j.required))))
	}

	tau := j.opts.tau()
	if tau != geometry.Screened && j.input.IsSparse() {
		j.warn(checkCoverage(j.input.Table(), r2, selection.Columns, tau))
	}
}

// placeAsGiven leaves each of the caller's rows in its group, and scores it there.
func (j *job) placeAsGiven(rule geometry.Rule, given geometry.Grouping) placement {
	placed := newPlacement(j.input.Rows)
	rule.Apply(j.team, j.input, func(i int, v geometry.Verdict) {
		placed.set(i, int(given.Labels[i]), v)
	})
	return placed
}

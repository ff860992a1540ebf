package scfs

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/doccluster/doccluster/internal/matrix"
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
	given, err := j.given(labels)
	if err != nil {
		return nil, err
	}
	// Every row counts as it is labelled, even where equal rows differ in label.
	groups, _, _ := matrix.Renumber(labels, j.input.rows)
	j.result.R2 = matrix.Analyze(j.team, j.input.table(), groups, given.k).R2()
	j.keepColumns(grouping{labels: groups, k: given.k})
	r, err := j.geometry.lloyd(j.result.Selected, given, 0)
	if err != nil {
		return nil, err
	}
	res := j.result
	res.K, res.Classifier = given.k, &Classifier{r}
	res.Labels, res.Scores = make([]int, len(groups)), make([]float64, len(groups))
	r.apply(j.team, j.input, func(i int, v verdict) {
		if res.Labels[i] = int(groups[i]); groups[i] >= 0 {
			res.Scores[i] = float64(v.similarity[groups[i]])
		}
	})
	return &res, nil
}

// selectColumns is Algorithm 2.
func (j *job) selectColumns(g grouping) {
	j.report("selecting columns")
	j.result.R2 = j.geometry.r2(g)
	j.keepColumns(g)
}

func (e *euclidean) r2(g grouping) []float64 { return matrix.Analyze(e.team, e.y, g.labels, g.k).R2() }
func (w *wordSpace) r2(g grouping) []float64 { return matrix.Analyze(w.team, w.x, g.labels, g.k).R2() }

// keepColumns sets the result's Selected from its R2.
func (j *job) keepColumns(g grouping) {
	r2, tau := j.result.R2, j.Tau
	if tau == AutoTau {
		n := 0
		for _, a := range g.labels {
			if a >= 0 {
				n++
			}
		}
		tau = 1 - screen(r2, n, g.k)
	}
	var selected []int
	for c, r := range r2 {
		if 1-r <= tau {
			selected = append(selected, c)
		}
	}
	switch least := min(30*g.k, max(2*len(r2)/3, 60)); {
	case j.Method == Text && j.Tau == AutoTau && len(selected) < least:
		// Among a few short texts hardly any word is common enough to pass.
		selected = best(r2, least)
	case len(selected) < min(g.k, len(r2)): // The rule of the authors' R package.
		passed := len(selected)
		if selected = best(r2, 10*g.k); len(selected) < len(r2) {
			j.warn("fewer than k columns pass the threshold (%d), so the %d with the highest R² are kept", passed, len(selected))
		}
	}
	j.result.Selected = selected
	if j.Tau != AutoTau && j.input.isSparse() {
		j.checkCoverage()
	}
}

// screen returns the least R² that passes the Benjamini-Hochberg procedure. With
// no effect, R² for n rows in k groups is Beta((k−1)/2, (n−k)/2).
func screen(r2 []float64, n, k int) float64 {
	const rate = 0.05
	if n <= k {
		return math.Inf(1)
	}
	null := distuv.Beta{Alpha: float64(k-1) / 2, Beta: float64(n-k) / 2}
	// The procedure wants the largest m for which m columns pass at rate·m/p.
	// Counting down from p reaches it in a few steps, with no sort.
	for m := len(r2); m > 0; {
		cut, passed := null.Quantile(1-rate*float64(m)/float64(len(r2))), 0
		for _, r := range r2 {
			if r >= cut {
				passed++
			}
		}
		if passed >= m {
			return cut
		}
		m = passed
	}
	return math.Inf(1)
}

// best lists the count columns with the highest R², and any that tie with them.
func best(r2 []float64, count int) []int {
	cut := slices.Sorted(slices.Values(r2))[max(len(r2)-count, 0)]
	var selected []int
	for c, r := range r2 {
		if r >= cut && (r > 0 || len(selected) < count) {
			selected = append(selected, c)
		}
	}
	return selected
}

// checkCoverage warns if many rows have nothing left, and names a τ that would
// leave nearly all of them several columns.
func (j *job) checkCoverage() {
	const several = 5
	r2, kept := j.result.R2, make([]bool, j.input.cols)
	for _, c := range j.result.Selected {
		kept[c] = true
	}
	var needs, own []float64 // needs[i] is the R² that row i's several columns reach
	bare, t := 0, j.input.table()
	for i := range j.input.rows {
		idx, _ := t.Row(i)
		if len(idx) == 0 {
			continue
		}
		if !slices.ContainsFunc(idx, func(c int32) bool { return kept[c] }) {
			bare++
		}
		own = own[:0]
		for _, c := range idx {
			own = append(own, r2[c])
		}
		slices.Sort(own)
		needs = append(needs, own[max(len(own)-several, 0)])
	}
	if 20*bare <= len(needs) {
		return
	}
	slices.Sort(needs)
	better := 0.9999
	for _, tau := range []float64{0.999, 0.99, 0.95} {
		if tau > j.Tau && 1-needs[len(needs)/100] <= tau {
			better = tau
		}
	}
	j.warn("τ = %v keeps %d columns and leaves %d of %d rows with none of them; set Options.Tau to %v, or to auto",
		j.Tau, len(j.result.Selected), bare, len(needs), better)
}

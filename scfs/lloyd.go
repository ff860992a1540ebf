package scfs

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
)

// Lloyd runs Lloyd's iterations alone, on all columns, from the given labels. A
// negative label means unknown. The clusters keep the order of their labels,
// renumbered from 0.
func Lloyd(ctx context.Context, m mat.Matrix, labels []int, opts Options) ([]int, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	start, err := j.given(labels)
	if err != nil {
		return nil, err
	}
	r, err := j.geometry.lloyd(j.allColumns(), start, math.MaxInt)
	if err != nil {
		return nil, err
	}
	labels, _, _ = assign(j.team, r, j.input)
	return labels, nil
}

// specLloyd is Algorithm 3 as published: spectral clustering on the selected
// columns, and Lloyd's iterations from there.
func (e *euclidean) specLloyd(selected []int, first grouping) (grouping, rule, error) {
	narrow := euclidean{e.job, e.rows, matrix.PickColumns(e.team, e.y, selected)}
	second, err := narrow.spectral(first.k)
	if err != nil {
		return grouping{}, nil, err
	}
	r, err := e.lloyd(selected, second, math.MaxInt)
	return second, r, err
}

// lloyd stops after ⌈4 ln n⌉ rounds, which the paper's Theorem 3.3 shows to be
// enough. The last round's labels are left for the rule to give.
func (e *euclidean) lloyd(selected []int, start grouping, rounds int) (rule, error) {
	y := &input{rows: e.rows.count, double: matrix.PickColumns(e.team, e.y, selected)}
	r := newMeanRule(e.team, y.double, start.k, e.Standardize)
	labels := slices.Clone(start.labels)
	r.recenter(e.team, y.double, labels)
	for range min(rounds, int(math.Ceil(4*math.Log(float64(y.rows))))) - 1 {
		before := slices.Clone(labels)
		r.apply(e.team, y, func(i int, v verdict) { labels[i] = int32(v.nearest) })
		if slices.Equal(before, labels) || e.team.Err() != nil {
			break
		}
		r.recenter(e.team, y.double, labels)
	}
	return r.widen(selected, e.input.cols), e.team.Err()
}

// specLloyd is Algorithm 3 for words. A second embedding finds nothing that the
// first stage's search has not, so the iterations start from its labels.
func (w *wordSpace) specLloyd(selected []int, first grouping) (grouping, rule, error) {
	r, err := w.lloyd(selected, first, math.MaxInt)
	return grouping{}, r, err
}

func (w *wordSpace) lloyd(selected []int, start grouping, rounds int) (rule, error) {
	y := newPoints(w.team, w.x.PickColumns(w.team, selected))
	p := w.partition(y, start)
	if rounds > 0 {
		p.refine(maxRounds)
	}
	return newRootRule(w.x, selected, p), w.team.Err()
}

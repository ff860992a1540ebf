package scfs

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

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
	everyColumn := geometry.UpTo(j.input.Cols)
	rule, err := j.space.Lloyd(everyColumn, j.inSpace(start))
	if err != nil {
		return nil, err
	}
	return place(j.team, rule, j.input).labels, nil
}

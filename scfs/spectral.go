package scfs

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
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
		return j.seeded()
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
	first, err := j.space.Spectral(k)
	j.warn(first.Doubt)
	return first, err
}

// settleK returns the number of clusters, which it chooses if need be.
func (j *job) settleK() (int, error) {
	k := j.opts.K
	if k == 0 {
		if err := j.choose(); err != nil {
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

package scfs

import (
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
)

// explain adds the particulars, and what helps, to a doubt about the first stage's k clusters.
func (j *job) explain(doubt error, k int) error {
	switch {
	case errors.Is(doubt, fault.ErrNoStructure):
		return fault.Errorf("%w: the %d clusters fit little better than they would fit noise; "+
			"look at some %v of each before you rely on it", doubt, k, fault.Rows)
	case errors.Is(doubt, fault.ErrUnsteady):
		return j.unsteady()
	}
	return doubt
}

// unsteady returns the warning that the clusters are partly an accident, unless there is a worse one.
func (j *job) unsteady() error {
	if slices.ContainsFunc(j.result.Doubts, func(doubt error) bool { return errors.Is(doubt, fault.ErrNoStructure) }) {
		return nil
	}
	const seed, topics, k = fault.Option("Seed"), fault.Option("Topics"), fault.Option("K")
	remedy := fault.Errorf("run again with another %v and trust the clusters that come back, "+
		"or give those that you expect in %v", seed, topics)
	choice := j.result.Choice
	switch {
	case choice == nil:
		return fault.Errorf("%w; leave out %v to see which numbers of clusters fit, %v", fault.ErrUnsteady, k, remedy)
	case choice.LeastK == choice.MostK:
		return fault.Errorf("%w, though %d is the number that fits best; %v", fault.ErrUnsteady, choice.K, remedy)
	}
	return fault.Errorf("%w, and any number of them from %d to %d fits about as well; %v",
		fault.ErrUnsteady, choice.LeastK, choice.MostK, remedy)
}

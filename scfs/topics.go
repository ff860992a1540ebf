package scfs

import (
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/text"
)

// A Topic is a cluster that the caller knows of, by some columns that mark it. It gathers
// the rows that are like those with a cue, as far as its cues still stand out among them.
type Topic struct {
	// Cues are sets of columns, most often of one. A row has a cue if it has all its columns.
	Cues [][]int
	// Except lists rows that have a cue only by accident, as a text may have the words of a phrase
	// apart. They are taken to have none.
	Except []int
}

const optionTopics = fault.Option("Topics")

func (o Options) checkTopics() error {
	switch {
	case len(o.Topics) == 0:
		return nil
	case o.Initial != nil:
		return fault.ForOption(optionTopics, "give %v or %v, and not both", optionTopics, fault.Option("Initial"))
	case o.Method == Paper || o.Standardize:
		return fault.ForOption(optionTopics, "%v needs the %s method", optionTopics, Text)
	case o.K != 0 && o.K < len(o.Topics):
		return fault.ForOption("K", "%v is %d, but it counts the %d of %v too",
			fault.Option("K"), o.K, len(o.Topics), optionTopics)
	}
	return nil
}

func (j *job) cues() ([]text.Topic, error) {
	var all []text.Topic
	isOutside := func(column int) bool { return column < 0 || column >= j.input.Cols }
	for at, topic := range j.opts.Topics {
		for _, cue := range topic.Cues {
			if len(cue) == 0 || slices.ContainsFunc(cue, isOutside) {
				return nil, fault.ForOption(optionTopics, "%v[%d] has the cue %v, but the matrix has %d columns",
					optionTopics, at, cue, j.input.Cols)
			}
		}
		if slices.ContainsFunc(topic.Except, func(row int) bool { return row < 0 || row >= j.input.Rows }) {
			return nil, fault.ForOption(optionTopics, "%v[%d] excepts a row that is not among the matrix's %d",
				optionTopics, at, j.input.Rows)
		}
		all = append(all, text.Topic{Cues: topic.Cues, Except: topic.Except})
	}
	return all, nil
}

// fromKnownTopics is Algorithm 1 with the caller's topics for the first clusters.
func (j *job) fromKnownTopics() (geometry.Grouping, error) {
	space, isText := j.space.(*text.Space)
	if !isText {
		return geometry.Grouping{}, errNeedsText(optionTopics)
	}
	cues, err := j.cues()
	if err != nil {
		return geometry.Grouping{}, err
	}
	j.report("finding the known topics")
	j.result.Topics = geometry.Unplaced[int](len(cues))
	known := space.FindTopics(cues)
	if known.Found == nil {
		return j.spectral()
	}
	for cluster, topic := range known.Found {
		j.result.Topics[topic] = cluster
	}
	j.required = known.Columns()

	k, err := j.settleK()
	if err != nil {
		return geometry.Grouping{}, err
	}
	j.report("spectral clustering")
	together, err := known.Compare(k)
	if err != nil {
		return geometry.Grouping{}, err
	}
	if j.opts.K == 0 {
		k = max(together, leastK)
	}
	return j.enter(known.Spectral(k))
}

package text

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

const (
	// n rows get at most partsPerRoot·√n subtopics in all, which a reader can still take
	// in. Each topic may have its share of them, of leastPartRows on average.
	partsPerRoot  = 3
	leastPartRows = 8
	mostParts     = 24

	// A topic's subtopics are weighed on partSweepRows of its rows, and fitted on partRows.
	partSweepRows = 1500
	partRows      = 10_000

	// partVectors caps a topic's embedding, which would otherwise be most of its cost.
	partVectors = 16

	// Subtopics are unmistakable if both ways of finding them agree to plainStability,
	// and they have plainModularity of the most that so many clusters can have.
	plainStability  = 0.85
	plainModularity = 0.6
	// Otherwise they must have partSeparation of the separation of the topics themselves.
	partSeparation = 0.6
	// Either way their gain must be partChance times that of noise.
	partChance = 1.15
	// And they must be subjects. With the word that best marks each hidden, the other words must
	// misplace at most subjectError of the rows that they misplace in noise. Long rows can be
	// fitted to any labels, so noise is taken to misplace leastNoiseError at least.
	subjectError    = 0.9
	leastNoiseError = 0.25
)

// Divide returns a Division for each of k topics, given the label of each of the
// caller's rows. A topic for whose subtopics there is no evidence has nil.
func (s *Space) Divide(labels []int, k int) ([]*Division, error) {
	topics := s.topicsOf(labels, k)
	members := matrix.Members[int32](topics.Labels, k)
	total := topics.Labelled()
	spare := max(partsPerRoot*math.Sqrt(float64(total))-float64(k), 0)
	separation := s.separationOf(topics)

	divisions := make([]*Division, k)
	errs := make([]error, k)
	s.team.Each(k, func(a int) {
		rows := members[a]
		share := 1 + int(spare*float64(len(rows))/float64(max(total, 1)))
		if most := min(share, len(rows)/leastPartRows, mostParts); most >= 2 {
			divisions[a], errs[a] = s.divide(rows[:min(len(rows), partRows)], most, separation)
		}
	})
	return divisions, cmp.Or(append(errs, s.team.Err())...)
}

// topicsOf turns labels of the caller's rows into those of s. Of a row's copies, only
// the first has one.
func (s *Space) topicsOf(labels []int, k int) geometry.Grouping {
	topics := geometry.Grouping{Labels: geometry.Unplaced[int32](s.x.Rows()), K: k}
	for i, row := range s.rows.To {
		if row != geometry.None {
			topics.Labels[row] = int32(labels[i])
		}
	}
	return topics
}

func (s *Space) separationOf(g geometry.Grouping) float64 {
	sample := s.x.head(partRows)
	g.Labels = g.Labels[:sample.Rows()]
	return s.refined(sample, g, weighting{}, 0).separation()
}

// divide is SC-FS on the rows of one topic, for the best k up to most. It returns nil
// if that is not good enough beside the separation of the topics.
func (s *Space) divide(rows []int32, most int, separation float64) (*Division, error) {
	x, columns := newPoints(s.team, s.x.PickRows(s.team, rows)).thinned(s.team, len(rows))
	topic := Space{team: s.team, opts: s.opts, x: x}

	w := topic.newSweep(x.head(partSweepRows))
	b, err := w.newBand(2, most, min(vectorsFor(most), partVectors))
	if err != nil {
		return nil, err
	}
	w.try(b, partSteps(most))
	best := w.best()
	isDistinct := best.isUnmistakable() || best.Separation >= partSeparation*separation
	if !isDistinct {
		return nil, nil
	}
	noise := topic.byChance(w.x, best.K, min(best.K, partVectors))
	if best.Gain <= partChance*noise.gainOverOne()+chanceMargin {
		return nil, nil
	}
	noiseError := max(s.errorWithoutHeads(noise.x, noise.Grouping), leastNoiseError)
	if s.errorWithoutHeads(w.x, best.grouping) > subjectError*noiseError {
		return nil, nil
	}

	first := newPartition(s.team, w.x, best.grouping, weighting{}).extend(x)
	first = topic.refined(x, first, weighting{}, FewRounds).Grouping
	selected := topic.Select(topic.R2(first), first).Columns
	p := topic.narrow(selected, first)
	p.refine(MaxRounds)
	return &Division{columns: columns, rule: p.rule(x, selected)}, nil
}

func (r trial) isUnmistakable() bool {
	most := 1 - 1/float64(r.K)
	return r.Stability >= plainStability && r.Modularity >= plainModularity*most
}

// partSteps lists the k to weigh for subtopics: a quarter fewer each time.
func partSteps(most int) []int {
	var ks []int
	for k := most; k >= 2; k = min(k-1, (3*k+3)/4) {
		ks = append(ks, k)
	}
	slices.Reverse(ks)
	return ks
}

// errorWithoutHeads hides the column that best marks each cluster, and returns how many rows the
// others fail to place, as a share of those that guessing would.
//
// Short texts can always be sorted by which word they use: "bag", "baggage" or "luggage". Such
// clusters are alike in all else, whereas a subject has more words than one.
func (s *Space) errorWithoutHeads(x *points, g geometry.Grouping) float64 {
	groups := matrix.Analyze(s.team, x, g.Labels, g.K)
	heads := make([]int, g.K)
	contrasts := make([]float64, x.Cols)
	for a := range g.K {
		for j := range contrasts {
			contrasts[j] = groups.Contrast(a, j)
		}
		heads[a] = floats.MaxIdx(contrasts)
	}
	others := x.withoutColumns(s.team, geometry.Union(heads))
	if others == nil || g.K < 2 {
		return 1
	}
	p := s.refined(others, g, weighting{}, 0)
	misplaced := 0
	for i, own := range p.own {
		if own <= p.other[i] {
			misplaced++
		}
	}
	return float64(misplaced) / float64(x.Rows()) / (1 - 1/float64(g.K))
}

package text

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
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
		if most := min(share, len(rows)/leastPartRows, firstBand); most >= 2 {
			divisions[a], errs[a] = s.divide(rows[:min(len(rows), manyRows)], most, separation)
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
	sample := s.x.head(manyRows)
	g.Labels = g.Labels[:sample.Rows()]
	return s.refined(sample, g, weighting{}, 0).separation()
}

// divide is SC-FS on the rows of one topic, for the best k up to most. It returns nil
// if that is not good enough beside the separation of the topics.
func (s *Space) divide(rows []int32, most int, separation float64) (*Division, error) {
	x, columns := newPoints(s.team, s.x.PickRows(s.team, rows)).thinned(s.team, len(rows))
	topic := Space{team: s.team, opts: s.opts, x: x}

	w := topic.newSweep(x.head(roughRows))
	if err := w.addBand(steps(2, most), min(vectorsFor(most, spare), maxPartRank)); err != nil {
		return nil, err
	}
	w.closeIn()
	best := w.choice()
	isDistinct := best.Stability >= sureStability || best.Separation >= partSeparation*separation
	if !isDistinct {
		return nil, nil
	}
	if !topic.areSubjects(w.x, best) {
		return nil, nil
	}

	first := newPartition(s.team, w.x, best.grouping, weighting{}).extend(x)
	first = topic.refined(x, first, weighting{}, FewRounds).Grouping
	selected := topic.Select(topic.R2(first), first).Columns
	p := topic.narrow(selected, first)
	p.refine(MaxRounds)
	return &Division{columns: columns, rule: p.rule(x, selected)}, nil
}

// areSubjects reports whether a trial's clusters of x are more than noise, and rest on more than
// one word each.
func (s *Space) areSubjects(x *points, r trial) bool {
	misplaced := s.errorWithoutHeads(x, r.grouping)
	if misplaced <= subjectError*leastNoiseError && isPlain(x, r.Stability) {
		return true
	}
	noise := s.byChance(x, r.K, min(r.K, maxPartRank), 0)
	if r.Gain <= chanceFactor*noise.gainOverOne()+chanceMargin {
		return false
	}
	return misplaced <= subjectError*max(s.errorWithoutHeads(noise.x, noise.Grouping), leastNoiseError)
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

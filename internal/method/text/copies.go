package text

import (
	"cmp"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

// countRepeated returns, for each distinct row, how many times it counts.
func countRepeated(rows geometry.RowMap) (counts []int, repeated int) {
	counts = geometry.Sizes(rows.To, rows.Count)
	n := len(rows.To)
	least := max(leastCopies, leastTopic(n), n/rareOneIn)
	for i, copies := range counts {
		if copies >= least {
			repeated++
		} else {
			counts[i] = 1
		}
	}
	return counts, repeated
}

// withCopies returns the space in which a much repeated row stands as often as it
// was given, so that one complaint sent forty times can be a cluster. The copies
// are spread evenly, which keeps any first part of the rows a fair sample.
func (s *Space) withCopies() *Space {
	if s.rows.Repeated == 0 {
		return s
	}
	type place struct {
		share float64 // of the way through the rows
		row   int32
	}
	counts, _ := countRepeated(s.rows)
	var places []place
	for i, copies := range counts {
		offset := float64(i) / float64(len(counts))
		for c := range copies {
			places = append(places, place{share: (float64(c) + offset) / float64(copies), row: int32(i)})
		}
	}
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(a.share, b.share) })
	picked := make([]int32, len(places))
	for at, p := range places {
		picked[at] = p.row
	}
	return s.pick(picked)
}

// templates returns the copies of each template among the rows of x.
func (s *Space) templates(x *points) [][]int32 {
	_, same := geometry.DistinctRows(s.team, x)
	counts, _ := countRepeated(same)
	copies := make([][]int32, len(counts))
	for i, to := range same.To {
		if idx, _ := x.Row(i); len(idx) >= templateTerms && counts[to] > 1 {
			copies[to] = append(copies[to], int32(i))
		}
	}
	return slices.DeleteFunc(copies, func(rows []int32) bool { return len(rows) == 0 })
}

// pick returns the space of the given rows.
func (s *Space) pick(rows []int32) *Space {
	picked := *s
	picked.small = nil
	picked.rows = s.rows.Keep(rows)
	picked.x = newPoints(s.team, s.x.PickRows(s.team, rows))
	picked.components = make([]int32, len(rows))
	for at, i := range rows {
		picked.components[at] = s.components[i]
	}
	return &picked
}

// losesCopies reports whether a row that is much repeated in s is left out of part.
func (s *Space) losesCopies(part *Space) bool {
	counts, _ := countRepeated(s.rows)
	for i, to := range s.rows.To {
		if to != geometry.None && counts[to] > 1 && part.rows.To[i] == geometry.None {
			return true
		}
	}
	return false
}

// withCopiesKeptApart weakens the clusters that are mostly one template. Their few words weigh so
// much that they would draw any row that has one of them.
func (f fit) withCopiesKeptApart() fit {
	by := weighting{bias: slices.Clone(f.bias)}
	if by.bias == nil {
		by.bias = slices.Repeat([]float32{1}, f.K)
	}
	weakened := false
	for _, rows := range f.space.templates(f.x) {
		if cluster := f.Labels[rows[0]]; 2*len(rows) > f.sizes[cluster] {
			by.bias[cluster] *= nearCosine
			weakened = true
		}
	}
	if weakened {
		f.partition = f.space.refined(f.x, f.Grouping, by, FewRounds)
	}
	return f
}

// spares reports whether f, which counts copies, still does well by the distinct rows.
func (f fit) spares(distinct fit) bool {
	labels := make([]int32, distinct.x.Rows())
	for i, to := range distinct.space.rows.To {
		if from := f.space.rows.To[i]; to != geometry.None && from != geometry.None {
			labels[to] = f.Labels[from]
		}
	}
	same := distinct.space.refined(distinct.x, geometry.Grouping{Labels: labels, K: f.K}, weighting{}, 0)
	base := baseline(f.team, distinct.x)
	return same.gain(base) >= keptGain*distinct.gain(base)
}

// outliers finds the templates that are a minority in their cluster, and unlike
// the rest of it. It returns the copies of each, the most numerous first.
func (s *Space) outliers(x *points, g geometry.Grouping) [][]int32 {
	if s.rows.Repeated == 0 {
		return nil
	}
	sizes := geometry.Sizes(g.Labels, g.K)
	found := slices.DeleteFunc(s.templates(x), func(rows []int32) bool {
		if 2*len(rows) >= sizes[g.Labels[rows[0]]] {
			return true
		}
		return cosineWithRest(x, g.Labels, rows) >= nearCosine
	})
	slices.SortStableFunc(found, func(a, b []int32) int { return len(b) - len(a) })
	return found
}

// cosineWithRest compares a row, given by its copies in ascending order, with the sum of
// the other rows of its cluster.
func cosineWithRest(x *points, labels, copies []int32) float64 {
	sum := make([]float64, x.Cols)
	for i, label := range labels {
		if label != labels[copies[0]] {
			continue
		}
		if _, isCopy := slices.BinarySearch(copies, int32(i)); isCopy {
			continue
		}
		idx, val := x.Row(i)
		for e, j := range idx {
			sum[j] += float64(val[e])
		}
	}
	var product, square float64
	idx, val := x.Row(int(copies[0]))
	for e, j := range idx {
		product += float64(val[e]) * sum[j]
	}
	for _, v := range sum {
		square += v * v
	}
	return product / math.Sqrt(max(square, tiny))
}

// setApart returns g with a new cluster for each outlier.
func setApart(g geometry.Grouping, outliers [][]int32) geometry.Grouping {
	apart := geometry.Grouping{Labels: slices.Clone(g.Labels), K: g.K}
	for _, rows := range outliers {
		for _, i := range rows {
			apart.Labels[i] = int32(apart.K)
		}
		apart.K++
	}
	return apart
}

// withOutliersApart fits fewer clusters, if f has outliers, and gives those the rest.
// The search does not find them, since they are too few to show in the embedding.
func (s *Space) withOutliersApart(f fit) (fit, error) {
	count := len(s.outliers(f.x, f.Grouping))
	if count == 0 || 2*count > f.K || f.K-count < 2 {
		return f, nil
	}
	fewer, err := s.spectral(f.K - count)
	if err != nil {
		return fit{}, err
	}
	outliers := s.outliers(fewer.x, fewer.Grouping)
	if len(outliers) < count {
		return f, nil
	}
	start := setApart(fewer.Grouping, outliers[:count])
	return fit{space: s, partition: s.refined(s.x, start, weighting{}, FewRounds), stability: fewer.stability}, nil
}

// withRoomForOutliers returns a trial that has a further cluster for each outlier of the chosen
// one, if maxK allows.
func (w *sweep) withRoomForOutliers(chosen trial, maxK int) trial {
	outliers := w.outliers(w.x, chosen.grouping)
	if len(outliers) == 0 || len(outliers) > chosen.K || chosen.K+len(outliers) > maxK {
		return chosen
	}
	roomy := w.trialOf(setApart(chosen.grouping, outliers))
	roomy.Score = chosen.Score
	roomy.Stability = chosen.Stability
	roomy.Xi = chosen.Xi
	at, weighed := slices.BinarySearchFunc(w.trials, roomy.K, func(r trial, k int) int { return r.K - k })
	if weighed {
		w.trials[at] = roomy
	} else {
		w.trials = slices.Insert(w.trials, at, roomy)
	}
	return roomy
}

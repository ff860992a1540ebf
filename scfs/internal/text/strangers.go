package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// strangerCosine parts an answer that many gave, such as "price" among complaints about
// prices, from a machine's notice that merely shares a word with a topic.
const strangerCosine = 0.5

// strangers finds the notices that are a minority in their cluster, and unlike
// the rest of it. It returns the copies of each, the most numerous first.
func (s *Space) strangers(x *points, g geometry.Grouping) [][]int32 {
	if s.rows.Repeated == 0 {
		return nil
	}
	sizes := geometry.Sizes(g.Labels, g.K)
	found := slices.DeleteFunc(s.notices(x), func(rows []int32) bool {
		if 2*len(rows) >= sizes[g.Labels[rows[0]]] {
			return true
		}
		return cosineWithRest(x, g.Labels, rows) >= strangerCosine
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

// setApart returns g with a new cluster for each stranger.
func setApart(g geometry.Grouping, strangers [][]int32) geometry.Grouping {
	apart := geometry.Grouping{Labels: slices.Clone(g.Labels), K: g.K}
	for _, rows := range strangers {
		for _, i := range rows {
			apart.Labels[i] = int32(apart.K)
		}
		apart.K++
	}
	return apart
}

// withStrangersApart fits fewer clusters, if f has strangers, and gives those the rest.
// The search does not find them, since they are too few to show in the embedding.
func (s *Space) withStrangersApart(f fit) (fit, error) {
	count := len(s.strangers(f.x, f.Grouping))
	if count == 0 || 2*count > f.K || f.K-count < 2 {
		return f, nil
	}
	fewer, err := s.spectral(f.K - count)
	if err != nil {
		return fit{}, err
	}
	strangers := s.strangers(fewer.x, fewer.Grouping)
	if len(strangers) < count {
		return f, nil
	}
	start := setApart(fewer.Grouping, strangers[:count])
	return fit{space: s, partition: s.refined(s.x, start, leaning{}, probeRounds)}, nil
}

// makeRoomForStrangers raises the best k by the strangers of its partition, up to maxK.
func (l *ladder) makeRoomForStrangers(maxK int) {
	best := l.best()
	strangers := l.strangers(l.x, best.grouping)
	if len(strangers) == 0 || len(strangers) > best.K || best.K+len(strangers) > maxK {
		return
	}
	roomy := l.rungOf(setApart(best.grouping, strangers))
	roomy.Score = best.Score
	roomy.Stability = best.Stability
	roomy.Xi = best.Xi
	at, weighed := slices.BinarySearchFunc(l.rungs, roomy.K, func(r rung, k int) int { return r.K - k })
	if weighed {
		l.rungs[at] = roomy
	} else {
		l.rungs = slices.Insert(l.rungs, at, roomy)
	}
}

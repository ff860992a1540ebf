package text

import (
	"cmp"
	"maps"
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

const (
	// spareClusters is how many more than 2k an over-clustering has, so that a small
	// k still leaves merging a choice.
	spareClusters = 8

	// Two partitions with an ARI above sameEnough have nothing to teach each other.
	sameEnough = 0.95
	// Below unsettled, chance has as much say as the rows. If those are at most pollRows,
	// and k at most pollK, pollVoters more pairs of partitions are cheap, and average it out.
	unsettled  = 0.5
	pollRows   = 3000
	pollK      = 16
	pollVoters = 4
	// The poll stands if it keeps pollGain of the gain. Among a handful of rows, most
	// voters can be wrong.
	pollGain = 0.9
)

// A search looks for k clusters in some rows, which have an embedding.
type search struct {
	*Space
	x *points
	u embedding
	k int
}

// best returns a balanced partition, unless a lopsided one is clearly better on the
// rows' graph.
func (s search) best(g graph) *partition {
	var direct, merged *partition
	var lopsided []contender
	// Too many clusters, merged down, escape what traps k-means at k: one topic cut
	// in two while two others share a cluster.
	byMerging := func() {
		even := newMerger(s.overCluster(s.x, s.u, s.k))
		uneven := even.clone()
		s.team.Do(
			func() { merged = s.settled(even.merge(s.k, evenWorth).cut(s.k)) },
			func() { lopsided = s.lopsided(uneven) },
		)
	}
	s.team.Do(byMerging, func() { direct = s.direct() })
	return s.challenge(s.reconcile(direct, merged), lopsided, g)
}

func (s search) settled(start geometry.Grouping) *partition {
	return s.refined(s.x, start, leaning{}, maxRounds)
}

func (s search) direct() *partition { return s.settled(s.kMeans(s.u, s.k, s.k)) }

// overCluster returns a rough partition into more than k clusters, if there are
// two rows for each.
func (s *Space) overCluster(x *points, u embedding, k int) *partition {
	many := min(2*k+spareClusters, x.Rows()/2)
	rough := s.kMeans(u, max(k, many), u.rank)
	return s.refined(x, rough, leaning{}, probeRounds)
}

// reconcile makes the best of two balanced partitions.
func (s search) reconcile(a, b *partition) *partition {
	switch alike := agreement(a.Grouping, b.Grouping); {
	case alike > sameEnough:
		return fittest(a, b)
	case alike < unsettled && s.x.Rows() <= pollRows && s.k <= pollK:
		polled, best := s.poll(a, b), fittest(a, b)
		base := baseline(s.team, s.x)
		if polled.gain(base) < pollGain*best.gain(base) {
			return best
		}
		return polled
	}
	return fittest(a, b, s.cross(a, b))
}

func fittest(partitions ...*partition) *partition {
	return slices.MaxFunc(partitions, func(a, b *partition) int {
		return cmp.Compare(a.total(evenWorth), b.total(evenWorth))
	})
}

// cross starts from the largest sets of rows that both partitions keep together, and
// merges those. So it can take one's cut where that is right, and the other's elsewhere.
func (s search) cross(a, b *partition) *partition {
	cellOf := func(i int) int { return int(a.Labels[i])*b.K + int(b.Labels[i]) }
	sizes := map[int]int{}
	for i := range a.Labels {
		sizes[cellOf(i)]++
	}
	cells := slices.SortedFunc(maps.Keys(sizes), func(c, d int) int { return cmp.Or(sizes[d]-sizes[c], c-d) })
	cells = cells[:min(len(cells), 2*s.k)]
	number := map[int]int32{}
	largestOf := make([]int32, a.K) // the cell for the other rows of each of a's clusters
	for at, cell := range slices.Backward(cells) {
		number[cell] = int32(at)
		largestOf[cell/b.K] = int32(at)
	}
	labels := make([]int32, len(a.Labels))
	for i, cluster := range a.Labels {
		at, large := number[cellOf(i)]
		if !large {
			at = largestOf[cluster]
		}
		labels[i] = at
	}
	fine := s.refined(s.x, geometry.Grouping{Labels: labels, K: len(cells)}, leaning{}, 2)
	return s.settled(newMerger(fine).merge(s.k, evenWorth).cut(s.k))
}

// poll takes more partitions from other starts, and groups the rows that most of them
// keep together.
func (s search) poll(a, b *partition) *partition {
	voters := append(make([]*partition, 2*pollVoters), a, b)
	s.team.Each(pollVoters, func(at int) {
		other := s
		other.Space = s.reseeded(uint64(at + 1))
		voters[2*at] = other.direct()
		voters[2*at+1] = other.settled(newMerger(other.overCluster(s.x, s.u, s.k)).merge(s.k, evenWorth).cut(s.k))
	})
	votes := embedding{rank: len(voters) * s.k}
	votes.vectors = make([]float32, s.x.Rows()*votes.rank)
	for at, voter := range voters {
		for i, cluster := range voter.Labels {
			votes.vectors[i*votes.rank+at*s.k+int(cluster)] = 1
		}
	}
	return s.settled(s.kMeans(votes, s.k, votes.rank))
}

// reseeded returns s with another seed for each number.
func (s *Space) reseeded(number uint64) *Space {
	const stride = 0x9e3779b97f4a7c15 // far from the next seed that a user would try
	other := *s
	other.opts.Seed += number * stride
	return &other
}

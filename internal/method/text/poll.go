package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/kmeans"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// One cheap fit is largely an accident of its start. So the method makes several, which are its
// voters, and keeps together the rows that most of them do. How far they agree says whether
// another seed would give the same answer.

// pieces cuts the rows into too many clusters for k, from a voter's own start. Pieces that are
// joined escape what traps k-means at k: one topic cut in two while two others share a cluster.
func (s *Space) pieces(x *points, directions *kmeans.Points, k, voter int) *merger {
	count := max(k, min(2*k+spare, x.Rows()/2))
	start := s.kMeans(directions, count, voter)
	labels := s.refined(x, start, weighting{}, 1).preferred()
	fillEmptyClusters(labels, count)
	return newMerger(s.team, x, geometry.Grouping{Labels: labels, K: count})
}

// consensus returns the grouping that the votes share, and the mean ARI between two of them.
//
// It is k-means on the votes, from the one that is most like the others.
func consensus(votes []geometry.Grouping) (agreed geometry.Grouping, stability float64) {
	support := make([]float64, len(votes))
	for a := range votes {
		for b := range a {
			alike := agreement(votes[a], votes[b])
			support[a] += alike
			support[b] += alike
		}
	}
	agreed = votes[slices.Index(support, slices.Max(support))]
	for range roughRounds {
		agreed = regroup(agreed, votes)
	}
	return agreed, matrix.Sum(support) / float64(len(votes)*(len(votes)-1))
}

// regroup moves each row to the cluster of g whose rows' votes are nearest to its own.
func regroup(g geometry.Grouping, votes []geometry.Grouping) geometry.Grouping {
	t := newTally(g, votes)
	labels := slices.Clone(g.Labels)
	for i := range labels {
		for voter, vote := range votes {
			backed := t.backs[voter][vote.Labels[i]]
			if backed != labels[i] && t.nearness(i, backed) > t.nearness(i, labels[i]) {
				labels[i] = backed
			}
		}
	}
	fillEmptyClusters(labels, g.K)
	return geometry.Grouping{Labels: labels, K: g.K}
}

// A tally has the centres of some clusters, in the space of the votes.
type tally struct {
	votes   []geometry.Grouping
	shares  [][][]float32 // by voter, label and cluster: of the cluster's rows, those with that label
	backs   [][]int32     // by voter and label: the cluster that has most of its rows
	squares []float32     // of each centre's length
}

func newTally(g geometry.Grouping, votes []geometry.Grouping) tally {
	t := tally{votes: votes, squares: make([]float32, g.K)}
	sizes := geometry.Sizes(g.Labels, g.K)
	for _, vote := range votes {
		var shares [][]float32
		var backs []int32
		for counts := range slices.Chunk(crossTable(vote, g), g.K) {
			row := make([]float32, g.K)
			for a, count := range counts {
				row[a] = float32(count) / float32(sizes[a])
				t.squares[a] += row[a] * row[a]
			}
			shares = append(shares, row)
			backs = append(backs, int32(slices.Index(counts, slices.Max(counts))))
		}
		t.shares = append(t.shares, shares)
		t.backs = append(t.backs, backs)
	}
	return t
}

// nearness falls as the distance from row i's votes to the centre of cluster a rises.
func (t tally) nearness(i int, a int32) float32 {
	var product float32
	for voter, vote := range t.votes {
		product += t.shares[voter][vote.Labels[i]][a]
	}
	return 2*product - t.squares[a]
}

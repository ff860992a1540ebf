package text

import (
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// A tree is the order in which some clusters are joined, two at a time.
type tree struct {
	leaves geometry.Grouping
	joins  []join
}

// A join empties one cluster into another.
type join struct{ from, to int }

// grow joins the pair with the least distance until k of p's clusters are left. After
// each join, update must bring the distances of the joined cluster up to date.
func grow(p *partition, k int, distances pairTable, update func(from, to int, left []int)) tree {
	t := tree{leaves: p.Grouping}
	left := geometry.UpTo(p.K)
	for len(left) > k {
		from, to := distances.least(left)
		left = slices.DeleteFunc(left, func(a int) bool { return a == from })
		t.joins = append(t.joins, join{from: from, to: to})
		if p.team.Err() == nil { // A cancelled job still gets k clusters, of any kind.
			update(from, to, left)
		}
	}
	return t
}

// cut labels the rows by the k clusters that the first joins leave. The tree must have
// been grown that far.
func (t tree) cut(k int) geometry.Grouping {
	into := geometry.UpTo(t.leaves.K)
	for _, j := range slices.Backward(t.joins[:t.leaves.K-k]) {
		into[j.from] = into[j.to]
	}
	left := slices.Compact(slices.Sorted(slices.Values(into)))
	for a, joined := range into {
		into[a], _ = slices.BinarySearch(left, joined)
	}
	labels := make([]int32, len(t.leaves.Labels))
	for i, a := range t.leaves.Labels {
		labels[i] = int32(into[a])
	}
	return geometry.Grouping{Labels: labels, K: k}
}

// A pairTable holds a number for each pair of clusters a > b, at [a][b].
type pairTable [][]float64

func newPairTable(clusters int) pairTable {
	t := make(pairTable, clusters)
	for a := range t {
		t[a] = make([]float64, a)
	}
	return t
}

func (t pairTable) set(a, b int, value float64) {
	t[max(a, b)][min(a, b)] = value
}

func (t pairTable) at(a, b int) float64 { return t[max(a, b)][min(a, b)] }

// least returns the first pair with the least number among the given clusters,
// which are ascending.
func (t pairTable) least(clusters []int) (higher, lower int) {
	higher, lower = clusters[1], clusters[0]
	least := t[higher][lower]
	for at, a := range clusters {
		row := t[a]
		for _, b := range clusters[:at] {
			if row[b] < least {
				least = row[b]
				higher, lower = a, b
			}
		}
	}
	return higher, lower
}

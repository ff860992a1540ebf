package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// A merger joins the clusters of a partition, each time the pair whose union loses
// the least worth. It estimates that from the clusters' sums and sums of squares,
// without going back to the rows.
type merger struct {
	from    *partition
	sums    []float32   // columns × width
	squares []float32   // likewise
	columns [][]int32   // where each cluster's sums are not zero
	mass    []float64   // of each cluster
	alone   []float64   // each cluster's objective times the root of its mass
	pooled  [][]float32 // alone[b] + pooled[a][b] is the same for a and b together
	into    []int       // the cluster that each has joined, or itself
}

// clustersPerTask gives one thread all the clusters whose sums share a cache line.
const clustersPerTask = 2 * kernel.Lanes

func newMerger(p *partition) *merger {
	m := &merger{
		from:    p,
		sums:    make([]float32, len(p.sums)),
		squares: make([]float32, len(p.sums)),
		columns: make([][]int32, p.K),
		mass:    slices.Clone(p.mass),
		alone:   make([]float64, p.K),
		pooled:  make([][]float32, p.K),
		into:    make([]int, p.K),
	}
	for a := range m.into {
		m.into[a] = a
	}
	members := make([][]int32, p.K)
	for i, a := range p.Labels {
		members[a] = append(members[a], int32(i))
	}
	// Fresh sums, since the partition's carry the rounding of every move.
	p.team.Ranges(p.K, clustersPerTask, func(lo, hi int) {
		tallies := make([]tally, p.x.Cols)
		for a := lo; a < hi; a++ {
			addRows(tallies, p.x, members[a])
			m.take(a, tallies)
		}
	})
	p.team.Each(p.K, m.pool)
	return m
}

// A tally is of one column in one cluster.
type tally struct{ sum, square float32 }

func addRows(tallies []tally, x *points, rows []int32) {
	for _, i := range rows {
		idx, val := x.Row(int(i))
		for e, j := range idx {
			tallies[j].sum += val[e]
			tallies[j].square += val[e] * val[e]
		}
	}
}

// take moves the tallies into cluster a, and leaves them zero.
func (m *merger) take(a int, tallies []tally) {
	width := m.from.width
	for j, t := range tallies {
		if t.sum == 0 {
			continue
		}
		m.sums[j*width+a] = t.sum
		m.squares[j*width+a] = t.square
		m.columns[a] = append(m.columns[a], int32(j))
		m.alone[a] += float64(kernel.Mass(t.sum, t.square))
		tallies[j] = tally{}
	}
}

// pool works out pooled[a], in a new slice since a clone may share the old one.
func (m *merger) pool(a int) {
	m.pooled[a] = make([]float32, m.from.width)
	kernel.Pool(m.pooled[a], m.columns[a], m.sums, m.squares, a)
}

// clone returns a merger that goes its own way from here.
func (m *merger) clone() *merger {
	return &merger{
		from:    m.from,
		sums:    slices.Clone(m.sums),
		squares: slices.Clone(m.squares),
		columns: slices.Clone(m.columns),
		mass:    slices.Clone(m.mass),
		alone:   slices.Clone(m.alone),
		pooled:  slices.Clone(m.pooled),
		into:    slices.Clone(m.into),
	}
}

// mergeBothWays merges down to k clusters both without a prior and with one.
func (m *merger) mergeBothWays(k int) (even, uneven geometry.Grouping) {
	twin := m.clone()
	m.from.team.Do(
		func() { even = m.merge(k, evenWorth) },
		func() { uneven = twin.merge(k, unevenWorth) },
	)
	return even, uneven
}

// merge joins clusters until k are left, and returns the rows' labels. A merger can
// do so once.
func (m *merger) merge(k int, by worth) geometry.Grouping {
	left := slices.Clone(m.into) // the clusters that have joined no other, ascending
	losses := newPairTable(len(left))
	for a := range left {
		for b := range a {
			losses.set(a, b, m.loss(a, b, by))
		}
	}
	for len(left) > k && m.from.team.Err() == nil {
		from, to := losses.least(left)
		m.join(from, to)
		left = slices.DeleteFunc(left, func(a int) bool { return a == from })
		for _, b := range left {
			if b != to {
				losses.set(to, b, m.loss(to, b, by))
			}
		}
	}
	return m.grouping(left)
}

// loss returns the worth that joining two clusters would cost. Of the two, a must
// have been pooled since b last changed.
func (m *merger) loss(a, b int, by worth) float64 {
	value := func(alone, mass float64) float64 {
		objective := alone / math.Sqrt(max(mass, tiny))
		return by(objective, mass)
	}
	apart := value(m.alone[a], m.mass[a]) + value(m.alone[b], m.mass[b])
	together := value(m.alone[b]+float64(m.pooled[a][b]), m.mass[a]+m.mass[b])
	return apart - together
}

// join empties one cluster into another.
func (m *merger) join(from, to int) {
	width := m.from.width
	columns := slices.Clone(m.columns[to]) // A clone may share the old list.
	for _, j := range m.columns[from] {
		source := int(j)*width + from
		target := int(j)*width + to
		if m.sums[target] == 0 {
			columns = append(columns, j)
		}
		m.alone[to] -= float64(kernel.Mass(m.sums[target], m.squares[target]))
		m.sums[target] += m.sums[source]
		m.squares[target] += m.squares[source]
		m.alone[to] += float64(kernel.Mass(m.sums[target], m.squares[target]))
	}
	m.columns[to] = columns
	m.columns[from] = nil
	m.mass[to] += m.mass[from]
	for a, joined := range m.into {
		if joined == from {
			m.into[a] = to
		}
	}
	m.pool(to)
}

// grouping labels each row by the place of its cluster among those that are left.
func (m *merger) grouping(left []int) geometry.Grouping {
	number := make([]int32, len(m.into))
	for a, joined := range m.into {
		number[a] = int32(slices.Index(left, joined))
	}
	labels := make([]int32, len(m.from.Labels))
	for i, a := range m.from.Labels {
		labels[i] = number[a]
	}
	return geometry.Grouping{Labels: labels, K: len(left)}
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

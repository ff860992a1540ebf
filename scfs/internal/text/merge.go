package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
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
}

// clustersPerTask gives one thread all the clusters whose sums share a cache line.
const clustersPerTask = 2 * kernel.Lanes

func newMerger(p *partition) *merger {
	m := &merger{
		from:    p,
		sums:    make([]float32, len(p.roots)),
		squares: make([]float32, len(p.roots)),
		columns: make([][]int32, p.K),
		mass:    slices.Clone(p.mass),
		alone:   make([]float64, p.K),
		pooled:  make([][]float32, p.K),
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
	}
}

// merge joins clusters until k are left. A merger can do so once.
func (m *merger) merge(k int, by worth) tree {
	value := func(alone, mass float64) float64 {
		objective := alone / math.Sqrt(max(mass, tiny))
		return by(objective, mass)
	}
	apart := make([]float64, m.from.K)
	// Of the two, a must have been pooled since b last changed.
	loss := func(a, b int) float64 {
		together := value(m.alone[b]+float64(m.pooled[a][b]), m.mass[a]+m.mass[b])
		return apart[a] + apart[b] - together
	}

	losses := newPairTable(m.from.K)
	for a := range m.from.K {
		apart[a] = value(m.alone[a], m.mass[a])
		for b := range a {
			losses.set(a, b, loss(a, b))
		}
	}
	return grow(m.from, k, losses, func(from, to int, left []int) {
		m.join(from, to)
		apart[to] = value(m.alone[to], m.mass[to])
		for _, b := range left {
			if b != to {
				losses.set(to, b, loss(to, b))
			}
		}
	})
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
	m.pool(to)
}

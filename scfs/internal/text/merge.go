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
	from     *partition
	sums     []float32 // columns × width
	squares  []float32 // likewise
	columns  [][]int32 // where each cluster's sums are not zero
	mass     []float64 // of each cluster
	alone    []float64 // each cluster's objective times the root of its mass
	together pairTable // the same for the union of each two
}

// clustersPerTask gives one thread all the clusters whose sums share a cache line.
const clustersPerTask = 2 * kernel.Lanes

func newMerger(p *partition) *merger {
	m := &merger{
		from:     p,
		sums:     make([]float32, len(p.roots)),
		squares:  make([]float32, len(p.roots)),
		columns:  make([][]int32, p.K),
		mass:     slices.Clone(p.mass),
		alone:    make([]float64, p.K),
		together: newPairTable(p.K),
	}
	members := make([][]int32, p.K)
	for i, a := range p.Labels {
		members[a] = append(members[a], int32(i))
	}
	// Fresh sums, since the partition has only roots, which carry the rounding of every move.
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

// pool works out the union of cluster a with each earlier one.
func (m *merger) pool(a int) {
	added := make([]float32, kernel.Pad(a))
	kernel.Pool(added, m.columns[a], m.sums, m.squares, m.from.width, a, kernel.Alone)
	for b := range a {
		m.together.set(a, b, m.alone[b]+float64(added[b]))
	}
}

// clone returns a merger that goes its own way from here.
func (m *merger) clone() *merger {
	return &merger{
		from:     m.from,
		sums:     slices.Clone(m.sums),
		squares:  slices.Clone(m.squares),
		columns:  cloneRows(m.columns),
		mass:     slices.Clone(m.mass),
		alone:    slices.Clone(m.alone),
		together: cloneRows(m.together),
	}
}

func cloneRows[T any](rows [][]T) [][]T {
	clones := make([][]T, len(rows))
	for at, row := range rows {
		clones[at] = slices.Clone(row)
	}
	return clones
}

// merge joins clusters until k are left. A merger can do so once.
func (m *merger) merge(k int, by worth) tree {
	value := func(alone, mass float64) float64 {
		objective := alone / math.Sqrt(max(mass, tiny))
		return by(objective, mass)
	}
	apart := make([]float64, m.from.K)
	loss := func(a, b int) float64 {
		return apart[a] + apart[b] - value(m.together.at(a, b), m.mass[a]+m.mass[b])
	}

	losses := newPairTable(m.from.K)
	for a := range m.from.K {
		apart[a] = value(m.alone[a], m.mass[a])
		for b := range a {
			losses.set(a, b, loss(a, b))
		}
	}
	return grow(m.from, k, losses, func(from, to int, left []int) {
		m.join(from, to, left)
		apart[to] = value(m.alone[to], m.mass[to])
		for _, b := range left {
			if b != to {
				losses.set(to, b, loss(to, b))
			}
		}
	})
}

// join empties one cluster into another. Only the first one's columns change, so only they are
// looked at. left lists the clusters that then remain.
func (m *merger) join(from, to int, left []int) {
	width := m.from.width
	added := make([]float32, width)
	kernel.Pool(added, m.columns[from], m.sums, m.squares, width, from, to)
	for _, b := range left {
		if b != to {
			m.together.set(to, b, m.together.at(to, b)+float64(added[b]))
		}
	}
	m.alone[to] = m.together.at(from, to)
	m.mass[to] += m.mass[from]

	for _, j := range m.columns[from] {
		source := int(j)*width + from
		target := int(j)*width + to
		if m.sums[target] == 0 {
			m.columns[to] = append(m.columns[to], j)
		}
		m.sums[target] += m.sums[source]
		m.squares[target] += m.squares[source]
	}
	m.columns[from] = nil
}

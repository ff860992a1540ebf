package scfs

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
)

// The priors of the uneven partition. Merging takes the stronger one: it moves
// whole clusters, so it cannot snowball as moving single rows can.
const mergePrior, refinePrior = 0.2, 0.1

// A worth values a cluster by its part of the objective and its mass.
type worth func(objective, mass float64) float64

func plainWorth(objective, _ float64) float64 { return objective }

// evenWorth takes the root of the objective per unit of mass. Otherwise a few
// documents that share boilerplate, and so fit each other very well, would
// outbid a real topic.
func evenWorth(objective, mass float64) float64 { return math.Sqrt(max(objective*mass, 0)) }

func unevenWorth(objective, mass float64) float64 {
	return objective * math.Pow(max(mass, tiny), mergePrior)
}

// A merger joins the clusters of a partition, each time the pair whose union
// loses the least worth. It estimates that from the clusters' sums
// and sums of squares, without going back to the rows.
type merger struct {
	from          *partition
	sums, squares []float32   // columns × width
	columns       [][]int32   // where each cluster's sums are not zero; nil once it has joined another
	mass          []float64   // of each cluster
	alone         []float64   // each cluster's objective times the root of its mass
	pooled        [][]float32 // alone[b] + pooled[a][b] is the same for a and b together
	into          []int32     // the cluster that each has joined, or itself
}

func newMerger(p *partition) *merger {
	m := &merger{
		from: p, sums: make([]float32, len(p.sums)), squares: make([]float32, len(p.sums)),
		columns: make([][]int32, p.k), mass: slices.Clone(p.mass), alone: make([]float64, p.k),
		pooled: make([][]float32, p.k), into: make([]int32, p.k),
	}
	members := make([][]int32, p.k)
	for i, a := range p.labels {
		members[a] = append(members[a], int32(i))
	}
	// Fresh sums, since the partition's carry the rounding of every move. A
	// thread takes the clusters that share a cache line.
	p.team.Ranges(p.k, 2*kernel.Lanes, func(lo, hi int) {
		sum := make([][2]float32, p.x.Cols)
		for a := lo; a < hi; a++ {
			for _, i := range members[a] {
				idx, val := p.x.Row(int(i))
				for e, j := range idx {
					sum[j][0] += val[e]
					sum[j][1] += val[e] * val[e]
				}
			}
			m.into[a], m.columns[a] = int32(a), []int32{}
			for j, s := range sum {
				if s[0] > 0 {
					m.sums[j*p.width+a], m.squares[j*p.width+a] = s[0], s[1]
					m.columns[a] = append(m.columns[a], int32(j))
					m.alone[a] += float64(kernel.Mass(s[0], s[1]))
					sum[j] = [2]float32{}
				}
			}
		}
	})
	p.team.Each(p.k, m.pool)
	return m
}

func (m *merger) pool(a int) {
	m.pooled[a] = make([]float32, m.from.width)
	kernel.Pool(m.pooled[a], m.columns[a], m.sums, m.squares, a)
}

// mergeTwice merges down to k clusters both without a prior and with one.
func (m *merger) mergeTwice(k int) (even, uneven grouping) {
	twin := *m
	twin.sums, twin.squares, twin.mass, twin.alone = slices.Clone(m.sums), slices.Clone(m.squares), slices.Clone(m.mass), slices.Clone(m.alone)
	twin.columns, twin.pooled, twin.into = slices.Clone(m.columns), slices.Clone(m.pooled), slices.Clone(m.into)
	m.from.team.Each(2, func(branch int) {
		if branch == 0 {
			even = m.merge(k, evenWorth)
		} else {
			uneven = twin.merge(k, unevenWorth)
		}
	})
	uneven.prior = refinePrior
	return even, uneven
}

// merge joins clusters until k are left, and returns the rows' labels.
func (m *merger) merge(k int, by worth) grouping {
	n := len(m.into)
	value := func(alone, mass float64) float64 { return by(alone/math.Sqrt(max(mass, tiny)), mass) }
	losses := make([]float64, n*n) // of each pair, in the lower triangle
	weigh := func(a, b int) {
		losses[max(a, b)*n+min(a, b)] = value(m.alone[a], m.mass[a]) + value(m.alone[b], m.mass[b]) -
			value(m.alone[b]+float64(m.pooled[a][b]), m.mass[a]+m.mass[b])
	}
	left := make([]int, n)
	for a := range left {
		left[a] = a
		for b := range a {
			weigh(a, b)
		}
	}
	for len(left) > k && m.from.team.Err() == nil {
		from, to := left[1], left[0]
		for at, a := range left {
			for _, b := range left[:at] {
				if losses[a*n+b] < losses[from*n+to] {
					from, to = a, b
				}
			}
		}
		m.join(from, to)
		left = slices.DeleteFunc(left, func(a int) bool { return a == from })
		for _, b := range left {
			if b != to {
				weigh(to, b)
			}
		}
	}

	number := make([]int32, n)
	for a, root := range m.into {
		number[a] = int32(slices.Index(left, int(root)))
	}
	g := grouping{labels: make([]int32, len(m.from.labels)), k: len(left)}
	for i, a := range m.from.labels {
		g.labels[i] = number[a]
	}
	return g
}

func (m *merger) join(from, to int) {
	columns := slices.Clone(m.columns[to]) // A twin may share the old list.
	for _, j := range m.columns[from] {
		at := int(j) * m.from.width
		if m.sums[at+to] == 0 {
			columns = append(columns, j)
		}
		m.alone[to] -= float64(kernel.Mass(m.sums[at+to], m.squares[at+to]))
		m.sums[at+to] += m.sums[at+from]
		m.squares[at+to] += m.squares[at+from]
		m.alone[to] += float64(kernel.Mass(m.sums[at+to], m.squares[at+to]))
	}
	m.columns[to], m.columns[from] = columns, nil
	m.mass[to] += m.mass[from]
	for a, root := range m.into {
		if int(root) == from {
			m.into[a] = int32(to)
		}
	}
	m.pool(to)
}

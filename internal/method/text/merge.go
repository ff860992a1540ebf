package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A merger joins the pieces of a partition, each time the pair whose union loses
// the least by evenCriterion. It estimates that from the clusters' sums and sums of squares,
// without going back to the rows.
type merger struct {
	team     *parallel.Team
	pieces   geometry.Grouping
	width    int       // the number of pieces, padded for the kernels
	sums     []float32 // columns × width
	squares  []float32 // likewise
	columns  [][]int32 // where each cluster's sums are not zero
	mass     []float64 // of each cluster
	alone    []float64 // each cluster's objective times the root of its mass
	together pairTable // the same for the union of each two
}

// clustersPerTask gives one thread all the clusters whose sums share a cache line.
const clustersPerTask = 2 * kernel.Lanes

func newMerger(team *parallel.Team, x *points, pieces geometry.Grouping) *merger {
	width := kernel.Pad(pieces.K)
	m := &merger{
		team:     team,
		pieces:   pieces,
		width:    width,
		sums:     make([]float32, x.Cols*width),
		squares:  make([]float32, x.Cols*width),
		columns:  make([][]int32, pieces.K),
		mass:     make([]float64, pieces.K),
		alone:    make([]float64, pieces.K),
		together: newPairTable(pieces.K),
	}
	members := matrix.Members[int32](pieces.Labels, pieces.K)
	team.Ranges(pieces.K, clustersPerTask, func(lo, hi int) {
		moments := make([]moment, x.Cols)
		for a := lo; a < hi; a++ {
			addRows(moments, x, members[a])
			m.take(a, moments)
		}
	})
	team.Each(pieces.K, m.pool)
	return m
}

// A moment holds the sum and the sum of squares of one column in one cluster.
type moment struct{ sum, square float32 }

func addRows(moments []moment, x *points, rows []int32) {
	for _, i := range rows {
		idx, val := x.Row(int(i))
		for e, j := range idx {
			moments[j].sum += val[e]
			moments[j].square += val[e] * val[e]
		}
	}
}

// take moves the moments into cluster a, and leaves them zero.
func (m *merger) take(a int, moments []moment) {
	width := m.width
	for j, t := range moments {
		if t.sum == 0 {
			continue
		}
		m.sums[j*width+a] = t.sum
		m.squares[j*width+a] = t.square
		m.columns[a] = append(m.columns[a], int32(j))
		m.mass[a] += float64(t.sum)
		m.alone[a] += float64(kernel.Mass(t.sum, t.square))
		moments[j] = moment{}
	}
}

// pool works out the union of cluster a with each earlier one.
func (m *merger) pool(a int) {
	added := make([]float32, kernel.Pad(a))
	kernel.Pool(added, m.columns[a], m.sums, m.squares, m.width, a, kernel.Alone)
	for b := range a {
		m.together.set(a, b, m.alone[b]+float64(added[b]))
	}
}

// merge joins clusters until k are left. A merger can do so once.
func (m *merger) merge(k int) tree {
	value := func(alone, mass float64) float64 {
		objective := alone / math.Sqrt(max(mass, tiny))
		return evenCriterion(objective, mass)
	}
	apart := make([]float64, m.pieces.K)
	loss := func(a, b int) float64 {
		return apart[a] + apart[b] - value(m.together.at(a, b), m.mass[a]+m.mass[b])
	}

	losses := newPairTable(m.pieces.K)
	for a := range m.pieces.K {
		apart[a] = value(m.alone[a], m.mass[a])
		for b := range a {
			losses.set(a, b, loss(a, b))
		}
	}
	return m.grow(k, losses, func(from, to int, left []int) {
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
	width := m.width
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

// link joins the clusters by average linkage, until k are left, and leaves m as it is. Unlike
// merging it takes no notice of sizes, so the many pieces of a dominant topic come together first.
func (m *merger) link(k int) tree {
	cosines := centredCosines(m.sumProducts())
	pieces := make([]float64, m.pieces.K)
	distances := newPairTable(m.pieces.K)
	for a := range m.pieces.K {
		pieces[a] = 1
		for b := range a {
			distances.set(a, b, -cosines[a][b])
		}
	}
	return m.grow(k, distances, func(from, to int, left []int) {
		for _, c := range left {
			if c != to {
				sum := pieces[from]*distances.at(from, c) + pieces[to]*distances.at(to, c)
				distances.set(to, c, sum/(pieces[from]+pieces[to]))
			}
		}
		pieces[to] += pieces[from]
	})
}

// centredCosines turns the products of some centres into their cosines, at unit length and
// less the mean of those, which holds the words that all have.
func centredCosines(cosines [][]float64) [][]float64 {
	normalize(cosines)
	k := len(cosines)
	means := make([]float64, k)
	for a, row := range cosines {
		means[a] = matrix.Sum(row) / float64(k)
	}
	mean := matrix.Sum(means) / float64(k)
	for a, row := range cosines {
		for b := range row {
			row[b] += mean - means[a] - means[b]
		}
	}
	normalize(cosines)
	return cosines
}

// sumProducts returns the product of each two clusters' sums.
func (m *merger) sumProducts() [][]float64 {
	products := make([][]float64, m.pieces.K)
	m.team.Each(m.pieces.K, func(a int) {
		columns := m.columns[a]
		sums := make([]float32, len(columns))
		for e, j := range columns {
			sums[e] = m.sums[int(j)*m.width+a]
		}
		row := make([]float32, m.width)
		kernel.SparseMul(row, []int{0, len(columns)}, columns, sums, m.sums, m.width)
		products[a] = matrix.Cast[float64](row[:m.pieces.K])
	})
	return products
}

// normalize turns products into cosines.
func normalize(products [][]float64) {
	lengths := make([]float64, len(products))
	for a := range products {
		lengths[a] = math.Sqrt(max(products[a][a], tiny))
	}
	for a, row := range products {
		for b := range row {
			row[b] /= lengths[a] * lengths[b]
		}
	}
}

// A tree is the order in which some clusters are joined, two at a time.
type tree struct {
	leaves geometry.Grouping
	joins  []join
}

// A join empties one cluster into another.
type join struct{ from, to int }

// grow joins the pair with the least distance until k clusters are left. After
// each join, update must bring the distances of the joined cluster up to date.
func (m *merger) grow(k int, distances pairTable, update func(from, to int, left []int)) tree {
	t := tree{leaves: m.pieces}
	left := matrix.UpTo(m.pieces.K)
	for len(left) > k {
		from, to := distances.least(left)
		left = slices.DeleteFunc(left, func(a int) bool { return a == from })
		t.joins = append(t.joins, join{from: from, to: to})
		if m.team.Err() == nil { // A cancelled job still gets k clusters, of any kind.
			update(from, to, left)
		}
	}
	return t
}

// cut labels the rows by the k clusters that the first joins leave. The tree must have
// been grown that far.
func (t tree) cut(k int) geometry.Grouping {
	into := matrix.UpTo(t.leaves.K)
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

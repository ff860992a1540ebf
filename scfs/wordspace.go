package scfs

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// maxRank caps the embedding, whose cost grows as the square of its rank.
	maxRank = 64
	// A partition is refined for maxRounds at most, or for probeRounds if it is
	// only a step on the way.
	maxRounds, probeRounds = 20, 5
)

// searchRows is the number of rows from which k clusters are as easily found as
// from any more.
func searchRows(k int) int { return max(30_000, 500*k) }

// wordSpace is the text method's geometry. It works on the distinct rows, so
// that copies of one document neither hold each other in place nor make a topic.
type wordSpace struct {
	*job
	rows rowMap
	x    *points
}

func newWordSpace(j *job) (*wordSpace, error) {
	if err := j.input.checkSigns(); err != nil {
		return nil, err
	}
	all := j.input.weights()
	firsts, rows := distinctRows(j.team, all)
	return &wordSpace{j, rows, newPoints(j.team, all.PickRows(j.team, firsts))}, nil
}

func (w *wordSpace) rowMap() rowMap { return w.rows }

func (w *wordSpace) sample(k int) *points {
	n := min(w.x.Rows(), searchRows(k))
	return &points{CSR: w.x.Head(n), mass: w.x.mass[:n]}
}

// dropIslands leaves out small sets of rows that share no column with the rest.
// Each would be a perfect cluster to the embedding, and use up one of the k.
func (w *wordSpace) dropIslands(k int) {
	n := w.x.Rows()
	parent := make([]int32, w.x.Cols) // a union-find over the columns
	for j := range parent {
		parent[j] = int32(j)
	}
	find := func(j int32) int32 {
		for parent[j] != j {
			parent[j], j = parent[parent[j]], parent[j]
		}
		return j
	}
	for i := range n {
		idx, _ := w.x.Row(i)
		root := find(idx[0])
		for _, j := range idx {
			if parent[j] != root {
				other := find(j)
				parent[max(root, other)] = min(root, other)
				root = min(root, other)
				parent[j] = root
			}
		}
	}
	island := func(i int) int32 { return find(w.x.Idx[w.x.Ptr[i]]) }
	sizes := make([]int, w.x.Cols)
	for i := range n {
		sizes[island(i)]++
	}
	small := min(max(3, n/(10*k)), n/(3*k))
	var kept []int32
	for i := range n {
		if sizes[island(i)] > small {
			kept = append(kept, int32(i))
		}
	}
	if len(kept) == n || len(kept) < n*3/4 { // If most rows are islands, they are the data.
		return
	}
	w.rows, w.x = w.rows.keep(kept), newPoints(w.team, w.x.PickRows(w.team, kept))
}

// points are rows of unit length, or empty.
type points struct {
	*matrix.CSR[float32]
	mass []float32 // each row's sum
	sums []float64 // each column's, once asked for
}

// newPoints scales the rows of x in place.
func newPoints(team *parallel.Team, x *matrix.CSR[float32]) *points {
	p := &points{CSR: x, mass: make([]float32, x.Rows())}
	x.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			_, val := x.Row(i)
			matrix.Normalize(val)
			p.mass[i] = float32(matrix.Sum(val))
		}
	})
	return p
}

func (p *points) columnSums() []float64 {
	if p.sums == nil {
		p.sums = make([]float64, p.Cols)
		for e, j := range p.Idx {
			p.sums[j] += float64(p.Val[e])
		}
	}
	return p.sums
}

// A rootRule sends a row to the cluster with the highest weight × affinity on
// the selected columns. A row that they say nothing about goes by the others.
type rootRule struct {
	weights  []float32 // by cluster
	selected []float32 // by column: 1 or 0
	// centers is columns × Pad(k). Each cluster's selected columns have unit
	// length, and so have its others.
	centers []float32
}

// newRootRule takes the selected columns' centres from p, and the others' from
// the same clusters of x.
func newRootRule(x *points, selected []int, p *partition) *rootRule {
	r := &rootRule{p.weights()[:p.k], make([]float32, x.Cols), make([]float32, x.Cols*p.width)}
	for _, j := range selected {
		r.selected[j] = 1
	}
	rest := make([]float64, p.width)
	for i, a := range p.labels {
		if idx, val := x.Row(i); a >= 0 {
			for e, j := range idx {
				if r.selected[j] == 0 {
					r.centers[int(j)*p.width+int(a)] += val[e]
					rest[a] += float64(val[e])
				}
			}
		}
	}
	kernel.Roots(r.centers, r.centers, inverseRoots(rest))
	scale := inverseRoots(p.mass)
	for from, to := range selected {
		kernel.Roots(r.centers[to*p.width:], p.sums[from*p.width:][:p.width], scale)
	}
	return r
}

func inverseRoots(masses []float64) []float32 {
	scale := make([]float32, len(masses))
	for a, m := range masses {
		if m > tiny {
			scale[a] = float32(1 / math.Sqrt(m))
		}
	}
	return scale
}

func (r *rootRule) clusters() int { return len(r.weights) }
func (r *rootRule) columns() int  { return len(r.selected) }

func (r *rootRule) reorder(order []int) rule {
	k := len(r.weights)
	return &rootRule{pickClusters(r.weights, k, order, len(order)), r.selected, pickClusters(r.centers, kernel.Pad(k), order, kernel.Pad(len(order)))}
}

func (r *rootRule) apply(team *parallel.Team, in *input, visit func(int, verdict)) {
	x, k := in.weights(), len(r.weights)
	x.Blocks(team, func(lo, hi int) {
		var masked []float32
		dots, merit, similarity := make([]float32, kernel.Pad(k)), make([]float32, k), make([]float32, k)
		// measure scores a row on the columns whose flag is want.
		measure := func(idx []int32, val []float32, want float32) (found bool) {
			masked = slices.Grow(masked[:0], len(val))[:len(val)]
			for e, j := range idx {
				masked[e] = val[e] * (1 - want + (2*want-1)*r.selected[j])
			}
			kernel.SparseMul(dots, []int{0, len(idx)}, idx, masked, r.centers, len(dots))
			for a, w := range r.weights {
				merit[a] = w * dots[a]
				found = found || merit[a] > 0
			}
			return found
		}
		for i := lo; i < hi; i++ {
			idx, val := x.Row(i)
			if measure(idx, val, 1) {
				scale := float32(1 / matrix.Norm(val))
				for a := range similarity {
					similarity[a] = min(dots[a]*scale, 1)
				}
			} else if clear(similarity); !measure(idx, val, 0) {
				visit(i, verdict{nearest: -1, similarity: similarity})
				continue
			}
			visit(i, decide(merit, similarity))
		}
	})
}

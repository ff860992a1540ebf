package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// A rule sends a row to the cluster with the highest weight × affinity on the
// selected columns. A row that they say nothing about goes by the others.
type rule struct {
	weights []float32 // by cluster
	// selected is 1 or 0 for each column. Multiplying by it is faster than a branch,
	// which would be a coin toss.
	selected []float32
	// centers is columns × Pad(k). Each cluster's selected columns have unit
	// length, and so have its others.
	centers []float32
	// mass is each cluster's on the selected columns. Only a rule from sums has it.
	mass []float64
}

// newRule takes the selected columns' centres from p, which has only those, and the
// others' from the same clusters of x.
func newRule(x *points, selected []int, p *partition) *rule {
	r := &rule{
		weights:  p.weights()[:p.K],
		selected: make([]float32, x.Cols),
		centers:  make([]float32, x.Cols*p.width),
	}
	for _, j := range selected {
		r.selected[j] = 1
	}
	r.centerOthers(x, p.Labels)

	scale := inverseRoots(p.mass)
	for from, to := range selected {
		center := r.centers[to*p.width:][:p.width]
		for a, root := range p.roots[from*p.width:][:p.width] {
			center[a] = root * scale[a]
		}
	}
	return r
}

// centerOthers sets the centres on the columns that are not selected.
func (r *rule) centerOthers(x *points, labels []int32) {
	width := r.width()
	mass := make([]float64, width)
	for i, a := range labels {
		if a == geometry.None {
			continue
		}
		idx, val := x.Row(i)
		for e, j := range idx {
			if r.selected[j] == 0 {
				r.centers[int(j)*width+int(a)] += val[e]
				mass[a] += float64(val[e])
			}
		}
	}
	kernel.Roots(r.centers, r.centers, inverseRoots(mass))
}

// width returns that of a row of centers.
func (r *rule) width() int { return kernel.Pad(len(r.weights)) }

func (r *rule) Dims() (clusters, cols int) { return len(r.weights), len(r.selected) }

// Check refuses a negative entry.
func (r *rule) Check(in *geometry.Input) error { return checkSigns(in) }

func (r *rule) Reorder(order []int) geometry.Rule { return r.reorder(order) }

func (r *rule) reorder(order []int) *rule {
	k := len(order)
	return &rule{
		weights:  geometry.PickClusters(r.weights, len(r.weights), order, k),
		selected: r.selected,
		centers:  geometry.PickClusters(r.centers, r.width(), order, kernel.Pad(k)),
	}
}

func (r *rule) Apply(team *parallel.Team, in *geometry.Input, visit func(int, geometry.Verdict)) {
	x := in.Directions()
	x.Blocks(team, func(lo, hi int) {
		m := r.newMeter()
		for i := lo; i < hi; i++ {
			visit(i, m.judge(x.Row(i)))
		}
	})
}

// A meter judges rows one at a time, on one goroutine.
type meter struct {
	*rule
	part       []float32 // a row's values, with some set to zero
	dots       []float32 // of that with each centre
	merit      []float32
	similarity []float32
}

func (r *rule) newMeter() *meter {
	k := len(r.weights)
	return &meter{
		rule:       r,
		dots:       make([]float32, r.width()),
		merit:      make([]float32, k),
		similarity: make([]float32, k),
	}
}

// judge returns the verdict on one row. It holds until the next call.
func (m *meter) judge(idx []int32, val []float32) geometry.Verdict {
	part := resize(&m.part, len(val))
	selected := m.selected
	for e, j := range idx {
		part[e] = val[e] * selected[j]
	}
	m.measure(idx, part)
	if m.claimed() {
		m.setCosines(val)
		return geometry.Decide(m.merit, m.similarity)
	}

	for e, j := range idx {
		part[e] = val[e] * (1 - selected[j])
	}
	m.measure(idx, part)
	if m.claimed() {
		clear(m.similarity) // That is taken on the selected columns alone.
		return geometry.Decide(m.merit, m.similarity)
	}
	return geometry.Abstain(m.similarity)
}

// measure sets the dots and merits for a row.
func (m *meter) measure(idx []int32, val []float32) {
	kernel.SparseMul(m.dots, []int{0, len(idx)}, idx, val, m.centers, len(m.dots))
	for a, weight := range m.weights {
		m.merit[a] = weight * m.dots[a]
	}
}

// claimed reports whether any cluster has a claim to the row last measured.
func (m *meter) claimed() bool {
	return slices.ContainsFunc(m.merit, func(merit float32) bool { return merit > 0 })
}

// setCosines turns the dots into similarities, for a row with the given values.
func (m *meter) setCosines(val []float32) {
	scale := float32(1 / matrix.Norm(val))
	for a := range m.similarity {
		m.similarity[a] = min(m.dots[a]*scale, 1)
	}
}

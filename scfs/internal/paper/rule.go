package paper

import (
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// A rule sends a row to the nearest cluster mean. Rows and centres are measured
// from the mean of all rows, which moves no distance and keeps large offsets from
// cancelling.
type rule struct {
	k       int
	mean    []float64 // of each column
	scale   []float64 // of each column; 0 for one that is not selected
	centers []float64 // the paper's B̂, centred and scaled: columns × k
}

// newRule returns a rule for the columns of y, with every centre at their mean.
func newRule(team *parallel.Team, y matrix.Table, k int, standardize bool) (*rule, error) {
	mean, scale, err := units(team, y, standardize)
	if err != nil {
		return nil, err
	}
	return &rule{k: k, mean: mean, scale: scale, centers: make([]float64, len(mean)*k)}, nil
}

// coordinates returns where each centre lies in column j.
func (r *rule) coordinates(j int) []float64 {
	return r.centers[j*r.k:][:r.k]
}

// recenter is step 2a of Algorithm 3: each centre moves to the mean of its rows.
// One with no rows stays.
func (r *rule) recenter(team *parallel.Team, y matrix.Table, labels []int32) {
	groups := matrix.Analyze(team, y, labels, r.k)
	for a, size := range groups.Size {
		if size == 0 {
			continue
		}
		for j, excess := range groups.Excess[a] {
			drift := groups.Mean[j] - r.mean[j] // Rows with no label are not in the groups' mean.
			r.centers[j*r.k+a] = (excess/float64(size) + drift) * r.scale[j]
		}
	}
}

// rowsPerTask repays the scratch space that each task allocates.
const rowsPerTask = 64

// nearest is step 2b of Algorithm 3: each row goes to its nearest centre. That
// includes an empty row, since y holds only the selected columns.
func (r *rule) nearest(team *parallel.Team, y matrix.Table) []int32 {
	n, _ := y.Dims()
	labels := make([]int32, n)
	shared := newYardstick(r)
	team.Ranges(n, rowsPerTask, func(lo, hi int) {
		m := shared.newMeter()
		for i := lo; i < hi; i++ {
			labels[i] = int32(m.judge(y.Row(i)).Nearest)
		}
	})
	return labels
}

// Apply is step 2b for whole rows, of which it leaves the empty ones unplaced.
func (r *rule) Apply(team *parallel.Team, in *geometry.Input, visit func(int, geometry.Verdict)) {
	y := in.Table()
	shared := newYardstick(r)
	team.Ranges(in.Rows, rowsPerTask, func(lo, hi int) {
		m := shared.newMeter()
		for i := lo; i < hi; i++ {
			idx, val := y.Row(i)
			if len(idx) == 0 {
				visit(i, geometry.Abstain(m.similarity))
				continue
			}
			visit(i, m.judge(idx, val))
		}
	})
}

// widen turns a rule for the selected columns into one for rows of all cols.
func (r *rule) widen(selected []int, cols int) *rule {
	wide := &rule{
		k:       r.k,
		mean:    make([]float64, cols),
		scale:   make([]float64, cols),
		centers: make([]float64, cols*r.k),
	}
	for from, to := range selected {
		wide.mean[to] = r.mean[from]
		wide.scale[to] = r.scale[from]
		copy(wide.coordinates(to), r.coordinates(from))
	}
	return wide
}

func (r *rule) Dims() (clusters, cols int) { return r.k, len(r.mean) }

// Check accepts any entries.
func (r *rule) Check(*geometry.Input) error { return nil }

func (r *rule) Reorder(order []int) geometry.Rule {
	k := len(order)
	return &rule{k: k, mean: r.mean, scale: r.scale, centers: geometry.PickClusters(r.centers, r.k, order, k)}
}

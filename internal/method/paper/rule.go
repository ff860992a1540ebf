package paper

import (
	"math"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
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
	shared := newBasis(r)
	team.Ranges(n, rowsPerTask, func(lo, hi int) {
		m := shared.newScorer()
		for i := lo; i < hi; i++ {
			labels[i] = int32(m.decide(y.Row(i)).Nearest)
		}
	})
	return labels
}

// Apply is step 2b for whole rows, of which it leaves the empty ones unplaced.
func (r *rule) Apply(team *parallel.Team, in *geometry.Input, visit func(int, geometry.Decision)) {
	y := in.Table()
	shared := newBasis(r)
	team.Ranges(in.Rows, rowsPerTask, func(lo, hi int) {
		m := shared.newScorer()
		for i := lo; i < hi; i++ {
			idx, val := y.Row(i)
			if len(idx) == 0 {
				visit(i, geometry.Abstain(m.similarity))
				continue
			}
			visit(i, m.decide(idx, val))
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

const (
	// Distances within these bounds can be squared and summed with room to spare.
	shortestDistance = 1e-100
	longestDistance  = 1e100
	// Below faintestSpread, the means of clusters run out of digits.
	faintestSpread = 1e-300
)

var errTooFaint = fault.Errorf("the %v differ too little to be measured (by less than %g); scale the matrix up",
	fault.Rows, faintestSpread)

// tooFaint reports whether y has non-zeros, and all are too small to measure. For an
// ordinary matrix, the first settles it.
func tooFaint(y matrix.Table) bool {
	n, _ := y.Dims()
	found := false
	for i := range n {
		_, val := y.Row(i)
		for _, v := range val {
			if math.Abs(v) >= faintestSpread {
				return false
			}
			found = found || v != 0
		}
	}
	return found
}

// units returns the point from which a rule measures each column of y, and what it
// multiplies by. In those units the squares of distances are ordinary numbers.
func units(team *parallel.Team, y matrix.Table, standardize bool) (mean, scale []float64, err error) {
	mean, scale = matrix.Moments(team, y, standardize)
	spread := largestDeviation(y, mean)
	if spread == 0 {
		return mean, scale, nil
	}
	if spread < faintestSpread {
		return nil, nil, errTooFaint
	}
	ordinary := spread >= shortestDistance && spread <= longestDistance
	if ordinary || standardize {
		return mean, scale, nil
	}
	// A power of two changes no digit, and one for all columns changes no angle.
	factor := math.Ldexp(1, -math.Ilogb(spread))
	for j := range scale {
		scale[j] = factor
	}
	return mean, scale, nil
}

// largestDeviation returns how far the stored entries of y get from their columns'
// means.
func largestDeviation(y matrix.Table, mean []float64) float64 {
	n, _ := y.Dims()
	var largest float64
	for i := range n {
		idx, val := y.Row(i)
		for e, j := range idx {
			if deviation := math.Abs(val[e] - mean[j]); deviation > largest {
				largest = deviation
			}
		}
	}
	return largest
}

// Kind marks the bytes of this package's rule. After the [geometry.Header] they go
// on in float64:
//
//	p means
//	p scales, 0 for a column that is not selected
//	p rows of k centre coordinates
const Kind = 'P'

// farthestCenter is beyond any that a fit has ever given, and can still be squared.
const farthestCenter = 1e145

func (r *rule) Encode() []byte {
	header := geometry.Header{Kind: Kind, K: r.k, Cols: len(r.mean)}
	return geometry.Encode(header, r.mean, r.scale, r.centers)
}

// Decode reads the bytes that follow a header of this [Kind].
func Decode(h geometry.Header, body []byte) (geometry.Rule, error) {
	parts, err := geometry.DecodeParts[float64](body, h.Cols, h.Cols, h.Cols*h.K)
	if err != nil {
		return nil, err
	}
	r := &rule{k: h.K, mean: parts[0], scale: parts[1], centers: parts[2]}
	if err := geometry.CheckRange(-math.MaxFloat64, math.MaxFloat64, r.mean, r.scale); err != nil {
		return nil, err
	}
	if err := geometry.CheckRange(-farthestCenter, farthestCenter, r.centers); err != nil {
		return nil, err
	}
	return r, nil
}

package text

import (
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Rule sends a row to the cluster with the highest weight × affinity on the
// selected columns. A row that they say nothing about goes by the others.
type Rule struct {
	weights []float32 // by cluster
	// selected is 1 or 0 for each column. Multiplying by it is faster than a branch,
	// which would be a coin toss.
	selected []float32
	// centers is columns × Pad(k). Each cluster's selected columns have unit
	// length, and so have its others.
	centers []float32
	pins    pins // only on selected columns
}

// newRule takes over centres on all columns, whose mass on the selected ones is given.
func newRule(weights []float32, c centers, selected []int, mass []float64) *Rule {
	r := &Rule{weights: weights, selected: make([]float32, c.cols()), centers: c.roots}
	for _, j := range selected {
		r.selected[j] = 1
	}
	others := r.columnsFlagged(0)
	c.normalize(selected, mass)
	c.normalize(others, c.massOn(others))
	return r
}

// rule returns the one that ends a fit. The partition has only the selected columns of x, and
// the other columns take their centres from the same clusters of x.
func (p *partition) rule(x *points, selected []int) *Rule {
	c := centersOfRows(p.team, x, p.Grouping)
	for from, to := range selected {
		copy(c.column(to), p.column(from))
	}
	r := newRule(p.weights()[:p.K], c, selected, p.mass)
	r.pins = p.pins
	return r
}

// columnsFlagged lists the selected columns if flag is 1, and the others if it is 0.
func (r *Rule) columnsFlagged(flag float32) (columns []int) {
	for j, f := range r.selected {
		if f == flag {
			columns = append(columns, j)
		}
	}
	return columns
}

// width returns that of a row of centers.
func (r *Rule) width() int { return kernel.Pad(len(r.weights)) }

func (r *Rule) Dims() (clusters, cols int) { return len(r.weights), len(r.selected) }

// Check refuses a negative entry.
func (r *Rule) Check(in *geometry.Input) error { return checkSigns(in) }

func (r *Rule) Reorder(order []int) geometry.Rule { return r.reorder(order) }

func (r *Rule) reorder(order []int) *Rule {
	k := len(order)
	return &Rule{
		weights:  geometry.PickClusters(r.weights, len(r.weights), order, k),
		selected: r.selected,
		pins:     r.pins.reorder(order),
		centers:  geometry.PickClusters(r.centers, r.width(), order, kernel.Pad(k)),
	}
}

func (r *Rule) Apply(team *parallel.Team, in *geometry.Input, visit func(int, geometry.Decision)) {
	x := in.Directions()
	x.Blocks(team, func(lo, hi int) {
		m := r.newScorer()
		for i := lo; i < hi; i++ {
			visit(i, m.decide(x.Row(i)))
		}
	})
}

// A scorer decides on rows one at a time, on one goroutine.
type scorer struct {
	*Rule
	part       []float32 // a row's values, with some set to zero
	dots       []float32 // of that with each centre
	affinity   []float32
	similarity []float32
}

func (r *Rule) newScorer() *scorer {
	k := len(r.weights)
	return &scorer{
		Rule:       r,
		dots:       make([]float32, r.width()),
		affinity:   make([]float32, k),
		similarity: make([]float32, k),
	}
}

// decide returns the decision on one row. It holds until the next call.
func (m *scorer) decide(idx []int32, val []float32) geometry.Decision {
	part := resize(&m.part, len(val))
	selected := m.selected
	for e, j := range idx {
		part[e] = val[e] * selected[j]
	}
	m.measure(idx, part)
	if m.claimed() {
		m.setCosines(val)
		m.obeyPins(idx, val)
		return geometry.Decide(m.affinity, m.similarity)
	}

	for e, j := range idx {
		part[e] = val[e] * (1 - selected[j])
	}
	m.measure(idx, part)
	if m.claimed() {
		clear(m.similarity) // That is taken on the selected columns alone.
		return geometry.Decide(m.affinity, m.similarity)
	}
	return geometry.Abstain(m.similarity)
}

// obeyPins puts any cluster that a row is pinned to far ahead of the others.
func (m *scorer) obeyPins(idx []int32, val []float32) {
	if m.pins == nil {
		return
	}
	if cluster := m.pins.cluster(idx, val); cluster != geometry.None {
		m.affinity[cluster] = largestNumber * slices.Max(m.affinity)
	}
}

// measure sets the dots and affinities for a row.
func (m *scorer) measure(idx []int32, val []float32) {
	kernel.SparseMul(m.dots, []int{0, len(idx)}, idx, val, m.centers, len(m.dots))
	for a, weight := range m.weights {
		m.affinity[a] = weight * m.dots[a]
	}
}

// claimed reports whether any cluster has a claim to the row last measured.
func (m *scorer) claimed() bool {
	return slices.ContainsFunc(m.affinity, func(affinity float32) bool { return affinity > 0 })
}

// setCosines turns the dots into similarities, for a row with the given values.
func (m *scorer) setCosines(val []float32) {
	scale := float32(1 / matrix.Norm(val))
	for a := range m.similarity {
		m.similarity[a] = min(m.dots[a]*scale, 1)
	}
}

// Kind marks the bytes of this package's rule. After the [geometry.Header] they go
// on in float32:
//
//	k weights
//	p flags, 1 for a selected column and else 0, but see pins.go
//	p rows of k centre coordinates
const Kind = 'T'

// largestNumber is far above any that a fit gives, and keeps every product finite.
const largestNumber = 1e6

func (r *Rule) Encode() []byte {
	k, cols := r.Dims()
	header := geometry.Header{Kind: Kind, K: k, Cols: cols}
	return geometry.Encode(header, r.weights, r.pins.flags(r.selected), restride(r.centers, r.width(), k))
}

// Decode reads the bytes that follow a header of this [Kind].
func Decode(h geometry.Header, body []byte) (geometry.Rule, error) {
	r, err := decode(h, body)
	if err != nil {
		return nil, err
	}
	return r, nil
}

func decode(h geometry.Header, body []byte) (*Rule, error) {
	parts, err := geometry.DecodeParts[float32](body, h.K, h.Cols, h.Cols*h.K)
	if err != nil {
		return nil, err
	}
	if err := geometry.CheckRange(0, largestNumber, parts...); err != nil {
		return nil, err
	}
	r := &Rule{weights: parts[0], selected: parts[1], centers: restride(parts[2], h.K, kernel.Pad(h.K))}
	r.pins = takePins(r.selected, h.K)
	for _, flag := range r.selected {
		if flag != 0 && flag != 1 {
			return nil, errors.New("the classifier has a flag that is of no known kind")
		}
	}
	return r, nil
}

// restride copies rows of one width into rows of another.
func restride(x []float32, from, to int) []float32 {
	rows := len(x) / from
	out := make([]float32, rows*to)
	for j := range rows {
		copy(out[j*to:][:to], x[j*from:][:from])
	}
	return out
}

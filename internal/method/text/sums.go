package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// Refit runs the second and third stages on a table with a row for each cluster, in place of
// the rows themselves. The new rule has this one's weights. If keep is set it also selects the
// columns that this one does.
func (r *Rule) Refit(team *parallel.Team, t *sums.Table, tau float64, keep bool) *Rule {
	selected := selectColumns(t.Groups().R2(), tau, t.Size(), len(t.Rows)).Columns
	if keep {
		selected = geometry.Union(selected, r.columnsFlagged(1))
	}
	c := centersOfSums(team, t)
	next := newRule(r.weights, c, selected, c.massOn(selected))
	next.pins = r.pins
	return next
}

// Refit is [Rule.Refit] for a table with a row for each subtopic.
func (d *Division) Refit(team *parallel.Team, t *sums.Table, tau float64) *Division {
	shared, columns := t.Shared()
	if columns == nil { // A rule needs some column.
		columns = []int{0}
		shared = t.Narrow(columns)
	}
	return &Division{columns: columns, rule: d.rule.Refit(team, shared, tau, false)}
}

// Refine runs Lloyd's loop on all columns of x, with this rule's weights, and returns the new
// labels. The table has a row for each cluster. It counts the rows of x under the given labels,
// and may count others, which stay where they are.
//
// In a single round, what becomes of a row does not depend on the other rows of x.
func (r *Rule) Refine(team *parallel.Team, x *matrix.CSR[float32], labels []int, t *sums.Table, rounds int) []int {
	start := geometry.Grouping{Labels: geometry.Cast[int32](labels), K: len(t.Rows)}
	p := partitionAround(team, pointsAsGiven(x), start, weighting{bias: r.weights}, centersOfSums(team, t))
	p.refine(rounds - 1)
	return geometry.Cast[int](p.preferred())
}

// Refine is [Rule.Refine] for the rows of one topic, and a table with a row for each subtopic.
func (d *Division) Refine(team *parallel.Team, x *matrix.CSR[float32], labels []int, t *sums.Table, rounds int) []int {
	shared, columns := t.Shared()
	if columns == nil {
		return labels
	}
	return d.rule.Refine(team, x.PickColumns(team, columns), labels, shared, rounds)
}

// PickColumns returns the rule for rows that have the given columns of this one's. It takes no
// notice of one that is given as -1.
func (r *Rule) PickColumns(columns []int) *Rule {
	width := r.width()
	picked := &Rule{
		weights:  r.weights,
		pins:     r.pins.pick(columns),
		selected: make([]float32, len(columns)),
		centers:  make([]float32, len(columns)*width),
	}
	for to, from := range columns {
		if from >= 0 {
			picked.selected[to] = r.selected[from]
			copy(picked.centers[to*width:], r.centers[from*width:][:width])
		}
	}
	return picked
}

// PickColumns is [Rule.PickColumns] for a division. Those that are not -1 must be ascending.
func (d *Division) PickColumns(columns []int) *Division {
	var kept, places []int
	for to, from := range columns {
		if at, found := slices.BinarySearch(d.columns, from); found {
			kept = append(kept, to)
			places = append(places, at)
		}
	}
	if kept == nil { // A rule needs some column.
		kept, places = []int{0}, []int{-1}
	}
	return &Division{columns: kept, rule: d.rule.PickColumns(places)}
}

// WithClusters returns the rule with its first k clusters. Any that it lacks have no centre until
// it is refitted, and the weight of an average one.
func (r *Rule) WithClusters(k int) *Rule {
	next := *r
	next.weights = slices.Repeat([]float32{1}, k)
	copy(next.weights, r.weights)
	kept := min(k, len(r.weights))
	next.centers = restride(restride(r.centers, r.width(), kept), kept, next.width())
	return &next
}

// WithQuota returns the rule with one cluster's weight changed as little as it must be for so
// many rows of x to go there.
func (r *Rule) WithQuota(team *parallel.Team, x *matrix.CSR[float32], cluster, rows int) *Rule {
	const margin, mostChange = 1.001, 4
	leads := r.leads(team, x, cluster)
	factor := float32(1)
	if rows > 0 && leads[rows-1] <= 1 {
		factor = margin / max(leads[rows-1], tiny)
	} else if rows < len(leads) && leads[rows] >= 1 {
		factor = 1 / (margin * leads[rows])
	}
	next := *r
	next.weights = slices.Clone(r.weights)
	next.weights[cluster] *= min(max(factor, 1.0/mostChange), mostChange)
	return &next
}

// leads returns each row's affinity to a cluster over that to its best rival, highest first.
func (r *Rule) leads(team *parallel.Team, x *matrix.CSR[float32], cluster int) []float32 {
	leads := make([]float32, x.Rows())
	x.Blocks(team, func(lo, hi int) {
		m := r.newScorer()
		for i := lo; i < hi; i++ {
			m.decide(x.Row(i))
			own := m.affinity[cluster]
			m.affinity[cluster] = tiny
			leads[i] = own / slices.Max(m.affinity)
		}
	})
	slices.Sort(leads)
	slices.Reverse(leads)
	return leads
}

package matrix

import (
	"fmt"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/parallel"
)

// Groups is the one-way analysis of variance of every column of a matrix
// against one grouping of its rows.
type Groups struct {
	N     int       // rows in any group
	Size  []int     // rows in each group
	Mean  []float64 // of each column
	Total []float64 // each column's sum of squares about its mean; it can underflow

	// Excess[a][j] is column j's sum over group a, less Size[a]·Mean[j].
	Excess [][]float64
	// Count[a][j] is the number of non-zeros of column j in group a.
	Count [][]int32

	// isFaint marks the columns that are too small to square, and lifted is the
	// analysis with those columns lifted. It is nil if there are none.
	isFaint []bool
	lifted  *Groups
}

// R2 returns the share of each column's variance that lies between the groups,
// and 0 for a constant column.
func (g *Groups) R2() []float64 {
	if g.lifted != nil {
		return g.lifted.R2()
	}
	r2 := make([]float64, len(g.Total))
	for a, excess := range g.Excess {
		weight := 1 / float64(max(g.Size[a], 1))
		for j, d := range excess {
			r2[j] += d * d * weight
		}
	}
	for j, between := range r2 {
		r2[j] = share(between, g.Total[j])
	}
	return r2
}

// Contrast returns the R² of column j for group a against all the rest, with
// the sign of the difference between their means.
func (g *Groups) Contrast(a, j int) float64 {
	if g.lifted != nil {
		return g.lifted.Contrast(a, j)
	}
	inside := float64(g.Size[a])
	outside := float64(g.N) - inside
	if inside == 0 || outside == 0 {
		return 0
	}
	d := g.Excess[a][j]
	between := d * d * (1/inside + 1/outside)
	r2 := share(between, g.Total[j])
	if d < 0 {
		return -r2
	}
	return r2
}

func share(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return min(part/whole, 1)
}

// Moments returns the mean of each column of t, and a scale for it.
//
// If standardize is set, that is the inverse of its sample standard deviation. It is
// 0 for a constant column, and for one whose deviation, below 6e-309, has no finite
// inverse. Otherwise every column has the same scale: 1, or if all of t is too small
// to square, a power of two that mends that.
func Moments(team *parallel.Team, t Table, standardize bool) (mean, scale []float64) {
	g := oneGroup(team, t)
	if standardize {
		return g.Mean, g.inverseDeviations()
	}
	common := 1.0
	if g.lifted != nil && allFaint(t) {
		common = lift
	}
	return g.Mean, slices.Repeat([]float64{common}, len(g.Mean))
}

// oneGroup analyses all the rows of t together.
func oneGroup(team *parallel.Team, t Table) *Groups {
	rows, _ := t.Dims()
	return Analyze(team, t, make([]int32, rows), 1)
}

// inverseDeviations returns the scales of [Moments].
func (g *Groups) inverseDeviations() []float64 {
	scales := make([]float64, len(g.Total))
	for j := range scales {
		scales[j] = g.inverseDeviation(j)
	}
	return scales
}

func (g *Groups) inverseDeviation(j int) float64 {
	if g.isFaint[j] {
		scale := g.lifted.inverseDeviation(j) * lift
		if math.IsInf(scale, 0) {
			return 0
		}
		return scale
	}
	if g.Total[j] == 0 {
		return 0
	}
	return math.Sqrt(float64(g.N-1) / g.Total[j])
}

// Renumber checks that there is a label for each of the rows, and numbers the
// k distinct labels from 0 in ascending order. Negative labels become -1.
func Renumber(labels []int, rows int) (groups []int32, k int, err error) {
	if len(labels) != rows {
		return nil, 0, fmt.Errorf("there are %d labels for %d rows", len(labels), rows)
	}
	distinct := slices.Sorted(slices.Values(labels))
	distinct = slices.Compact(distinct)
	distinct = slices.DeleteFunc(distinct, func(label int) bool { return label < 0 })
	groups = make([]int32, rows)
	for i, label := range labels {
		a, found := slices.BinarySearch(distinct, label)
		if !found {
			a = -1
		}
		groups[i] = int32(a)
	}
	return groups, len(distinct), nil
}

package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// centers sum up some clusters. A cluster with column sums S has its centre at √(S/ΣS), which
// is of unit length. They come from rows in a fit, and from a model's table of sums after it.
type centers struct {
	width int       // the number of clusters, padded for the kernels
	roots []float32 // √S, columns × width
	mass  []float64 // ΣS of each cluster
	sizes []int
}

func newCenters(cols int, sizes []int) centers {
	width := kernel.Pad(len(sizes))
	return centers{width: width, roots: make([]float32, cols*width), mass: make([]float64, width), sizes: sizes}
}

// centersOfRows returns those of the groups of g.
func centersOfRows(team *parallel.Team, x *points, g geometry.Grouping) centers {
	c := newCenters(x.Cols, geometry.Sizes(g.Labels, g.K))
	totals, width := c.roots, c.width
	for i, a := range g.Labels {
		if a == geometry.None {
			continue
		}
		idx, val := x.Row(i)
		for e, j := range idx {
			totals[int(j)*width+int(a)] += val[e]
		}
		c.mass[a] += float64(x.mass[i])
	}
	c.takeRoots(team)
	return c
}

// centersOfSums returns one for each row of the table.
func centersOfSums(team *parallel.Team, t *sums.Table) centers {
	c := newCenters(t.Cols, t.Sizes())
	for a, row := range t.Rows {
		for _, cell := range row.Cells {
			c.roots[int(cell.Column)*c.width+a] = float32(cell.Sum())
			c.mass[a] += cell.Sum()
		}
	}
	c.takeRoots(team)
	return c
}

// takeRoots replaces each sum by its root.
func (c centers) takeRoots(team *parallel.Team) {
	const columnsPerTask = 2048 // A shorter task is not worth handing over.
	unscaled := slices.Repeat([]float32{1}, c.width)
	team.Ranges(c.cols(), columnsPerTask, func(lo, hi int) {
		part := c.roots[lo*c.width : hi*c.width]
		kernel.Roots(part, part, unscaled)
	})
}

func (c centers) cols() int { return len(c.roots) / c.width }

// column returns the root of each cluster in column j.
func (c centers) column(j int) []float32 { return c.roots[j*c.width:][:c.width] }

// massOn returns ΣS of each cluster over the given columns.
func (c centers) massOn(columns []int) []float64 {
	mass := make([]float64, c.width)
	for _, j := range columns {
		for a, root := range c.column(j) {
			mass[a] += float64(root * root)
		}
	}
	return mass
}

// normalize scales, in place, each cluster's roots in the given columns to unit length.
func (c centers) normalize(columns []int, mass []float64) {
	scale := inverseRoots(mass)
	for _, j := range columns {
		roots := c.column(j)
		for a, factor := range scale {
			roots[a] *= factor
		}
	}
}

// inverseRoots returns 1/√m for each mass m, and 0 for that of an empty cluster.
func inverseRoots(masses []float64) []float32 {
	inverses := make([]float32, len(masses))
	for a, mass := range masses {
		if mass > tiny {
			inverses[a] = float32(1 / math.Sqrt(mass))
		}
	}
	return inverses
}

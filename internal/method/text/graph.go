package text

import (
	"gonum.org/v1/gonum/blas/blas32"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// graphRowsPerTask makes a task far longer than clearing its scores.
const graphRowsPerTask = 128

// A graph joins each of the first rows of a matrix to its nearest by cosine. It judges
// a partition by evidence that refining has not been fitted to.
type graph struct {
	// nearest has a run of neighbours for each row, ending in None if too few rows share
	// a column with it.
	nearest []int32
}

func newGraph(team *parallel.Team, x *points) graph {
	n := min(x.Rows(), 2*sampleRows)
	byRow := x.Head(n).Heaviest(team, heaviestTerms)
	byColumn := newColumns(byRow.Transpose(team))
	asked := min(n, sampleRows)
	g := graph{nearest: geometry.Unplaced[int32](asked * neighbours)}
	degree := min(max(n/neighbourOneIn, 2), neighbours)
	team.Ranges(asked, graphRowsPerTask, func(lo, hi int) {
		cosines := make([]float32, n)
		for i := lo; i < hi; i++ {
			idx, val := byRow.Row(i)
			for e, j := range idx {
				byColumn.add(cosines, int(j), val[e])
			}
			cosines[i] = 0
			keepHighest(g.nearest[i*neighbours:][:degree], cosines)
			clear(cosines)
		}
	})
	return g
}

// A column that one row in denseOneIn has is quicker to add as a dense vector.
const denseOneIn = 10

// columns are those of a matrix, each as a row of its transpose.
type columns struct {
	sparse *matrix.CSR[float32]
	dense  [][]float32 // for the common ones
}

func newColumns(transpose *matrix.CSR[float32]) columns {
	c := columns{sparse: transpose, dense: make([][]float32, transpose.Rows())}
	for j := range c.dense {
		if rows, _ := transpose.Row(j); denseOneIn*len(rows) > transpose.Cols {
			c.dense[j] = make([]float32, transpose.Cols)
			transpose.AddRow(c.dense[j], j, 1)
		}
	}
	return c
}

// add adds column j, times factor, to dst.
func (c columns) add(dst []float32, j int, factor float32) {
	if c.dense[j] == nil {
		c.sparse.AddRow(dst, j, factor)
		return
	}
	blas32.Implementation().Saxpy(len(dst), factor, c.dense[j], 1, dst, 1)
}

// keepHighest fills places with those of the highest positive values, highest first.
func keepHighest(places []int32, values []float32) {
	var highest [neighbours]float32
	last := len(places) - 1
	place := kernel.FirstAbove(values, 0)
	for place < len(values) {
		at := last
		for ; at > 0 && highest[at-1] < values[place]; at-- {
			highest[at] = highest[at-1]
			places[at] = places[at-1]
		}
		highest[at] = values[place]
		places[at] = int32(place)
		place += 1 + kernel.FirstAbove(values[place+1:], highest[last])
	}
}

// measure returns the share of the edges that lie inside a cluster, and Newman's
// modularity: that share less the one that clusters of the same sizes get by chance.
func (g graph) measure(by geometry.Grouping) (inside, modularity float64) {
	ends := make([]int, by.K)
	var edges, within int
	for i, a := range by.Labels[:len(g.nearest)/neighbours] {
		before := edges
		for _, other := range g.nearest[i*neighbours:][:neighbours] {
			if other == geometry.None {
				break
			}
			b := by.Labels[other]
			ends[b]++
			edges++
			if a == b {
				within++
			}
		}
		ends[a] += edges - before
	}
	if edges == 0 {
		return 0, 0
	}
	inside = float64(within) / float64(edges)
	modularity = inside
	for _, count := range ends {
		share := float64(count) / float64(2*edges)
		modularity -= share * share
	}
	return inside, max(modularity, 0)
}

package sums

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
)

// Widen returns the table as if each of its first columns had been multiplied by a
// factor, and with more columns after those.
func (t *Table) Widen(factors []float64, more int) *Table {
	wide := &Table{Cols: t.Cols + more, Rows: slices.Clone(t.Rows)}
	for a, row := range t.Rows {
		cells := slices.Clone(row.Cells)
		for at := range cells {
			c := &cells[at]
			if int(c.Column) >= len(factors) {
				c.Column += int32(more)
				continue
			}
			factor := factors[c.Column]
			c.sum = times(c.sum, factor)
			c.square = times(c.square, factor*factor)
		}
		wide.Rows[a].Cells = cells
	}
	return wide
}

// Shared returns the table of the columns that two documents have, and lists them.
func (t *Table) Shared() (*Table, []int) {
	counts := make([]int64, t.Cols)
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			counts[c.Column] += c.Count
		}
	}
	var columns []int
	for j, count := range counts {
		if count > 1 {
			columns = append(columns, j)
		}
	}
	return t.Narrow(columns), columns
}

// Narrow returns the table of the given columns, which must be ascending.
func (t *Table) Narrow(columns []int) *Table {
	const dropped = -1
	place := slices.Repeat([]int32{dropped}, t.Cols)
	for to, from := range columns {
		place[from] = int32(to)
	}
	narrow := &Table{Cols: len(columns), Rows: make([]Row, len(t.Rows))}
	for a, row := range t.Rows {
		narrow.Rows[a].Size = row.Size
		for _, c := range row.Cells {
			c.Column = place[c.Column]
			if c.Column != dropped {
				narrow.Rows[a].Cells = append(narrow.Rows[a].Cells, c)
			}
		}
	}
	return narrow
}

// Groups returns the analysis of variance that [matrix.Analyze] would make of the documents.
func (t *Table) Groups() *matrix.Groups {
	g := &matrix.Groups{N: t.Size(), Mean: make([]float64, t.Cols), Total: make([]float64, t.Cols)}
	n := float64(max(g.N, 1))
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			g.Mean[c.Column] += c.Sum() / n
			g.Total[c.Column] += c.Square()
		}
	}
	for j, mean := range g.Mean {
		g.Total[j] = max(g.Total[j]-n*mean*mean, 0)
	}

	for _, row := range t.Rows {
		excess := make([]float64, t.Cols)
		count := make([]int32, t.Cols)
		for j, mean := range g.Mean {
			excess[j] = -float64(row.Size) * mean
		}
		for _, c := range row.Cells {
			excess[c.Column] += c.Sum()
			count[c.Column] = int32(min(c.Count, math.MaxInt32))
		}
		g.Size = append(g.Size, row.Size)
		g.Excess = append(g.Excess, excess)
		g.Count = append(g.Count, count)
	}
	return g
}

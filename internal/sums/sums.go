// Package sums holds what a model remembers of its documents: for each subtopic and
// each column, enough to find centres, R² and names without them.
//
// [Of] makes a [Table] of some rows of a matrix. Tables can be added, joined by rows and cut
// down, and [Table.Groups] gives their analysis of variance. The sums are whole numbers, so
// tables add up to the same bits in any order. Their bytes are in binary.go.
package sums

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// unit stands for 1. It keeps three digits of the square of a long document's weights,
// and leaves room for trillions of documents.
const unit = 1 << 22

// A Table has a row for each cluster. Its operations leave their operands as they are.
type Table struct {
	Cols int
	Rows []Row
}

// A Row sums up some documents.
type Row struct {
	Size  int    // the number of them
	Cells []Cell // by ascending column
}

// A Cell sums up one column's entries.
type Cell struct {
	Column      int32
	Count       int64
	sum, square int64
}

// Sum returns that of the entries.
func (c Cell) Sum() float64 { return float64(c.sum) / unit }

// Square returns the sum of their squares.
func (c Cell) Square() float64 { return float64(c.square) / unit }

func (c Cell) plus(other Cell) Cell {
	c.Count += other.Count
	c.sum += other.sum
	c.square += other.square
	return c
}

// clustersPerTask share the cost of a row of cells that is as wide as the matrix.
const clustersPerTask = 8

// Of sums up the rows of x, whose entries lie from 0 to 1, by their labels. Those are
// below k, and a row with a negative one is left out.
func Of(team *parallel.Team, x *matrix.CSR[float32], labels []int, k int) *Table {
	members := matrix.Members[int32](labels, k)
	t := &Table{Cols: x.Cols, Rows: make([]Row, k)}
	team.Ranges(k, clustersPerTask, func(lo, hi int) {
		cells := make([]Cell, x.Cols)
		for a := lo; a < hi; a++ {
			t.Rows[a] = sumUp(x, members[a], cells)
		}
	})
	return t
}

// sumUp works in cells, which it takes and leaves empty.
func sumUp(x *matrix.CSR[float32], rows []int32, cells []Cell) Row {
	used := 0
	for _, i := range rows {
		idx, val := x.Row(int(i))
		for e, j := range idx {
			c := &cells[j]
			used += int(1 - min(c.Count, 1))
			c.Count++
			c.sum += int64(val[e] * unit)
			c.square += int64(val[e] * val[e] * unit)
		}
	}
	row := Row{Size: len(rows), Cells: make([]Cell, 0, used)}
	for j := range cells {
		if cells[j].Count > 0 {
			cells[j].Column = int32(j)
			row.Cells = append(row.Cells, cells[j])
			cells[j] = Cell{}
		}
	}
	return row
}

// Plus returns the table of the documents of two, which are of one shape.
func (t *Table) Plus(other *Table) *Table {
	total := &Table{Cols: t.Cols, Rows: make([]Row, len(t.Rows))}
	for a, row := range t.Rows {
		total.Rows[a] = row.plus(other.Rows[a])
	}
	return total
}

func (r Row) plus(other Row) Row {
	a, b := r.Cells, other.Cells
	cells := make([]Cell, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Column < b[0].Column:
			cells = append(cells, a[0])
			a = a[1:]
		case a[0].Column > b[0].Column:
			cells = append(cells, b[0])
			b = b[1:]
		default:
			cells = append(cells, a[0].plus(b[0]))
			a = a[1:]
			b = b[1:]
		}
	}
	cells = append(cells, a...)
	return Row{Size: r.Size + other.Size, Cells: append(cells, b...)}
}

// Join returns a table with a row for each set of this one's rows.
func (t *Table) Join(sets [][]int) *Table {
	joined := &Table{Cols: t.Cols, Rows: make([]Row, len(sets))}
	for at, set := range sets {
		for _, a := range set {
			joined.Rows[at] = joined.Rows[at].plus(t.Rows[a])
		}
	}
	return joined
}

// Pick returns the table of the given rows.
func (t *Table) Pick(rows []int) *Table {
	picked := &Table{Cols: t.Cols}
	for _, a := range rows {
		picked.Rows = append(picked.Rows, t.Rows[a])
	}
	return picked
}

// Append returns the table with the rows of another after its own.
func (t *Table) Append(more *Table) *Table {
	return &Table{Cols: t.Cols, Rows: slices.Concat(t.Rows, more.Rows)}
}

// Cut returns the table of the first so many rows, and that of the others.
func (t *Table) Cut(rows int) (first, rest *Table) {
	return &Table{Cols: t.Cols, Rows: t.Rows[:rows]}, &Table{Cols: t.Cols, Rows: t.Rows[rows:]}
}

// Matrix returns the sums as rows. Those of a single document are its entries.
func (t *Table) Matrix() *matrix.CSR[float32] {
	x := &matrix.CSR[float32]{Cols: t.Cols, Ptr: []int{0}}
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			x.Idx = append(x.Idx, c.Column)
			x.Val = append(x.Val, float32(c.Sum()))
		}
		x.Ptr = append(x.Ptr, len(x.Idx))
	}
	return x
}

// Len returns the number of cells.
func (t *Table) Len() (cells int) {
	for _, row := range t.Rows {
		cells += len(row.Cells)
	}
	return cells
}

// Differences returns how many entries one table counts in another row than a second one does,
// as far as their counts show, and how many it has in all.
func (t *Table) Differences(other *Table) (changed, all int) {
	for a, row := range t.Rows {
		rest := other.Rows[a].Cells
		for _, c := range row.Cells {
			for len(rest) > 0 && rest[0].Column < c.Column {
				rest = rest[1:]
			}
			all += int(c.Count)
			changed += int(c.Count)
			if len(rest) > 0 && rest[0].Column == c.Column {
				changed -= int(min(c.Count, rest[0].Count))
			}
		}
	}
	return changed, all
}

// Overlap returns how alike two documents of different rows are on average, as a share of how
// alike two of the same row are.
func (t *Table) Overlap() float64 {
	totals := make([]float64, t.Cols)
	var within, squares, pairsWithin float64
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			totals[c.Column] += c.Sum()
			within += c.Sum() * c.Sum()
			squares += c.Square()
		}
		pairsWithin += float64(row.Size) * float64(row.Size-1)
	}
	n := float64(t.Size())
	between := (floats.Dot(totals, totals) - within) / (n*(n-1) - pairsWithin)
	return between / ((within - squares) / pairsWithin)
}

// Size returns the number of documents.
func (t *Table) Size() int {
	size := 0
	for _, row := range t.Rows {
		size += row.Size
	}
	return size
}

// Sizes returns the number of documents in each row.
func (t *Table) Sizes() []int {
	sizes := make([]int, len(t.Rows))
	for a, row := range t.Rows {
		sizes[a] = row.Size
	}
	return sizes
}

// Resize returns the table of so many documents for each row, of which its own were a sample.
func (t *Table) Resize(sizes []int) *Table {
	resized := &Table{Cols: t.Cols, Rows: make([]Row, len(t.Rows))}
	for a, row := range t.Rows {
		factor := float64(sizes[a]) / float64(max(row.Size, 1))
		resized.Rows[a].Size = sizes[a]
		for _, c := range row.Cells {
			c.Count = times(c.Count, factor)
			c.sum = times(c.sum, factor)
			c.square = times(c.square, factor)
			if c.Count > 0 {
				resized.Rows[a].Cells = append(resized.Rows[a].Cells, c)
			}
		}
	}
	return resized
}

func times(n int64, factor float64) int64 { return int64(math.Round(float64(n) * factor)) }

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

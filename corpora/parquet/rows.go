package parquet

import (
	"fmt"
	"io"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
)

const (
	// The sample of a column with very large cells ends at maxSampleBytes, once it has fewSampleRows.
	maxSampleBytes = 4 << 20
	fewSampleRows  = 10

	// rowBytes is what a row counts for against the limit on expansion, besides its cells. A
	// run of nulls takes next to no room in a file, but the caller keeps an id for each.
	rowBytes = 32
)

// A cursor gives the cells of some columns, a row at a time.
type cursor struct {
	file    *file
	columns []*column
	group   int      // the next
	chunks  []*chunk // nil between groups
}

// next puts a cell for each column in cells, or returns io.EOF.
func (c *cursor) next(cells []string) error {
	for {
		if c.chunks == nil {
			if c.group == len(c.file.groups) {
				return io.EOF
			}
			for _, col := range c.columns {
				c.chunks = append(c.chunks, c.file.chunk(c.group, col))
			}
			c.group++
		}
		if err := c.nextInGroup(cells); err != io.EOF {
			return err
		}
		c.chunks = nil
	}
}

func (c *cursor) nextInGroup(cells []string) error {
	ended := 0
	for at, chunk := range c.chunks {
		cell, err := chunk.cell()
		if err == io.EOF {
			ended++
		} else if err != nil {
			return err
		}
		cells[at] = cell
	}
	switch ended {
	case len(c.chunks):
		return io.EOF
	case 0:
		return nil
	}
	return damaged("its columns differ in length")
}

// sample returns the first rows, with cells in the given columns. It reads a column at
// a time, so that a wide table does not hold a page of each.
func (f *file) sample(columns []*column) ([][]string, error) {
	rows := make([][]string, table.SampleRows)
	for _, col := range columns {
		cells, err := f.firstCells(col, len(rows))
		if err != nil {
			return nil, err
		}
		if len(cells) == 0 {
			return nil, f.checkEmpty(columns)
		}
		rows = rows[:len(cells)]
		for at, cell := range cells {
			if rows[at] == nil {
				rows[at] = make([]string, len(f.columns))
			}
			rows[at][col.index] = cell
		}
	}
	return rows, nil
}

// checkEmpty is for when one of the columns has no rows, and so none should have.
func (f *file) checkEmpty(columns []*column) error {
	c := cursor{file: f, columns: columns}
	if err := c.next(make([]string, len(columns))); err != io.EOF {
		return err
	}
	return nil
}

func (f *file) firstCells(col *column, most int) ([]string, error) {
	c := cursor{file: f, columns: []*column{col}}
	cells := make([]string, most)
	size := 0
	for at := range cells {
		if size >= maxSampleBytes && at >= fewSampleRows {
			return cells[:at], nil
		}
		err := c.next(cells[at:])
		if err == io.EOF {
			return cells[:at], nil
		}
		if err != nil {
			return nil, err
		}
		size += len(cells[at])
	}
	return cells, nil
}

// A body is a file's rows. The sampled ones are whole, so that they are judged as they
// were before, and the rest have only the cursor's columns.
type body struct {
	cursor
	sample [][]string
	number int      // of the last row, from 1
	taken  []string // from the cursor
	cells  []string
}

func newBody(f *file, columns []*column, sample [][]string) *body {
	return &body{
		cursor: cursor{file: f, columns: columns},
		sample: sample,
		taken:  make([]string, len(columns)),
		cells:  make([]string, len(f.columns)),
	}
}

func (b *body) nextCells() ([]string, error) {
	if err := b.next(b.taken); err != nil {
		return nil, err
	}
	if err := b.file.spend(rowBytes); err != nil {
		return nil, err
	}
	b.number++
	size := 0
	for at, cell := range b.taken {
		b.cells[b.columns[at].index] = cell
		size += len(cell)
	}
	if limit := b.file.opts.MaxDocumentBytes; size > limit {
		return nil, reading.TooLarge(fmt.Sprintf("row %d", b.number), limit)
	}
	if b.number <= len(b.sample) {
		return b.sample[b.number-1], nil
	}
	return b.cells, nil
}

// headed makes the rows of a table from its names and a source of cells.
type headed struct {
	names   []string
	types   []document.CellType
	next    func() ([]string, error)
	sampled int // how many rows the table should be judged by
	given   int // rows so far, with the header
}

// headerLine lets the rows be numbered from 1, as their ids are.
const headerLine = 1

func (h *headed) Ready() bool { return h.given <= h.sampled }

func (h *headed) Next() (table.Row, error) {
	h.given++
	if h.given == 1 {
		return table.Row{Cells: h.names, Line: headerLine}, nil
	}
	cells, err := h.next()
	return table.Row{Cells: cells, Line: h.given - 1, Deliberate: true, Types: h.types}, err
}

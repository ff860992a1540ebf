package table

import (
	"io"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/document"
)

const (
	// SampleRows is how many rows a table's layout is judged by.
	SampleRows = 200
	// A sample of very large rows ends at maxSampleBytes, once it has fewSampleRows.
	maxSampleBytes = 4 << 20
	fewSampleRows  = 10
	// cellOverhead is the size of a string's header, so that empty cells count too.
	cellOverhead = 16
	// headerAndRow is the least to judge by, and is waited for even on a slow stream.
	headerAndRow = 2
)

// A Row is one row of a table. Its cells are valid until the next is read.
type Row struct {
	Cells []string
	Line  int
	// Deliberate is set if the row counts even when it is empty and last.
	Deliberate bool
	// If the whole row is to be kept, a format that has types gives those of the Cells, or
	// else the Whole row in place of them. Neither is reused.
	Types []document.CellType
	Whole []document.Cell
}

// Rows are the rows of a table in any format.
type Rows interface {
	// Next returns io.EOF after the last row.
	Next() (Row, error)
	// Ready reports whether another row can be had without waiting on a paused stream.
	Ready() bool
}

// Sample takes the opening rows, from the first that is not blank.
func Sample(rows Rows) ([]Row, error) {
	var sample []Row
	size := 0
	for len(sample) < SampleRows {
		if size >= maxSampleBytes && len(sample) >= fewSampleRows {
			break
		}
		if len(sample) >= headerAndRow && !rows.Ready() {
			break
		}
		row, err := rows.Next()
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, err
		}
		for _, cell := range row.Cells {
			size += len(cell) + cellOverhead
		}
		if len(sample) > 0 || !IsBlank(row.Cells) {
			row.Cells = slices.Clone(row.Cells)
			sample = append(sample, row)
		}
	}
	return sample, nil
}

// replay gives the rows of a sample, and then the rest.
type replay struct {
	sample []Row
	Rows
}

func (p *replay) Next() (Row, error) {
	if len(p.sample) == 0 {
		return p.Rows.Next()
	}
	row := p.sample[0]
	p.sample = p.sample[1:]
	return row, nil
}

func cellsOf(rows []Row) [][]string {
	cells := make([][]string, len(rows))
	for at, row := range rows {
		cells[at] = row.Cells
	}
	return cells
}

// cell returns a cell without the space round it, or "" if the row has no such cell.
func cell(row []string, c int) string {
	if c < 0 || c >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[c])
}

// IsBlank reports whether a row has nothing but space in it.
func IsBlank(row []string) bool {
	for c := range row {
		if cell(row, c) != "" {
			return false
		}
	}
	return true
}

// filled counts the cells that are not blank.
func filled(row []string) int {
	n := 0
	for c := range row {
		if cell(row, c) != "" {
			n++
		}
	}
	return n
}

// hasSurplus reports whether a row has anything beyond the table's width.
func hasSurplus(row []string, width int) bool {
	return len(row) > width && !IsBlank(row[width:])
}

// CellCount returns the number of cells in a row.
func CellCount(row []string) int { return len(row) }

// UsualWidth returns the commonest number of cells in a row.
func UsualWidth(rows [][]string) int { return Mode(rows, CellCount) }

// Mode returns the commonest count among the rows, and the larger of two that tie.
func Mode(rows [][]string, count func([]string) int) int {
	best := 0
	seen := map[int]int{}
	for _, row := range rows {
		n := count(row)
		seen[n]++
		winsTie := seen[n] == seen[best] && n > best
		if seen[n] > seen[best] || winsTie {
			best = n
		}
	}
	return best
}

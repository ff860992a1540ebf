package office

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
)

// sheetRows are the rows of a sheet as a table has them: empty ones too, and with
// each cell in its column.
type sheetRows struct {
	book       *workbook
	stored     *rowScanner
	merger     merger
	maxBytes   int // in a row
	keepsTypes bool

	line  int      // of the last row given out
	cells []string // as wide as the sheet
	reach int      // Cells from here on are empty, so one far cell does not slow every row.
}

// newSheetRows takes a new scanner of a sheet that has been surveyed.
func newSheetRows(book *workbook, s *scanner, sheet *survey, maxBytes int) *sheetRows {
	s.enter("sheetData")
	return &sheetRows{
		book:     book,
		stored:   newRowScanner(book, s, book.parts.maxText),
		merger:   merger{ahead: sheet.merges, held: map[int]merged{}},
		maxBytes: maxBytes,
		cells:    make([]string, sheet.width),
	}
}

func (r *sheetRows) Ready() bool { return true }

func (r *sheetRows) Next() (table.Row, error) {
	if r.line == r.stored.number && !r.stored.next() {
		return table.Row{}, cmp.Or(r.stored.s.err, io.EOF)
	}
	r.line++
	hasValue := slices.ContainsFunc(r.stored.cells, func(c cell) bool { return c.value != "" })
	if r.line < r.stored.number || !hasValue {
		return table.Row{Line: r.line}, nil
	}

	r.spread()
	if err := r.checkSize(); err != nil {
		return table.Row{}, err
	}
	// A row of one cell is how a table knows a title. Any other has the full width,
	// so that a header's last cell may be empty.
	row := table.Row{Cells: r.cells, Line: r.line}
	if table.IsBlank(r.cells[1:r.reach]) {
		row.Cells = r.cells[:1]
	}
	if r.keepsTypes {
		row.Types = r.types()
	}
	return row, nil
}

var cellTypes = map[cellKind]document.CellType{
	textCell:   document.StringCell,
	numberCell: document.JSONCell,
	dateCell:   document.DateCell,
}

func (r *sheetRows) types() []document.CellType {
	types := make([]document.CellType, r.reach)
	for _, c := range r.stored.cells {
		if c.value != "" {
			types[c.column] = cellTypes[c.kind]
		}
	}
	return types
}

// spread puts the stored cells, and those merged from above, in their columns.
func (r *sheetRows) spread() {
	clear(r.cells[:r.reach])
	r.reach = 0
	for _, c := range r.stored.cells {
		if c.value != "" {
			r.cells[c.column] = c.value
			r.reach = max(r.reach, c.column+1)
		}
	}
	merged := r.merger.fill(r.line, r.cells)
	r.reach = max(r.reach, merged)
}

func (r *sheetRows) checkSize() error {
	size := 0
	for _, value := range r.cells[:r.reach] {
		size += len(value)
	}
	if size > r.maxBytes {
		return reading.AboutLine(r.line, reading.TooLarge("row "+strconv.Itoa(r.line), r.maxBytes))
	}
	return r.book.expansion.add(size + r.reach) // as in CSV, with a comma for each cell
}

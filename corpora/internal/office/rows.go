package office

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/fault"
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

// An area is a block of cells that are merged. The first holds the value.
type area struct{ first, last place }

// readMerges returns the areas whose value holds for the rows below its own, from the top.
// A value is not spread sideways, which would repeat a text and make a title look like a header.
func (b *workbook) readMerges(s *scanner) []area {
	var tall []area
	hasWide := map[int]bool{} // by row
	for e := range s.childrenNamed("mergeCell") {
		a, ok := parseArea(e.attr("ref"))
		switch {
		case !ok:
		case a.last.row > a.first.row:
			b.expansion.addEntry(s)
			tall = append(tall, a)
		case a.last.column > a.first.column:
			hasWide[a.first.row] = true
		}
	}
	if len(tall) == 0 {
		return nil
	}
	slices.SortStableFunc(tall, func(a, b area) int { return cmp.Compare(a.first.row, b.first.row) })

	// In a header of two rows, the names beside a group's heading span both. Repeated
	// in the second row, they would pass for values.
	top := tall[0].first.row
	return slices.DeleteFunc(tall, func(a area) bool {
		return a.first.row == top && hasWide[top] && !hasWide[a.last.row]
	})
}

// parseArea reads a reference such as "A2:A5".
func parseArea(ref string) (a area, ok bool) {
	from, to, _ := strings.Cut(ref, ":")
	first, hasFirst := parsePlace(from)
	last, hasLast := parsePlace(to)
	return area{first: first, last: last}, hasFirst && hasLast
}

// A merger copies the values of merged cells down a sheet.
type merger struct {
	ahead []area         // not yet reached, from the top
	held  map[int]merged // by column
}

type merged struct {
	value   string
	lastRow int
}

// fill is given each row that holds anything, in order. It returns the column after
// the last that it filled.
func (m *merger) fill(row int, cells []string) (reach int) {
	for column, above := range m.held {
		switch {
		case above.lastRow < row:
			delete(m.held, column)
		case cells[column] == "":
			cells[column] = above.value
			reach = max(reach, column+1)
		}
	}
	for len(m.ahead) > 0 && m.ahead[0].first.row <= row {
		a := m.ahead[0]
		m.ahead = m.ahead[1:]
		column := a.first.column
		if a.first.row == row && column < len(cells) && cells[column] != "" {
			m.held[column] = merged{value: cells[column], lastRow: a.last.row}
		}
	}
	return reach
}

const (
	// freeExpansion is the size up to which the option MaxExpansion does not apply.
	freeExpansion = 32 << 20
	// entryBytes is about what an entry of a list takes, with the list's room to grow.
	entryBytes = 64
)

// An expansion compares a workbook's size with what it makes that the archive's own
// sizes do not show: one shared text can fill any number of cells, and an entry of a
// list can take far more memory than XML.
type expansion struct {
	fileBytes, made int64
	limit           int
}

func (e *expansion) add(bytes int) error {
	e.made += int64(bytes)
	if e.made <= freeExpansion || e.made/int64(e.limit) <= e.fileBytes {
		return nil
	}
	return fault.OverLimit(reading.OptionMaxExpansion, e.limit,
		"it unpacks to more than %d times its size; %v raises the limit", e.limit, reading.OptionMaxExpansion)
}

// addEntry stops a scanner whose list has grown too long.
func (e *expansion) addEntry(s *scanner) {
	if err := e.add(entryBytes); err != nil {
		s.fail(err)
	}
}

package office

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

type cellKind int

const (
	textCell cellKind = iota
	numberCell
	dateCell
	uncomputedCell // a formula with no value
)

type cell struct {
	column int
	kind   cellKind
	value  string
}

// A rowScanner reads the rows that a sheet stores (18.3.1.73), which leave out empty ones.
type rowScanner struct {
	book     *workbook
	s        *scanner
	depth    int // of the element that holds the rows
	maxBytes int // in a row

	number int    // of the current row
	cells  []cell // of the current row, but for those that are empty
	text   []byte // of the current cell
}

// newRowScanner takes a scanner that has just entered sheetData.
func newRowScanner(book *workbook, s *scanner, maxBytes int) *rowScanner {
	return &rowScanner{book: book, s: s, depth: s.depth(), maxBytes: maxBytes}
}

// next reads a row. It returns false at the end, or if the scanner has failed.
func (r *rowScanner) next() bool {
	for {
		e, found := r.s.child(r.depth)
		if !found {
			return false
		}
		if e.name == "row" {
			r.advanceTo(e.attr("r"))
			r.readCells()
			r.sortCells()
			return r.s.err == nil
		}
	}
}

// advanceTo numbers a row. One with no number, or out of order, follows the last.
func (r *rowScanner) advanceTo(stated string) {
	r.number++
	if stated == "" {
		return
	}
	number, err := strconv.Atoi(stated)
	leapsOffTheGrid := number > maxRows && number > r.number
	if err != nil || leapsOffTheGrid {
		r.s.fail(fmt.Errorf("%.40q is not the number of a row", stated))
		return
	}
	r.number = max(r.number, number)
}

func (r *rowScanner) readCells() {
	r.cells = r.cells[:0]
	column := -1
	size := 0
	for e := range r.s.childrenNamed("c") {
		column = r.columnOf(e.attr("r"), column)
		c := r.readCell(e, column)
		if c.value != "" || c.kind == uncomputedCell {
			r.cells = append(r.cells, c)
		}
		size += len(c.value)
		if size > r.maxBytes {
			r.s.fail(reading.TooLarge("row "+strconv.Itoa(r.number), r.maxBytes))
		}
		if column >= maxColumns || len(r.cells) > maxColumns {
			r.s.fail(fmt.Errorf("row %d has more than %d cells", r.number, maxColumns))
		}
	}
}

// sortCells puts a row's cells in order, which shows up any two that share a place.
func (r *rowScanner) sortCells() {
	slices.SortFunc(r.cells, func(c, d cell) int { return cmp.Compare(c.column, d.column) })
	for at := 1; at < len(r.cells); at++ {
		c, before := r.cells[at], r.cells[at-1]
		if c.column == before.column && c.value != before.value {
			r.s.fail(fmt.Errorf("cell %v has two values", place{row: r.number, column: c.column}))
		}
	}
}

// columnOf places a cell. One with no reference follows the last.
func (r *rowScanner) columnOf(ref string, last int) int {
	if ref == "" {
		return last + 1
	}
	p, ok := parsePlace(ref)
	if !ok {
		r.s.fail(fmt.Errorf("%.40q is not the name of a cell", ref))
	}
	return p.column
}

// readCell reads a cell (18.3.1.4) by its type (18.18.11).
func (r *rowScanner) readCell(e element, column int) cell {
	kind := e.attr("t")
	var hasFormula, hasValue bool
	r.text = r.text[:0]
	for child := range r.s.children() {
		switch child.name {
		case "f":
			hasFormula = true
		case "v":
			hasValue = true
			r.text = r.s.appendText(r.text[:0])
		case "is":
			hasValue = true
			kind = "inlineStr"
			r.text = appendRichText(r.text[:0], r.s)
		}
	}
	stored := string(r.text)

	c := cell{column: column}
	switch {
	case hasValue && (kind == "str" || kind == "inlineStr"):
		c.value = unescape(stored)
	case stored == "" && hasFormula:
		c.kind = uncomputedCell
	case stored == "", kind == "e": // An error, such as #N/A, is no value.
	case kind == "s":
		c.value = r.sharedString(stored, column)
	case kind == "d":
		c.kind = dateCell
		c.value = r.style(e).tidy(stored)
	case kind == "b":
		c.kind = numberCell
		c.value = zeroOrOne(stored)
	default:
		c.value, c.kind = formatNumber(stored, r.style(e), r.book.from1904)
	}
	return c
}

func (r *rowScanner) sharedString(stored string, column int) string {
	index, ok := parseIndex(stored, len(r.book.strings))
	if !ok {
		r.s.fail(fmt.Errorf("cell %v refers to a text that is missing", place{row: r.number, column: column}))
		return ""
	}
	return r.book.strings[index]
}

// style returns the format of a cell. One that names no style has the first.
func (r *rowScanner) style(e element) dateFormat {
	index, ok := parseIndex(cmp.Or(e.attr("s"), "0"), len(r.book.styles))
	if !ok {
		return dateFormat{}
	}
	return r.book.styles[index]
}

func parseIndex(text string, length int) (index int, ok bool) {
	index, err := strconv.Atoi(strings.TrimSpace(text))
	return index, err == nil && 0 <= index && index < length
}

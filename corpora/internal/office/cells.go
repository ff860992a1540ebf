package office

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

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

// The size of Excel's grid.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// Columns are named A to Z, then AA, AB and so on.
const letters = 26

// A place is the row and column of a cell.
type place struct {
	row    int // from 1
	column int // from 0
}

// parsePlace reads a reference such as "B7".
func parsePlace(ref string) (p place, ok bool) {
	ref = strings.ToUpper(strings.ReplaceAll(ref, "$", ""))
	column := 0
	for ref != "" && 'A' <= ref[0] && ref[0] <= 'Z' {
		column = column*letters + int(ref[0]-'A') + 1
		if column > maxColumns {
			return place{}, false
		}
		ref = ref[1:]
	}
	row, err := strconv.Atoi(ref)
	return place{row: row, column: column - 1}, err == nil && column > 0
}

func (p place) String() string {
	name := ""
	for n := p.column + 1; n > 0; n = (n - 1) / letters {
		name = string(rune('A'+(n-1)%letters)) + name
	}
	return name + strconv.Itoa(p.row)
}

// Between these sizes a number is written without an exponent, as in JSON. So an id
// of twenty digits stays in digits.
const (
	smallestPlain = 1e-6
	largestPlain  = 1e21
)

// formatNumber returns a stored number as a date, if that is its format, or else in
// the fewest digits that give the same number.
func formatNumber(stored string, format dateFormat, from1904 bool) (string, cellKind) {
	stored = strings.TrimSpace(stored)
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return unescape(stored), textCell
	}
	if date, ok := format.apply(number, from1904); ok {
		return date, dateCell
	}
	// A whole number may have more digits than a float64 holds.
	if strings.Trim(stored, "0123456789") == "" {
		if zeros := format.digits - len(stored); zeros > 0 {
			return strings.Repeat("0", zeros) + stored, textCell
		}
		return stored, numberCell
	}
	notation := byte('g')
	if size := math.Abs(number); smallestPlain <= size && size < largestPlain {
		notation = 'f'
	}
	return strconv.FormatFloat(number, notation, -1, 64), numberCell
}

// zeroOrOne gives a boolean as a number, so that a column of them can be in a matrix.
func zeroOrOne(stored string) string {
	if isOn(strings.ToLower(strings.TrimSpace(stored))) {
		return "1"
	}
	return "0"
}

// appendRichText reads a string (18.4.8), which is plain or in runs. It leaves out the
// guides to pronunciation that Japanese text carries.
func appendRichText(text []byte, s *scanner) []byte {
	for e := range s.children() {
		switch e.name {
		case "t":
			text = s.appendText(text)
		case "r":
			text = appendRichText(text, s)
		}
	}
	return text
}

// unescape decodes each "_x000D_" (22.9.2.19), and makes all line ends "\n".
func unescape(text string) string {
	if strings.Contains(text, "_x") {
		text = decodeEscapes(text)
	}
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n")
}

func decodeEscapes(text string) string {
	var out strings.Builder
	for text != "" {
		units, rest := cutEscapes(text)
		if len(units) > 0 {
			out.WriteString(string(utf16.Decode(units)))
			text = rest
		} else {
			out.WriteByte(text[0])
			text = text[1:]
		}
	}
	return out.String()
}

// cutEscapes takes all the escapes that text starts with, since two may make one character.
func cutEscapes(text string) (units []uint16, rest string) {
	const length = len("_x000D_")
	for len(text) >= length && strings.HasPrefix(text, "_x") && text[length-1] == '_' {
		unit, err := strconv.ParseUint(text[len("_x"):length-1], 16, 16)
		if err != nil {
			break
		}
		units = append(units, uint16(unit))
		text = text[length:]
	}
	return units, text
}

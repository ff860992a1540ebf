package table

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

// An emitter makes a document of each row of one table.
type emitter struct {
	in     *reading.Input
	out    *reading.Output
	layout Layout

	known      Keys // of the sample
	firstClass int  // the label that the first of the input's classes names
	done       int  // rows that have been emitted or skipped
	emptyAbove int  // rows that have been skipped since the last document
	warned     bool // of a row with too many cells

	parts   []string // of the last text, kept for their room
	vectors vectorParser
}

// Emit makes a document of each row. It keeps the place of a row with nothing in
// it, unless no other follows. The sample is the cells of the first rows.
func Emit(in *reading.Input, layout Layout, rows Rows, sample [][]string, out *reading.Output) error {
	e := &emitter{in: in, out: out, layout: layout, firstClass: 1}
	for _, row := range sample {
		if len(row) == layout.width {
			e.known.Learn(row)
		}
		if cell(row, layout.label) == "0" {
			e.firstClass = 0
		}
	}
	for number := 1; ; number++ {
		row, err := rows.Next()
		if err == io.EOF {
			e.skipThrough(number - 1)
			return nil
		}
		if err != nil {
			return err
		}
		if err := e.emit(row, number); err != nil {
			return err
		}
	}
}

// skipThrough gives up the places of the empty rows up to the one with this number.
func (e *emitter) skipThrough(number int) {
	for e.done < number {
		e.done++
		e.emptyAbove++
		e.out.Skip("empty row")
	}
}

func (e *emitter) emit(row Row, number int) error {
	if !row.Deliberate && IsBlank(row.Cells) {
		if e.layout.id != noColumn { // Rows join back by id, so there is no place to keep.
			e.skipThrough(number)
		}
		return nil
	}
	for empty := e.done + 1; empty < number; empty++ {
		if err := e.send(document.Document{ID: e.in.RowID(empty)}, Row{}); err != nil {
			return err
		}
	}
	e.done = number
	if hasSurplus(row.Cells, e.layout.width) {
		row.Cells = e.absorb(row)
	}
	cells := row.Cells
	e.watchUnseen(cells)
	d := document.Document{ID: e.id(cells, number), Text: e.text(cells), Label: e.label(cells)}
	return e.send(d, row)
}

// send emits a document, with as much of its row as is wanted.
func (e *emitter) send(d document.Document, row Row) error {
	if e.in.Options.WantsRows() {
		d.Row = e.keep(row)
	}
	if e.layout.embedding == noColumn {
		return e.out.Emit(d)
	}
	list := ""
	if e.layout.embedding < len(row.Cells) {
		list = row.Cells[e.layout.embedding] // An empty line at either end is a null.
	}
	vector, err := e.vectors.parse(list)
	if err != nil {
		return reading.OnLine(row.Line, fmt.Errorf("the vector of row %d %w", e.done, err))
	}
	d.Embedding = vector
	return e.out.Emit(d)
}

// watchUnseen warns of text that starts below the sample, as in an export whose newest
// rows have none yet.
func (e *emitter) watchUnseen(cells []string) {
	e.layout.unseen = slices.DeleteFunc(e.layout.unseen, func(c column) bool {
		hasText := IsSentence(cell(cells, c.index))
		if hasText {
			warnOfUnused(e.in.Path, []column{c}, &e.out.Notes)
		}
		return hasText
	})
}

func (e *emitter) id(cells []string, number int) string {
	if id := cell(cells, e.layout.id); id != "" {
		return id
	}
	if id := cell(cells, e.layout.spareID); id != "" {
		return id
	}
	if e.layout.OneRow {
		return e.in.ID
	}
	return e.in.RowID(number)
}

func (e *emitter) text(cells []string) string {
	e.parts = e.parts[:0]
	for _, c := range e.layout.text {
		part := cell(cells, c)
		if part != "" && !slices.Contains(e.layout.placeholders, part) {
			e.parts = append(e.parts, part)
		}
	}
	return strings.Join(e.parts, "\n\n")
}

func (e *emitter) label(cells []string) string {
	if e.layout.label == noColumn {
		return e.in.Label
	}
	label := cell(cells, e.layout.label)
	if len(e.in.Classes) == 0 {
		return label
	}
	n, err := strconv.Atoi(label)
	if err != nil || n < e.firstClass || n-e.firstClass >= len(e.in.Classes) {
		return label
	}
	return e.in.Classes[n-e.firstClass]
}

// absorb deals with a row that has too many cells. Most often its text holds
// delimiters that nobody quoted, which pushed the later cells along.
func (e *emitter) absorb(row Row) []string {
	cells := row.Cells
	if !e.textWasSplit(cells) {
		e.warnOfSurplus(row.Line, "were left out of the text")
		return cells
	}
	e.warnOfSurplus(row.Line, "were taken as part of the text")
	start := e.layout.LastText()
	surplus := len(cells) - e.layout.width
	end := start + 1 + surplus
	text := strings.Join(cells[start:end], cmp.Or(e.layout.delimiter, ","))
	return slices.Concat(cells[:start], []string{text}, cells[end:])
}

func (e *emitter) textWasSplit(cells []string) bool {
	text := e.layout.LastText()
	last := e.layout.width - 1
	if text == last {
		return true
	}
	proseGoesOn := strings.HasPrefix(cells[text+1], " ")
	lastWasPushed := e.known.has(last, cells[len(cells)-1]) && !e.known.has(last, cells[last])
	return proseGoesOn || lastWasPushed
}

func (e *emitter) warnOfSurplus(line int, fate string) {
	if e.warned {
		return
	}
	e.warned = true
	e.out.Warn(reading.About{Path: e.in.Path, Line: line},
		"%s, line %d and perhaps others: the row has more than the table's %d cells; the extra ones %s; "+
			"check that row for a stray separator",
		e.in.Path, line, e.layout.width, fate)
}

// keep returns what a document is to have of its row.
func (e *emitter) keep(row Row) *document.Row {
	kept := &document.Row{EmptyAbove: e.emptyAbove}
	e.emptyAbove = 0
	if c := e.layout.time; c != noColumn {
		kept.TimeColumn = e.layout.all[c].title()
		kept.Time = cell(row.Cells, c)
	}
	if c := e.layout.group; c != noColumn {
		kept.GroupColumn = e.layout.all[c].title()
		kept.Group = cell(row.Cells, c)
	}
	if e.in.Options.KeepColumns {
		kept.Cells = e.wholeRow(row)
	}
	return kept
}

func (c column) title() string {
	if c.name == "" {
		return c.String()
	}
	return c.name
}

// wholeRow has a cell for each column, and for whatever the row has beyond those.
func (e *emitter) wholeRow(row Row) []document.Cell {
	if row.Whole != nil {
		return row.Whole
	}
	width := e.layout.width
	for c := width; c < len(row.Cells); c++ {
		if strings.TrimSpace(row.Cells[c]) != "" {
			width = c + 1
		}
	}
	hasHeader := slices.ContainsFunc(e.layout.all, func(c column) bool { return c.name != "" })
	cells := make([]document.Cell, width)
	for c := range cells {
		if hasHeader && c < e.layout.width {
			cells[c].Column = e.layout.all[c].name
		} else {
			cells[c].Column = column{index: c}.title()
		}
		if c < len(row.Cells) {
			cells[c].Text = row.Cells[c]
		}
		if c < len(row.Types) {
			cells[c].Type = row.Types[c]
		}
	}
	return cells
}

const (
	keyColumns    = 8   // Ids and labels come early in a row.
	maxKeyBytes   = 24  // A longer cell is text, and will not recur.
	maxColumnKeys = 256 // A column with more values than this holds no labels.
)

// Keys remembers the short values of a table's first columns, with any number
// as "0", to tell a row from a line of prose.
type Keys [keyColumns]map[string]bool

func keyOf(cell string) string {
	if len(cell) > maxKeyBytes {
		return ""
	}
	if stem := strings.TrimRight(cell, "0123456789"); stem != cell {
		return stem + "0"
	}
	return cell
}

// Learn remembers the values of a row.
func (k *Keys) Learn(cells []string) {
	for c, cell := range cells[:min(len(cells), keyColumns)] {
		if k[c] == nil {
			k[c] = map[string]bool{}
		}
		key := keyOf(cell)
		if key != "" && len(k[c]) < maxColumnKeys && !k[c][key] {
			k[c][strings.Clone(key)] = true
		}
	}
}

// Match reports whether any of the cells has been seen in its column.
func (k *Keys) Match(cells []string) bool {
	for c, cell := range cells {
		if k.has(c, cell) {
			return true
		}
	}
	return false
}

func (k *Keys) has(c int, cell string) bool { return c < keyColumns && k[c][keyOf(cell)] }

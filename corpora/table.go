package corpora

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// sampleRows is how many rows a table's layout is judged by.
const sampleRows = 200

// A record is one row of a table. Its cells are valid until the next is read.
type record struct {
	cells []string
	line  int
	// deliberate is set if the row counts even when it is empty and last.
	deliberate bool
}

// records are the rows of a table in any format.
type records interface {
	// next returns io.EOF after the last row.
	next() (record, error)
	// atHand reports whether it is all right to wait for another row.
	atHand() bool
}

// replay gives the rows of a sample, and then the rest.
type replay struct {
	sample []record
	records
}

func (p *replay) next() (record, error) {
	if len(p.sample) == 0 {
		return p.records.next()
	}
	row := p.sample[0]
	p.sample = p.sample[1:]
	return row, nil
}

func takeSample(rows records) (*replay, [][]string, error) {
	p := &replay{records: rows}
	var cells [][]string
	for size := 0; len(cells) < sampleRows && (size < 4<<20 || len(cells) < 10) && (len(cells) < 2 || rows.atHand()); {
		row, err := rows.next()
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, nil, err
		}
		if row.cells = slices.Clone(row.cells); len(cells) > 0 || filled(row.cells) > 0 {
			p.sample, cells = append(p.sample, row), append(cells, row.cells)
		}
		for _, cell := range row.cells {
			size += len(cell) + 16
		}
	}
	return p, cells, nil
}

// readTable finds a table's header and columns, and reads its rows.
func (r *Reader) readTable(e entry, format string, rows records) error {
	all, sample, err := takeSample(rows)
	if err != nil || len(sample) == 0 {
		return err
	}
	titles, header := r.findHeader(sample)
	if line := r.opts.HeaderLine; line < 0 {
		titles, header = 0, false
	} else if line > 0 {
		if titles, header = slices.IndexFunc(all.sample, func(row record) bool { return row.line == line }), true; titles < 0 {
			return fmt.Errorf("Options.HeaderLine is %d, but none of the table's opening rows starts there", line)
		}
	}
	for range titles {
		_ = r.skip("row above the table")
	}
	var names []string
	if header {
		names = sample[titles]
		titles++
	} else {
		format += " with no header"
	}
	all.sample, sample = all.sample[titles:], sample[titles:]
	if header && lacksCorner(names, sample) {
		names = append([]string{""}, names...)
	}
	width := max(len(names), usualWidth(sample))
	decimalComma := false
	if t, ok := rows.(*delimitedRecords); ok && t.delimiter != '\n' {
		width, decimalComma = max(len(names), t.width), t.delimiter == ';'
	}
	columns := profile(names, sample, width)
	if r.opts.Format == "matrix" || len(r.opts.TextColumns) == 0 && holdsNumbers(columns) {
		return r.offerMatrix(e, "numeric "+format, func() (*Matrix, error) {
			return r.readNumbers(names, sample, all, decimalComma)
		})
	}
	r.saw(format)
	l, err := r.findLayout(columns)
	if err != nil {
		if !e.named && len(r.opts.TextColumns) == 0 {
			return r.skip("table with no text")
		}
		return err
	}
	if numeric := slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return !c.isNumeric() }); len(numeric) >= max(3, 3*width/4) &&
		r.opts.TextColumns == nil && !r.namesText(names...) {
		r.warn("%s is mostly numbers, but was read for its text; to cluster the numbers, set Options.Format to matrix", e.path)
	}
	return r.emitRows(e, l, all, sample)
}

// emitRows keeps the place of a row with nothing in it, unless no other follows.
func (r *Reader) emitRows(e entry, l layout, rows records, sample [][]string) error {
	var known keys
	for _, row := range sample {
		if len(row) == l.width {
			known.learn(row)
		}
	}
	firstClass, warned := 1, false
	if slices.ContainsFunc(sample, func(row []string) bool { return cell(row, l.label) == "0" }) {
		firstClass = 0
	}
	for done, number := 0, 1; ; number++ {
		row, err := rows.next()
		if err == io.EOF {
			for range number - 1 - done {
				_ = r.skip("empty row")
			}
			return nil
		} else if err != nil {
			return err
		}
		if filled(row.cells) == 0 && !row.deliberate {
			if l.id >= 0 { // Rows join back by id, so there is no place to keep.
				done++
				_ = r.skip("empty row")
			}
			continue
		}
		for ; done+1 < number; done++ {
			if err := r.emit(Document{ID: e.rowID(done + 1)}); err != nil {
				return err
			}
		}
		done++
		if len(row.cells) > l.width && filled(row.cells[l.width:]) > 0 {
			row.cells = r.absorb(e, l, row, &known, &warned)
		}
		d := Document{ID: cell(row.cells, l.id), Label: cell(row.cells, l.label)}
		for _, c := range l.text {
			if text := cell(row.cells, c); d.Text == "" {
				d.Text = text
			} else if text != "" {
				d.Text += "\n\n" + text
			}
		}
		if d.ID == "" && l.oneRow {
			d.ID = e.id
		} else if d.ID == "" {
			d.ID = e.rowID(number)
		}
		if l.label < 0 {
			d.Label = e.label
		} else if len(r.classes) > 0 {
			if n, err := strconv.Atoi(d.Label); err == nil && n >= firstClass && n-firstClass < len(r.classes) {
				d.Label = r.classes[n-firstClass]
			}
		}
		if err := r.emit(d); err != nil {
			return err
		}
	}
}

// absorb deals with a row that has too many cells. Most often its text holds
// delimiters that nobody quoted, which pushed the later cells along.
func (r *Reader) absorb(e entry, l layout, row record, known *keys, warned *bool) []string {
	cells, text, last := row.cells, l.text[len(l.text)-1], l.width-1
	surplus, fate := len(cells)-l.width, "were taken as part of the text"
	if text == last || strings.HasPrefix(cells[text+1], " ") || known.has(last, cells[len(cells)-1]) && !known.has(last, cells[last]) {
		cells = slices.Concat(cells[:text], []string{strings.Join(cells[text:text+surplus+1], ",")}, cells[text+surplus+1:])
	} else {
		fate = "were left out"
	}
	if !*warned {
		*warned = true
		r.warn("%s, line %d and perhaps others: the row has more than the table's %d cells; the extra ones %s", e.path, row.line, l.width, fate)
	}
	return cells
}

func cell(row []string, c int) string {
	if c < 0 || c >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[c])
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

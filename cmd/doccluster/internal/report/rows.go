package report

import (
	"encoding/csv"
	"io"
	"strings"
)

// A rowWriter is one format of table. But for a workbook it holds no row back, so that
// a stream is answered as it goes.
type rowWriter interface {
	write(record) error
	close() error
}

// jsonLines writes an object on each line.
type jsonLines struct {
	w io.Writer
}

func (j jsonLines) write(row record) error {
	object, err := marshal(row, "")
	if err != nil {
		return err
	}
	_, err = j.w.Write(append(object, '\n'))
	return err
}

func (jsonLines) close() error { return nil }

// jsonArray writes one array, with an object on each line.
type jsonArray struct {
	w       io.Writer
	indent  string // of the array itself
	started bool
}

func (j *jsonArray) write(row record) error {
	object, err := marshal(row, "")
	if err != nil {
		return err
	}
	before := ",\n"
	if !j.started {
		before = "[\n"
		j.started = true
	}
	_, err = io.WriteString(j.w, before+j.indent+jsonIndent+string(object))
	return err
}

func (j *jsonArray) close() error {
	end := "[]\n"
	if j.started {
		end = "\n" + j.indent + "]\n"
	}
	_, err := io.WriteString(j.w, end)
	return err
}

// delimited writes CSV or TSV, with a header before the first row.
type delimited struct {
	csv     *csv.Writer
	inert   func(cell string) string
	started bool
}

func newDelimited(w io.Writer, delimiter rune, mayBeTerminal bool) *delimited {
	d := &delimited{csv: csv.NewWriter(w), inert: defuseFormula}
	d.csv.Comma = delimiter
	if mayBeTerminal {
		d.inert = func(cell string) string { return defuseFormula(Printable(cell)) }
	}
	return d
}

func (d *delimited) write(row record) error {
	if !d.started {
		d.writeTexts(row.header())
		d.started = true
	}
	var texts []string
	for _, cell := range row.cells() {
		texts = append(texts, cell.Text)
	}
	d.writeTexts(texts)
	d.csv.Flush()
	return d.csv.Error()
}

func (d *delimited) writeTexts(texts []string) {
	for at, text := range texts {
		texts[at] = d.inert(text)
	}
	_ = d.csv.Write(texts) // Error reports its failure.
}

func (*delimited) close() error { return nil }

// defuseFormula puts an apostrophe before a cell that a spreadsheet would run.
func defuseFormula(cell string) string {
	if opensAsFormula(cell) && !isSignedNumber(cell) {
		return "'" + cell
	}
	return cell
}

func opensAsFormula(cell string) bool {
	return startsWithOneOf(cell, "\t\r") || startsWithOneOf(strings.TrimSpace(cell), "=+-@")
}

func isSignedNumber(cell string) bool {
	if !startsWithOneOf(cell, "+-") {
		return false
	}
	// A sign alone stands for nothing in many tables, and is no formula.
	digits, exponent, _ := strings.Cut(strings.ToLower(strings.TrimSuffix(cell[1:], "%")), "e")
	exponent = strings.TrimLeft(exponent, "+-")
	return strings.Trim(digits+exponent, "0123456789.,") == "" && (digits != "" || len(cell) == 1)
}

func startsWithOneOf(s, ascii string) bool {
	return s != "" && strings.IndexByte(ascii, s[0]) >= 0
}

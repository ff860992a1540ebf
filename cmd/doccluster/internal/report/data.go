package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster"
)

// marshal is json.Marshal, but leaves markup as it is and escapes everything
// that could steer a terminal.
func marshal(v any, indent string) ([]byte, error) {
	var raw bytes.Buffer
	e := json.NewEncoder(&raw)
	e.SetEscapeHTML(false)
	e.SetIndent("", indent)
	if err := e.Encode(v); err != nil {
		return nil, err
	}
	out, rest := []byte(nil), bytes.TrimSuffix(raw.Bytes(), []byte("\n"))
	for {
		at := bytes.IndexFunc(rest, func(c rune) bool { return c >= 0x7f && steers(c) })
		if at < 0 {
			return append(out, rest...), nil
		}
		c := bytes.Runes(rest[at:min(at+4, len(rest))])[0]
		out, rest = fmt.Appendf(append(out, rest[:at]...), `\u%04x`, c), rest[at+len(string(c)):]
	}
}

// JSON writes any value as one indented document.
func JSON(w io.Writer, v any) error {
	data, err := marshal(v, "  ")
	if err == nil {
		_, err = w.Write(append(data, '\n'))
	}
	return err
}

// ResultJSON writes a result with the given assignments in place of its own. They
// come last, one a line, and are never all in memory.
func ResultJSON(w io.Writer, r *doccluster.Result, assignments iter.Seq2[doccluster.Assignment, error]) error {
	rest := *r
	rest.Assignments = nil
	head, err := marshal(&rest, "  ")
	if err != nil {
		return err
	}
	if _, err := w.Write(bytes.TrimSuffix(head, []byte("null\n}"))); err != nil {
		return err
	}
	t := &Table{w: w, format: ".json", indent: "  "}
	for a, err := range assignments {
		if err != nil {
			return err
		} else if err := t.Assignment(a); err != nil {
			return err
		}
	}
	if err := t.Close(); err != nil {
		return err
	}
	_, err = io.WriteString(w, "}\n")
	return err
}

// A Table writes rows of one kind, in the format that a file's name asks for.
type Table struct {
	w         io.Writer
	format    string
	indent    string
	csv       *csv.Writer
	rows      int
	printable bool
}

// CheckTableName refuses a name whose extension promises a format that a Table
// does not write.
func CheckTableName(name string) error {
	switch ext := strings.ToLower(filepath.Ext(name)); ext {
	case ".xlsx", ".xls", ".ods", ".parquet", ".gz", ".zst", ".zip":
		return fmt.Errorf("cannot write %s as %s; end the name in .csv, .tsv, .jsonl or .json", name, ext)
	}
	return nil
}

// NewTable returns a table of JSON Lines for .jsonl or .ndjson, a JSON array for
// .json, TSV for .tsv, and otherwise CSV. The name "-" is a terminal's CSV.
func NewTable(w io.Writer, name string) *Table {
	t := &Table{w: w, format: strings.ToLower(filepath.Ext(name)), printable: name == "-" || strings.HasPrefix(name, "/dev/")}
	if t.format != ".json" && t.format != ".jsonl" && t.format != ".ndjson" {
		t.csv = csv.NewWriter(w)
		if t.format == ".tsv" {
			t.csv.Comma = '\t'
		}
	}
	return t
}

// Assignment writes one document's row.
func (t *Table) Assignment(a doccluster.Assignment) error {
	if t.csv == nil {
		return t.object(a)
	}
	return t.row("id,cluster,name,score", t.text(a.ID), strconv.Itoa(a.Cluster), t.text(a.Name), decimal(a.Score))
}

// Terms writes a row for each selected term.
func (t *Table) Terms(r *doccluster.Result) error {
	for _, term := range r.Vocabulary {
		var err error
		if name := r.Clusters[term.Cluster].Name; t.csv == nil {
			err = t.object(struct {
				doccluster.Term
				Name string `json:"name"`
			}{term, name})
		} else {
			err = t.row("term,r2,cluster,name,score,inside,outside", t.text(term.Term), decimal(term.R2),
				strconv.Itoa(term.Cluster), t.text(name), decimal(term.Score), decimal(term.Inside), decimal(term.Outside))
		}
		if err != nil {
			return err
		}
	}
	return t.Close()
}

func (t *Table) row(header string, cells ...string) error {
	if t.rows++; t.rows == 1 {
		_ = t.csv.Write(strings.Split(header, ",")) // Error reports any failure.
	}
	_ = t.csv.Write(cells)
	t.csv.Flush()
	return t.csv.Error()
}

func (t *Table) object(v any) error {
	data, err := marshal(v, "")
	if err != nil {
		return err
	}
	before, after := "", "\n"
	if t.rows++; t.format == ".json" {
		before, after = ",\n  "+t.indent, ""
		if t.rows == 1 {
			before = "[" + before[1:]
		}
	}
	_, err = io.WriteString(t.w, before+string(data)+after)
	return err
}

// Close ends the table.
func (t *Table) Close() (err error) {
	if t.format == ".json" && t.rows == 0 {
		_, err = io.WriteString(t.w, "[]\n")
	} else if t.format == ".json" {
		_, err = io.WriteString(t.w, "\n"+t.indent+"]\n")
	}
	return err
}

// text puts an apostrophe before a cell that a spreadsheet would run as a formula.
func (t *Table) text(cell string) string {
	if t.printable {
		cell = Printable(cell)
	}
	if cell == "" {
		return ""
	}
	formula := strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 || cell[0] == '\t' || cell[0] == '\r'
	if number := len(cell) > 1 && strings.Trim(cell[1:], "0123456789.") == "" && (cell[0] == '-' || cell[0] == '+'); formula && !number {
		return "'" + cell
	}
	return cell
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

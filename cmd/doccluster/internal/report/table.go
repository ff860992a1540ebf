package report

import (
	"archive/zip"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

// A Table writes rows of one kind, in the format that a file's name asks for.
type Table struct {
	Columns Optional

	rows rowWriter
	kept *keeper // nil unless the input's columns are kept
}

// Optional columns are those that a table of assignments may add. JSON has them whenever they are
// known.
type Optional struct {
	Subtopic, Also, Confidence bool
}

// CheckTableName refuses a name whose extension promises a format that a Table
// does not write.
func CheckTableName(name string) error {
	switch ext := extension(name); ext {
	case ".xls", ".ods", ".parquet", ".gz", ".zst", ".zip":
		return fmt.Errorf("cannot write %s as %s; end the name in .csv, .tsv, .xlsx, .jsonl or .json", name, ext)
	}
	return nil
}

// NewTable returns a table of JSON Lines for .jsonl or .ndjson, a JSON array for
// .json, a workbook for .xlsx, TSV for .tsv, and otherwise CSV.
func NewTable(w io.Writer, name string, mayBeTerminal bool) *Table {
	switch extension(name) {
	case ".jsonl", ".ndjson":
		return NewJSONLines(w)
	case ".json":
		return &Table{rows: &jsonArray{w: w}}
	case ".xlsx":
		return &Table{rows: &workbook{archive: zip.NewWriter(w)}}
	case ".tsv":
		return &Table{rows: newDelimited(w, '\t', mayBeTerminal)}
	}
	return &Table{rows: newDelimited(w, ',', mayBeTerminal)}
}

// NewJSONLines returns a table that has an object on each line.
func NewJSONLines(w io.Writer) *Table {
	return &Table{rows: jsonLines{w: w}}
}

func extension(name string) string {
	return strings.ToLower(filepath.Ext(name))
}

// Assignment writes one document's row.
func (t *Table) Assignment(a doccluster.Assignment) error {
	if t.kept != nil {
		return t.kept.write(t.rows, a)
	}
	return t.rows.write(newAssignmentRecord(a, t.Columns))
}

// Terms writes a row for each selected term, and ends the table.
func (t *Table) Terms(r *doccluster.Result) error {
	for _, term := range r.Vocabulary {
		row := termRecord{Term: term, Name: r.Clusters[term.Cluster].Name}
		if err := t.rows.write(row); err != nil {
			return err
		}
	}
	return t.Close()
}

// Close ends the table.
func (t *Table) Close() error {
	return t.rows.close()
}

// A record is one row. In JSON it is an object of its fields.
type record interface {
	// header names the columns of CSV.
	header() []string
	// cells fills them.
	cells() []corpora.Cell
}

func textCell(text string) corpora.Cell { return corpora.Cell{Text: text, Type: corpora.StringCell} }

func numberCell[T int | float64](x T) corpora.Cell {
	return corpora.Cell{Text: decimal(float64(x)), Type: corpora.JSONCell}
}

type assignmentRecord struct {
	doccluster.Assignment
	// Known stands in for the confidence, so that JSON can leave it out.
	Known   *float64 `json:"confidence,omitempty"`
	columns Optional
}

func newAssignmentRecord(a doccluster.Assignment, columns Optional) assignmentRecord {
	r := assignmentRecord{Assignment: a, columns: columns}
	if a.Confidence != doccluster.NoConfidence {
		r.Known = new(a.Confidence)
	}
	return r
}

func (a assignmentRecord) header() []string {
	names := []string{"id", "cluster", "name", "score"}
	if a.columns.Subtopic {
		names = append(names, "subtopic", "subtopic_name")
	}
	if a.columns.Also {
		names = append(names, "also", "also_names")
	}
	if a.columns.Confidence {
		names = append(names, "confidence")
	}
	return names
}

func (a assignmentRecord) cells() []corpora.Cell {
	cells := []corpora.Cell{textCell(a.ID), numberCell(a.Cluster), textCell(a.Name), numberCell(a.Score)}
	if a.columns.Subtopic {
		cells = append(cells, numberCell(a.Subtopic), textCell(a.SubtopicName))
	}
	if a.columns.Also {
		var ids []string
		for _, id := range a.Also.IDs() {
			ids = append(ids, strconv.Itoa(id))
		}
		cells = append(cells, listCell(ids), listCell(a.Also.Names()))
	}
	if a.columns.Confidence && a.Known != nil {
		cells = append(cells, numberCell(*a.Known))
	} else if a.columns.Confidence {
		cells = append(cells, corpora.Cell{Type: corpora.JSONCell})
	}
	return cells
}

// listCell parts the items by semicolons, since names have commas of their own.
func listCell(items []string) corpora.Cell { return textCell(strings.Join(items, "; ")) }

type termRecord struct {
	doccluster.Term
	Name string `json:"name"` // of the term's cluster
}

func (termRecord) header() []string {
	return []string{"term", "r2", "cluster", "name", "score", "inside", "outside"}
}

func (t termRecord) cells() []corpora.Cell {
	return []corpora.Cell{
		textCell(t.Term.Term),
		numberCell(t.R2),
		numberCell(t.Cluster),
		textCell(t.Name),
		numberCell(t.Score),
		numberCell(t.Inside),
		numberCell(t.Outside),
	}
}

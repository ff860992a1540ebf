package report

import (
	"archive/zip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

// A Table writes rows of one kind, in the format that a file's name asks for.
type Table struct {
	// SubtopicColumns adds each assignment's subtopic to CSV. JSON always has it.
	SubtopicColumns bool

	rows rowWriter
	kept *keeper // nil unless the input's columns are kept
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
	if t.SubtopicColumns {
		return t.rows.write(subtopicRecord{assignmentRecord: assignmentRecord(a)})
	}
	return t.rows.write(assignmentRecord(a))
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

type assignmentRecord doccluster.Assignment

func (assignmentRecord) header() []string {
	return []string{"id", "cluster", "name", "score"}
}

func (a assignmentRecord) cells() []corpora.Cell {
	return []corpora.Cell{textCell(a.ID), numberCell(a.Cluster), textCell(a.Name), numberCell(a.Score)}
}

// A subtopicRecord has more columns than an assignmentRecord, and the same JSON.
type subtopicRecord struct {
	assignmentRecord
}

func (s subtopicRecord) header() []string {
	return append(s.assignmentRecord.header(), "subtopic", "subtopic_name")
}

func (s subtopicRecord) cells() []corpora.Cell {
	return append(s.assignmentRecord.cells(), numberCell(s.Subtopic), textCell(s.SubtopicName))
}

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

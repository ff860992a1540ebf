package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster"
)

// A Table writes rows of one kind, in the format that a file's name asks for.
type Table struct {
	// SubtopicColumns adds each assignment's subtopic to CSV. JSON always has it.
	SubtopicColumns bool

	rows rowWriter
}

// CheckTableName refuses a name whose extension promises a format that a Table
// does not write.
func CheckTableName(name string) error {
	switch ext := extension(name); ext {
	case ".xlsx", ".xls", ".ods", ".parquet", ".gz", ".zst", ".zip":
		return fmt.Errorf("cannot write %s as %s; end the name in .csv, .tsv, .jsonl or .json", name, ext)
	}
	return nil
}

// NewTable returns a table of JSON Lines for .jsonl or .ndjson, a JSON array for
// .json, TSV for .tsv, and otherwise CSV. The name "-" is a terminal's CSV.
func NewTable(w io.Writer, name string) *Table {
	mayBeTerminal := name == "-" || strings.HasPrefix(name, "/dev/")
	switch extension(name) {
	case ".jsonl", ".ndjson":
		return NewJSONLines(w)
	case ".json":
		return &Table{rows: &jsonArray{w: w}}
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
	// cells fills them. Whatever came from the user goes through inert.
	cells(inert func(string) string) []string
}

type assignmentRecord doccluster.Assignment

func (assignmentRecord) header() []string {
	return []string{"id", "cluster", "name", "score"}
}

func (a assignmentRecord) cells(inert func(string) string) []string {
	return []string{inert(a.ID), strconv.Itoa(a.Cluster), inert(a.Name), decimal(a.Score)}
}

// A subtopicRecord has more columns than an assignmentRecord, and the same JSON.
type subtopicRecord struct {
	assignmentRecord
}

func (s subtopicRecord) header() []string {
	return append(s.assignmentRecord.header(), "subtopic", "subtopic_name")
}

func (s subtopicRecord) cells(inert func(string) string) []string {
	return append(s.assignmentRecord.cells(inert), strconv.Itoa(s.Subtopic), inert(s.SubtopicName))
}

type termRecord struct {
	doccluster.Term
	Name string `json:"name"` // of the term's cluster
}

func (termRecord) header() []string {
	return []string{"term", "r2", "cluster", "name", "score", "inside", "outside"}
}

func (t termRecord) cells(inert func(string) string) []string {
	return []string{
		inert(t.Term.Term),
		decimal(t.R2),
		strconv.Itoa(t.Cluster),
		inert(t.Name),
		decimal(t.Score),
		decimal(t.Inside),
		decimal(t.Outside),
	}
}

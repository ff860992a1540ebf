package parquet

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
)

// pandasIndex is the column in which pandas saves an index that has no name.
const pandasIndex = "__index_level_0__"

// A sampled table is a file whose first rows are known.
type sampled struct {
	in      reading.Input
	file    *file
	columns []*column // those that were sampled; the others count as empty
	sample  [][]string
}

func readTable(in *reading.Input, f *file, out *reading.Output) error {
	columns := worthSampling(f.columns, &in.Options)
	if len(columns) == 0 {
		return nil
	}
	sample, err := f.sample(columns)
	if err != nil || len(sample) == 0 {
		return err
	}
	t := &sampled{in: *in, file: f, columns: columns, sample: sample}
	t.in.Options.HeaderLine = headerLine

	used, hasID := t.columnsUsed()
	if !hasID && t.indexNamesRows() {
		t.in.Options.IDColumn = pandasIndex
		used, _ = t.columnsUsed()
	}
	if used == nil || in.Options.KeepColumns { // With none, it is a matrix or will be refused.
		used = columns
	}
	used = slices.Concat(used, t.unseen(used))
	f.unpacked = 0 // The sample is about to be read again.
	if err := t.read(newBody(f, used, sample).nextCells, out); err != nil {
		return err
	}
	noteRepairs(in, used, &out.Notes)
	return nil
}

// worthSampling leaves out lists of numbers, which cost the most and are never text,
// unless the caller asks for one or there is nothing else.
func worthSampling(columns []*column, opts *reading.Options) []*column {
	wanted := append(opts.Asked(), opts.TextColumns...)
	worth := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool {
		return c.isVector() && !c.isAmong(wanted...) && !opts.KeepColumns
	})
	if len(worth) == 0 {
		return columns
	}
	return worth
}

// isAmong reports whether any of the options' values names the column.
func (c *column) isAmong(wanted ...string) bool {
	return table.Asked(c.name, wanted...) || slices.Contains(wanted, strconv.Itoa(c.index+1))
}

// read gives package table the rows that come from next.
func (t *sampled) read(next func() ([]string, error), out *reading.Output) error {
	rows := &headed{next: next, sampled: len(t.sample)}
	for _, c := range t.file.columns {
		rows.names = append(rows.names, cmp.Or(strings.TrimSpace(c.name), strconv.Itoa(c.index+1)))
		rows.types = append(rows.types, c.cellType())
	}
	return table.Read(&t.in, table.Table{Format: "Parquet", Rows: rows, Width: len(rows.names)}, out)
}

// columnsUsed returns the columns that documents are made from, or nil if none are made.
// To learn that, it has the sample read, and then a row whose cells tell their columns.
func (t *sampled) columnsUsed() (used []*column, hasID bool) {
	marks := make([]string, len(t.file.columns))
	byMark := map[string]*column{}
	for _, c := range t.columns {
		if c.isAmong(t.in.Options.EmbeddingColumn) { // A mark would be no vector.
			used = append(used, c)
			continue
		}
		mark := "\x00" + strconv.Itoa(c.index) // No path or folder's label is like that.
		marks[c.index] = mark
		byMark[mark] = c
	}
	rows := append(slices.Clip(t.sample), marks)
	next := func() ([]string, error) {
		if len(rows) == 0 {
			return nil, io.EOF
		}
		row := rows[0]
		rows = rows[1:]
		return row, nil
	}
	var last document.Document
	keepLast := func(d document.Document) error {
		last = d
		return nil
	}
	if err := t.read(next, &reading.Output{Emit: keepLast}); err != nil {
		return nil, false // It will come again.
	}

	hasID = byMark[last.ID] != nil
	row := cmp.Or(last.Row, new(document.Row))
	for _, mark := range append(strings.Fields(last.Text), last.Label, last.ID, row.Time, row.Group) {
		if c, ok := byMark[mark]; ok {
			used = append(used, c)
			delete(byMark, mark)
		}
	}
	return used, hasID
}

// unseen returns the other columns of strings that are empty in the sample, so that package
// table can warn if text starts further down.
func (t *sampled) unseen(used []*column) []*column {
	const mostUnseen = 16 // Nulls cost little to read, but not thousands of columns of them.
	if t.in.Options.TextColumns != nil {
		return nil
	}
	isUsed := make([]bool, len(t.file.columns))
	for _, c := range used {
		isUsed[c.index] = true
	}
	unseen := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool {
		isSeen := slices.ContainsFunc(t.sample, func(row []string) bool { return row[c.index] != "" })
		return isSeen || isUsed[c.index] || !c.isString()
	})
	return unseen[:min(len(unseen), mostUnseen)]
}

// indexNamesRows reports whether pandas saved an index that can serve for ids.
func (t *sampled) indexNamesRows() bool {
	at := slices.IndexFunc(t.file.columns, func(c *column) bool { return c.name == pandasIndex })
	if at < 0 || t.in.Options.IDColumn != "" {
		return false
	}
	seen := map[string]bool{}
	for _, row := range t.sample {
		if seen[row[at]] || table.IsProse(row[at]) {
			return false
		}
		seen[row[at]] = true
	}
	return true
}

func noteRepairs(in *reading.Input, used []*column, notes *reading.Notes) {
	for _, c := range used {
		if c.hadRepairs {
			notes.Encodings.Add("Windows-1252")
		}
		if c.hadBlobs {
			notes.Warn(reading.About{Path: in.Path, Option: reading.OptionTextColumns},
				"%s: the cells of %.40q that are binary data and not text were taken as empty; "+
					"export the column as strings to use it",
				in.Path, c.name)
		}
	}
}

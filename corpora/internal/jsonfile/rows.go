package jsonfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// maxColumns bounds the table when the keys of objects are themselves data.
	maxColumns = 10_000
	noColumn   = -1
)

// rows are JSON records as the rows of a table, with a column for each path.
type rows struct {
	*queue
	notes *reading.Notes

	names   []string
	columns map[string]int // of each name
	parts   [][]string     // of each cell of the row being made
	// awaited are fields that the caller named and no record has had yet.
	awaited []request
	// lateText is the column that takes text fields which the sample lacked, or noColumn.
	lateText   int
	keepsWhole bool

	path                  string // of the file
	wantsText, wantsLabel bool   // a later field that could be one is worth a warning
}

// A request is a field that an option names.
type request struct {
	path   string
	option fault.Option
}

func requests(opts *reading.Options) []request {
	var all []request
	for _, path := range opts.TextColumns {
		all = append(all, request{path: path, option: reading.OptionTextColumns})
	}
	return append(all,
		request{path: opts.LabelColumn, option: reading.OptionLabelColumn},
		request{path: opts.EmbeddingColumn, option: reading.OptionEmbeddingColumn},
		request{path: opts.TimeColumn, option: reading.OptionTimeColumn},
		request{path: opts.GroupColumn, option: reading.OptionGroupColumn},
		request{path: opts.IDColumn, option: reading.OptionIDColumn})
}

// newRows gives a column to each field that the sample has, and to any that the caller
// expects later.
func newRows(q *queue, opts *reading.Options, notes *reading.Notes) *rows {
	r := &rows{queue: q, notes: notes, columns: map[string]int{}, lateText: noColumn, keepsWhole: opts.KeepColumns}
	seen := map[string]bool{}
	for _, rec := range q.sample {
		for _, l := range rec.leaves {
			if !seen[l.path] && len(r.names) < maxColumns {
				seen[l.path] = true
				r.names = append(r.names, l.path)
			}
		}
	}
	if !q.ended {
		r.await(requests(opts))
	}
	slices.SortFunc(r.names, titlesFirst)
	for c, name := range r.names {
		r.columns[name] = c
	}
	r.parts = make([][]string, len(r.names))
	return r
}

// await adds a column for each requested field that has none.
func (r *rows) await(requests []request) {
	for _, req := range requests {
		present := slices.ContainsFunc(r.names, func(name string) bool { return table.Asked(name, req.path) })
		if table.IsHeader(req.path) && !present {
			r.names = append(r.names, req.path)
			r.awaited = append(r.awaited, req)
		}
	}
}

func (r *rows) checkAwaited() error {
	if len(r.awaited) == 0 {
		return nil
	}
	missing := r.awaited[0]
	return fault.ForOption(missing.option, "no record has the field %q", missing.path)
}

// titlesFirst orders fields, which JSON does not, as their texts should be joined.
func titlesFirst(a, b string) int {
	aIsTitle := table.NamesTitle(table.Leaf(a))
	bIsTitle := table.NamesTitle(table.Leaf(b))
	switch {
	case aIsTitle == bIsTitle:
		return strings.Compare(a, b)
	case aIsTitle:
		return -1
	}
	return 1
}

func (r *rows) sampleCells() [][]string {
	cells := make([][]string, len(r.sample))
	for at, rec := range r.sample {
		cells[at] = r.row(rec).Cells
	}
	return cells
}

func (r *rows) Next() (table.Row, error) {
	rec, err := r.next()
	if err != nil {
		return table.Row{}, err
	}
	row := r.row(rec)
	if r.keepsWhole {
		row.Whole = rec.cells()
	}
	return row, nil
}

// row joins the leaves that share a path, in the order of the file.
func (r *rows) row(rec record) table.Row {
	for c := range r.parts {
		r.parts[c] = r.parts[c][:0]
	}
	var late []string
	for _, l := range rec.leaves {
		if c, ok := r.columns[l.path]; ok {
			r.parts[c] = append(r.parts[c], l.text)
		} else if r.lateText != noColumn && l.isNamedText(nil) {
			late = append(late, l.text)
			r.notes.Columns.Add(fmt.Sprintf("later text from %.40q", l.path))
		} else {
			r.warnOfLate(l)
		}
	}
	r.awaited = slices.DeleteFunc(r.awaited, func(req request) bool { return len(r.parts[r.columns[req.path]]) > 0 })

	cells := joinEach(r.parts)
	if late != nil {
		cells[r.lateText] += "\n\n" + strings.Join(late, "\n\n")
	}
	return table.Row{Cells: cells, Line: rec.line, Deliberate: true}
}

// warnOfLate tells of the first label, and the first text, in a field that the sample lacked.
func (r *rows) warnOfLate(l leaf) {
	switch {
	case r.wantsLabel && l.text != "" && strings.EqualFold(l.path, "label"):
		r.wantsLabel = false
		r.notes.Warn(reading.About{Path: r.path, Option: reading.OptionLabelColumn},
			"the first records have no %q, so it was not used; %v names it", l.path, reading.OptionLabelColumn)
	case r.wantsText && table.IsSentence(l.text):
		r.wantsText = false
		r.notes.Warn(reading.About{Path: r.path, Option: reading.OptionTextColumns},
			"the text in %.40q was not used; %v chooses the columns", l.path, reading.OptionTextColumns)
	}
}

func joinEach(parts [][]string) []string {
	cells := make([]string, len(parts))
	for c := range parts {
		cells[c] = strings.Join(parts[c], "\n")
	}
	return cells
}

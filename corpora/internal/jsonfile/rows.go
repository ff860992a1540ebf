package jsonfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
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

// A queue gives out a file's records, and shows the first of them beforehand.
type queue struct {
	pull   func() (record, error, bool)
	window *decode.Window

	sample []record // pulled, and not yet given out
	ended  bool     // the sample was the whole file
}

// takeSample pulls the opening records. Wanted are the caller's text columns.
func (q *queue) takeSample(wanted []string) error {
	anyText := false // Until there is some, even a slow stream is waited for.
	for len(q.sample) < table.SampleRows && (!anyText || q.mayPull()) {
		rec, err, ok := q.pull()
		if !ok {
			q.ended = true
			break
		}
		if err != nil {
			return err
		}
		q.sample = append(q.sample, rec)
		anyText = anyText || rec.hasText(wanted)
	}
	return nil
}

func (q *queue) mayPull() bool {
	return q.window.AtEnd() || strings.TrimSpace(q.window.Text()) != "" || !q.window.Paused()
}

func (q *queue) Ready() bool { return len(q.sample) > 0 || q.mayPull() }

// next returns io.EOF after the last record.
func (q *queue) next() (record, error) {
	if len(q.sample) > 0 {
		rec := q.sample[0]
		q.sample = q.sample[1:]
		return rec, nil
	}
	rec, err, ok := q.pull()
	if !ok {
		return record{}, io.EOF
	}
	return rec, err
}

// arrayRows are records that are arrays, as the rows of a table that may have a header.
type arrayRows struct{ *queue }

// areArrays reports whether all the records have their cells by position alone.
func areArrays(records []record) bool {
	isNested := func(l leaf) bool { return strings.Contains(l.path, ".") }
	return !slices.ContainsFunc(records, func(rec record) bool {
		return !rec.isRow || slices.ContainsFunc(rec.leaves, isNested)
	})
}

func readArrays(in *reading.Input, q *queue, out *reading.Output) error {
	t := table.Table{Format: formatName, Rows: arrayRows{q}}
	for _, rec := range q.sample {
		t.Width = max(t.Width, len(cellsByPosition(rec)))
	}
	// Lines mean little in JSON: the header is the first row, or there is none.
	rows := *in
	switch {
	case in.Options.HeaderLine == 1:
		rows.Options.HeaderLine = q.sample[0].line
	case in.Options.HeaderLine > 1:
		rows.Options.HeaderLine = 0
	}
	rows.MayBeMatrix = in.Sole
	return table.Read(&rows, t, out)
}

func (a arrayRows) Next() (table.Row, error) {
	rec, err := a.next()
	if err != nil {
		return table.Row{}, err
	}
	if !rec.isRow && len(rec.leaves) > 0 {
		return table.Row{}, reading.OnLine(rec.line, errors.New("this record is not an array, as those before it are"))
	}
	row := table.Row{Cells: cellsByPosition(rec), Line: rec.line, Deliberate: true}
	for _, m := range rec.parts {
		cellType := m.cellType()
		if !m.isScalar() { // Its items have been joined.
			cellType = document.StringCell
		}
		row.Types = append(row.Types, cellType)
	}
	return row, nil
}

func cellsByPosition(rec record) []string {
	var parts [][]string
	for _, l := range rec.leaves {
		start, _, _ := strings.Cut(l.path, ".")
		position, _ := strconv.Atoi(start) // It is from value.members.
		for len(parts) < position {
			parts = append(parts, nil)
		}
		parts[position-1] = append(parts[position-1], l.text)
	}
	return joinEach(parts)
}

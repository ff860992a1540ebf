package jsonfile

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// maxColumns bounds the table when the keys of objects are themselves data.
	maxColumns = 10_000
	noColumn   = -1
)

// rows are JSON records as the rows of a table.
type rows struct {
	pull   func() (record, error, bool)
	window *decode.Window
	notes  *reading.Notes

	sample []record // pulled, and not yet given out
	ended  bool     // the sample was the whole file
	names  []string
	// awaited are fields that the caller named and no record has had yet.
	awaited []request
	// lateText is the column that takes text fields which the sample lacked, or noColumn.
	lateText int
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
		request{path: opts.IDColumn, option: reading.OptionIDColumn})
}

// takeSample pulls the opening records. The columns are the fields that they have
// between them, and any that the caller expects later.
func (r *rows) takeSample(opts *reading.Options) error {
	paths := map[string]bool{}
	anyText := false // Until there is some, even a slow stream is waited for.
	for len(r.sample) < table.SampleRows && (!anyText || r.AtHand()) {
		rec, err, ok := r.pull()
		if !ok {
			r.ended = true
			break
		}
		if err != nil {
			return err
		}
		r.sample = append(r.sample, rec)
		anyText = anyText || rec.hasText(opts.TextColumns)
		for path := range rec.values {
			if len(paths) < maxColumns {
				paths[path] = true
			}
		}
	}
	r.names = slices.Collect(maps.Keys(paths))
	if !r.ended {
		r.await(requests(opts))
	}
	slices.SortFunc(r.names, titlesFirst)
	return nil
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

func (r *rows) AtHand() bool {
	return !r.window.Eager() || strings.TrimSpace(r.window.Text()) != ""
}

func (r *rows) Next() (table.Row, error) {
	if len(r.sample) > 0 {
		rec := r.sample[0]
		r.sample = r.sample[1:]
		return r.row(rec), nil
	}
	rec, err, ok := r.pull()
	if !ok {
		return table.Row{}, io.EOF
	}
	if err != nil {
		return table.Row{}, err
	}
	return r.row(rec), nil
}

func (r *rows) row(rec record) table.Row {
	cells := make([]string, len(r.names))
	placed := 0
	for c, name := range r.names {
		value, ok := rec.values[name]
		if !ok {
			continue
		}
		cells[c] = value
		placed++
		r.awaited = slices.DeleteFunc(r.awaited, func(req request) bool { return req.path == name })
	}
	if placed < len(rec.values) && r.lateText != noColumn {
		cells[r.lateText] += r.textWithNoColumn(rec)
	}
	return table.Row{Cells: cells, Line: rec.line, Deliberate: true}
}

func (r *rows) textWithNoColumn(rec record) string {
	var text strings.Builder
	for _, path := range slices.Sorted(maps.Keys(rec.values)) {
		if table.NamesText(table.Leaf(path), nil) && !slices.Contains(r.names, path) {
			text.WriteString("\n\n")
			text.WriteString(rec.values[path])
			r.notes.Columns.Add(fmt.Sprintf("later text from %.40q", path))
		}
	}
	return text.String()
}

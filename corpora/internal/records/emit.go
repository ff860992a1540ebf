package records

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/fault"
)

// none, as the name of a field, says that there are no labels or no ids.
const none = "none"

// A request is a field that an option names.
type request struct {
	option fault.Option
	name   string
}

// An emitter makes a document of each record of one file.
type emitter struct {
	*schema
	in  *reading.Input
	out *reading.Output

	text  []string     // the fields to join
	unmet []request    // by any record so far
	names reading.List // of the fields that there were instead
}

// emitAll reads records until next returns io.EOF, and says how many there were.
func emitAll(s *schema, next func() (record, error), in *reading.Input, out *reading.Output) (int, error) {
	e := &emitter{schema: s, in: in, out: out, text: in.Options.TextColumns, unmet: requests(&in.Options)}
	if len(e.text) == 0 {
		e.text = []string{"title", "abstract"}
	}
	for count := 0; ; count++ {
		r, err := next()
		if err == io.EOF {
			return count, e.finish(count)
		}
		if err != nil {
			return count, err
		}
		if count == 0 {
			out.Formats.Add(s.format)
			out.Columns.Add(e.describe())
		}
		e.noteMet(r)
		d := document.Document{ID: e.idOf(r, count+1), Text: e.textOf(r), Label: e.labelOf(r)}
		if in.Options.WantsRows() {
			d.Row = in.Options.RowOf(e.cellsOf(r))
		}
		if err := out.Emit(d); err != nil {
			return count, err
		}
	}
}

func requests(opts *reading.Options) []request {
	var all []request
	for _, name := range opts.TextColumns {
		all = append(all, request{option: reading.OptionTextColumns, name: name})
	}
	if namesField(opts.LabelColumn) {
		all = append(all, request{option: reading.OptionLabelColumn, name: opts.LabelColumn})
	}
	if namesField(opts.IDColumn) {
		all = append(all, request{option: reading.OptionIDColumn, name: opts.IDColumn})
	}
	return all
}

func namesField(option string) bool { return option != "" && option != none }

func (e *emitter) describe() string {
	roles := "text from " + strings.Join(e.text, " and ")
	if label := e.in.Options.LabelColumn; namesField(label) {
		roles += "; labels from " + label
	}
	if id := e.in.Options.IDColumn; id != none {
		roles += "; ids from " + cmp.Or(id, "the DOI or key")
	}
	return roles
}

func (e *emitter) noteMet(r record) {
	e.unmet = slices.DeleteFunc(e.unmet, func(q request) bool { return r.has(q.name) || e.lookUp(r, q.name) != nil })
	if len(e.unmet) == 0 {
		return
	}
	for _, f := range r {
		e.names.Add(f.name)
	}
}

// finish reports the fields that were asked for in vain. Any record may lack one, so
// only the end of the file shows it, and one file among several may lack it too.
func (e *emitter) finish(count int) error {
	if count == 0 {
		return nil
	}
	for _, q := range e.unmet {
		err := fault.ForOption(q.option, "%v asks for %q, but the fields are %s",
			q.option, q.name, strings.Join(e.names, ", "))
		if e.in.Sole {
			return err
		}
		e.out.Warn(reading.About{Path: e.in.Path}, "%s: %w; export it again with titles and abstracts", e.in.Path, err)
	}
	return nil
}

func (e *emitter) textOf(r record) string {
	var paragraphs []string
	for _, name := range e.text {
		for _, value := range e.lookUp(r, name) {
			if text := e.prose(value); text != "" && !slices.Contains(table.ScopusPlaceholders, text) {
				paragraphs = append(paragraphs, text)
			}
		}
	}
	return strings.Join(paragraphs, "\n\n")
}

// yearFields are those in which the formats give the date of publication.
var yearFields = []string{"year", "PY", "Y1", "DP", "date", "DA"}

// cellsOf joins the values of a field that comes more than once. It adds the year, under
// one name for every format.
func (e *emitter) cellsOf(r record) []document.Cell {
	const year, yearDigits = "year", 4
	var fields []string
	for at, f := range r {
		if !r[:at].has(f.name) {
			fields = append(fields, f.name, e.prose(strings.Join(r.values(f.name), "; ")))
		}
	}
	if date := cmp.Or(r.values(yearFields...)...); !r.has(year) && len(date) >= yearDigits {
		fields = append(fields, year, strings.ToValidUTF8(date[:yearDigits], ""))
	}
	return reading.Fields(fields...)
}

func (e *emitter) labelOf(r record) string {
	name := e.in.Options.LabelColumn
	if !namesField(name) {
		return e.in.Label
	}
	return e.prose(cmp.Or(e.lookUp(r, name)...))
}

func (e *emitter) idOf(r record, number int) string {
	var ids []string
	switch name := e.in.Options.IDColumn; name {
	case none:
	case "":
		ids = append(e.dois(r), r.values(e.key...)...)
	default:
		ids = e.lookUp(r, name)
	}
	return cmp.Or(e.verbatim(cmp.Or(ids...)), e.in.RowID(number))
}

package corpora

import (
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// rowFiller gives a row to each document of a pass that should have one, and notes which
// of the columns that were asked for have come.
type rowFiller struct {
	opts                reading.Options
	groups              labels
	sawTimes, sawGroups bool
}

func (w *rowFiller) complete(d *Document) {
	if !w.opts.WantsRows() {
		return
	}
	if d.Row == nil {
		d.Row = w.opts.RowOf(reading.Fields(reading.TextColumn, d.Text))
	}
	d.Row.Group = w.groups.unify(d.Row.Group)
	w.sawTimes = w.sawTimes || d.Row.TimeColumn != ""
	w.sawGroups = w.sawGroups || d.Row.GroupColumn != ""
}

// check is for the end of the pass, since any one file may lack a field.
func (w *rowFiller) check() error {
	const format = "%v asks for %q, but no document has such a column"
	switch {
	case w.opts.TimeColumn != "" && !w.sawTimes:
		return fault.ForOption(reading.OptionTimeColumn, format, reading.OptionTimeColumn, w.opts.TimeColumn)
	case w.opts.GroupColumn != "" && !w.sawGroups:
		return fault.ForOption(reading.OptionGroupColumn, format, reading.OptionGroupColumn, w.opts.GroupColumn)
	}
	return nil
}

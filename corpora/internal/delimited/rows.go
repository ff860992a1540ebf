package delimited

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// A fence, with a short word such as "csv" after it, stands round a pasted table.
const (
	fence         = "```"
	maxFenceBytes = 8
)

// rows are the rows of a CSV or TSV file.
type rows struct {
	splitter
	path   string
	window *decode.Window
	notes  *reading.Notes
	fenced bool // the text opens with a fence

	known        *table.Keys // of rows beyond doubt
	quoting      quoting
	triedEscapes bool
}

func newRows(d dialect, path string, w *decode.Window, notes *reading.Notes) *rows {
	firstLine, _, _ := strings.Cut(w.Text(), "\n")
	return &rows{
		splitter: splitter{dialect: d},
		path:     path,
		window:   w,
		notes:    notes,
		fenced:   isFence(firstLine),
		known:    unquotedKeys(d, w.Text()),
	}
}

func (r *rows) Ready() bool {
	return strings.Contains(r.window.Text(), "\n") || !r.window.Paused()
}

func (r *rows) Next() (table.Row, error) {
	for {
		if err := r.window.Await(); err != nil {
			return table.Row{}, err
		}
		line := r.window.Line()
		if err := r.takeRecord(); err != nil {
			return table.Row{}, err
		}
		if r.isRow() {
			deliberate := r.delimiter == oneColumn && r.quoted > 0
			return table.Row{Cells: r.cells, Line: line, Deliberate: deliberate}, nil
		}
	}
}

// takeRecord moves the next record from the window to the splitter.
func (r *rows) takeRecord() error {
	line := r.window.Line()
	size, err := r.splitWhole()
	if err != nil {
		return err
	}
	if r.turnsToEscapes(size) {
		return r.takeRecord()
	}
	size, err = r.reviewLineBreaks(size)
	if err != nil {
		return err
	}
	if _, err := r.window.Take(size); err != nil {
		return err
	}
	return r.noteQuotes(line)
}

// splitWhole reads on until the window holds a whole record, and returns its length.
func (r *rows) splitWhole() (int, error) {
	for {
		size := r.split(r.window.Text(), r.window.AtEnd())
		if size > 0 {
			return size, nil
		}
		if err := r.window.More(); err != nil {
			return 0, err
		}
	}
}

// turnsToEscapes changes the dialect if the record just split has a fault that
// backslash escapes explain, along with all else in sight. It looks only once.
func (r *rows) turnsToEscapes(size int) bool {
	w := r.window
	faulty := r.misquoted || len(r.cells) != r.width
	if !faulty || r.triedEscapes || r.escapes || r.quote != '"' || !strings.Contains(w.Text()[:size], `\`) {
		return false
	}
	r.triedEscapes = true
	v := escaped(r.delimiter).survey(w.Text(), w.AtEnd())
	if r.quoting.faulty || !v.isValid() || v.records == 0 || v.width != r.width {
		return false
	}
	r.dialect = v.dialect
	r.notes.Warn(reading.About{Path: r.path, Line: w.Line()},
		"%s, line %d: backslashes were read as escapes from here on, and as text before; "+
			"export the table again if its rows look wrong",
		r.path, w.Line())
	return true
}

// isRow reports whether the cells just read are more than a fence or a blank line.
// In a table of one column, a blank line is a row.
func (r *rows) isRow() bool {
	if len(r.cells) > 1 {
		return true
	}
	only := strings.TrimSpace(r.cells[0])
	if r.delimiter == oneColumn {
		return !r.fenced || !isFence(only)
	}
	return only != "" && !isFence(only)
}

func isFence(line string) bool { return strings.HasPrefix(line, fence) && len(line) <= maxFenceBytes }

package delimited

import (
	"errors"
	"io"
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

var errUnclosed = errors.New("a quote opens a cell and is never closed")

// rows are the rows of a CSV or TSV file.
type rows struct {
	splitter
	path   string
	window *decode.Window
	notes  *reading.Notes
}

func newRows(d dialect, path string, w *decode.Window, notes *reading.Notes) *rows {
	s := splitter{dialect: d, known: unquotedKeys(d, w.Text())}
	return &rows{splitter: s, path: path, window: w, notes: notes}
}

// unquotedKeys learns from the opening lines that have no quote, which are rows
// beyond doubt wherever they stand.
func unquotedKeys(d dialect, text string) *table.Keys {
	known := new(table.Keys)
	lines := 0
	for line := range strings.Lines(text) {
		lines++
		if lines > table.SampleRows {
			break
		}
		cells := strings.Split(strings.TrimSuffix(line, "\n"), string(d.delimiter))
		if len(cells) == d.width && strings.IndexByte(line, d.quote) < 0 {
			known.Learn(cells)
		}
	}
	return known
}

func (r *rows) AtHand() bool {
	return !r.window.Eager() || strings.Contains(r.window.Text(), "\n")
}

func (r *rows) Next() (table.Row, error) {
	w := r.window
	for !w.Done() {
		quotedBefore := r.quoted
		size := r.split(w.Text(), w.AtEnd())
		if size == 0 {
			if err := w.More(); err != nil {
				return table.Row{}, err
			}
			continue
		}
		row := table.Row{Cells: r.cells, Line: w.Line()}
		if _, err := w.Take(size); err != nil {
			return table.Row{}, err
		}
		if r.stray {
			if err := r.judgeStrayQuote(row.Line); err != nil {
				return table.Row{}, err
			}
		}
		if r.delimiter == oneColumn && r.quoted > quotedBefore {
			row.Deliberate = true
			r.doubtLoneQuotes(row.Line)
		}
		if r.isRow() {
			return row, nil
		}
	}
	return table.Row{}, io.EOF
}

// judgeStrayQuote warns of a quote that never closes. In a file that does quote its
// cells, a row that runs out is damage, and an error.
func (r *rows) judgeStrayQuote(line int) error {
	short := len(r.cells) < r.width
	cutOff := r.ranOut && r.quoted > 0 && strings.TrimSpace(r.window.Text()) == ""
	if short || cutOff {
		return reading.OnLine(line, errUnclosed)
	}
	r.notes.Warn(reading.About{Path: r.path, Line: line},
		"%s, line %d: %v; it was read as text", r.path, line, errUnclosed)
	return nil
}

// doubtLoneQuotes warns if the row just read spans lines and has the only quotes
// in sight, which may then be two that happen to pair up.
func (r *rows) doubtLoneQuotes(firstLine int) {
	lastLine := r.window.Line() - 1
	if r.quoted > 1 || lastLine <= firstLine {
		return
	}
	if strings.Contains(r.window.Text(), "\n"+string(r.quote)) {
		return
	}
	r.notes.Warn(reading.About{Path: r.path, Line: firstLine, Option: reading.OptionFormat},
		"%s: lines %d to %d lie between quotes, and were read as one document; if they are several, set %v to lines",
		r.path, firstLine, lastLine, reading.OptionFormat)
}

// isRow reports whether the cells just read are more than a fence or a blank line.
// In a table of one column, a blank line is a row.
func (r *rows) isRow() bool {
	if len(r.cells) > 1 {
		return true
	}
	only := strings.TrimSpace(r.cells[0])
	if only == "" {
		return r.delimiter == oneColumn
	}
	isFence := strings.HasPrefix(only, fence) && len(only) <= maxFenceBytes
	return !isFence
}

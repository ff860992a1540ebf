package corpora

import (
	"fmt"
	"io"
	"strings"
)

// A dialect is a way to write a table as text.
type dialect struct {
	delimiter byte // '\n' for a table of one column
	quote     byte
	width     int // cells in a usual row
	declared  int // bytes of a leading "sep=" line
}

func (d dialect) name() string {
	name := map[byte]string{',': "CSV", ';': "CSV with semicolons", '|': "CSV with bars", '\t': "TSV", '\n': "table of one column"}[d.delimiter]
	if d.quote == '\'' {
		name += " in single quotes"
	}
	return name
}

// delimitedRecords are the rows of a CSV or TSV file.
type delimitedRecords struct {
	reader *Reader
	window *window
	splitter
}

func newRecords(r *Reader, w *window, d dialect) *delimitedRecords {
	w.drop(d.declared)
	t := &delimitedRecords{r, w, splitter{dialect: d, known: new(keys)}}
	// Lines with no quote are rows beyond doubt, wherever in the sample they are.
	lines := 0
	for line := range strings.Lines(w.buf) {
		if lines++; lines > sampleRows {
			break
		}
		if cells := strings.Split(strings.TrimSuffix(line, "\n"), string(d.delimiter)); len(cells) == d.width && strings.IndexByte(line, d.quote) < 0 {
			t.known.learn(cells)
		}
	}
	return t
}

func (t *delimitedRecords) atHand() bool {
	return !t.window.eager || strings.Contains(t.window.buf, "\n")
}

func (t *delimitedRecords) next() (record, error) {
	w := t.window
	for {
		if w.eof && w.buf == "" {
			return record{}, io.EOF
		}
		quoted := t.quoted
		size := t.split(w.buf, w.eof)
		if size == 0 {
			if err := w.more(); err != nil {
				return record{}, err
			}
			continue
		}
		row := record{cells: t.cells, line: w.line, deliberate: t.width < 2 && t.quoted > quoted}
		if _, err := w.take(size); err != nil {
			return record{}, err
		}
		if t.stray {
			// In a file that does quote its cells, a row that runs out is damage.
			if len(t.cells) < t.width || t.open && t.quoted > 0 && strings.TrimSpace(w.buf) == "" {
				return record{}, fmt.Errorf("line %d: a quote opens a cell and is never closed", row.line)
			}
			t.reader.warn("%s, line %d: a quote opens a cell and is never closed; it was read as text", w.path, row.line)
		}
		if t.width < 2 && t.quoted == 1 && quoted == 0 && w.line > row.line+1 && !strings.Contains(w.buf, "\n"+string(t.quote)) {
			t.reader.warn("%s: lines %d to %d lie between quotes, and were read as one document; if they are several, set Options.Format to lines", w.path, row.line, w.line-1)
		}
		// A blank line is no row, and nor is the fence round a pasted table.
		if only := cell(t.cells, 0); len(t.cells) > 1 || (t.width < 2 || only != "") && (!strings.HasPrefix(only, "```") || len(only) > 8) {
			return row, nil
		}
	}
}

func (r *Reader) readDelimited(e entry, w *window, format string) error {
	if err := w.sample(); err != nil {
		return err
	}
	d, _ := r.sniff(w, format)
	return r.readTable(e, d.name(), newRecords(r, w, d))
}

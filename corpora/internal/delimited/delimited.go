// Package delimited reads CSV, TSV and their kin. It finds the dialect and cuts the
// text into rows, and leaves the rest to package table.
package delimited

import (
	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

const (
	// anyDelimiter has the rarest in prose first, to win ties.
	anyDelimiter = "\t|;,"
	// oneColumn is the delimiter of a table that has none.
	oneColumn = '\n'
)

// A dialect is a way to write a table as text.
type dialect struct {
	delimiter byte
	quote     byte
	width     int // cells in a usual row
	preamble  int // bytes of a leading "sep=" line
}

var dialectNames = map[byte]string{
	',':       "CSV",
	';':       "CSV with semicolons",
	'|':       "CSV with bars",
	'\t':      "TSV",
	oneColumn: "table of one column",
}

func (d dialect) name() string {
	if d.quote == '\'' {
		return dialectNames[d.delimiter] + " in single quotes"
	}
	return dialectNames[d.delimiter]
}

// Read reads text that is known to be a table, whatever its delimiter.
func Read(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return readWith(anyDelimiter, in, w, out)
}

// ReadTSV is Read, but tries only tabs if the caller chose the format.
func ReadTSV(in *reading.Input, w *decode.Window, out *reading.Output) error {
	if in.Options.Format == "" {
		return Read(in, w, out)
	}
	return readWith("\t", in, w, out)
}

func readWith(delimiters string, in *reading.Input, w *decode.Window, out *reading.Output) error {
	if err := w.Sample(); err != nil {
		return err
	}
	s := sniffer{text: w.Text(), atEnd: w.AtEnd(), opts: &in.Options, knownTable: true}
	d, _ := s.sniff(delimiters)
	return readAs(d, in, w, out)
}

// ReadIfTable reads text of no known format if it is surely a table, or if the
// caller named its columns. Otherwise it takes nothing from the window.
func ReadIfTable(in *reading.Input, w *decode.Window, out *reading.Output) (isTable bool, err error) {
	if err := w.Sample(); err != nil {
		return false, err
	}
	s := sniffer{text: w.Text(), atEnd: w.AtEnd(), opts: &in.Options}
	d, sure := s.sniff(anyDelimiter)
	if !sure && len(in.Options.TextColumns) == 0 {
		return false, nil
	}
	return true, readAs(d, in, w, out)
}

func readAs(d dialect, in *reading.Input, w *decode.Window, out *reading.Output) error {
	w.Drop(d.preamble)
	return table.Read(in, table.Table{
		Format:       d.name(),
		Rows:         newRows(d, in.Path, w, &out.Notes),
		Width:        d.width,
		DecimalComma: d.delimiter == ';',
	}, out)
}

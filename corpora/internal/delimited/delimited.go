// Package delimited reads CSV, TSV and their kin.
//
//  1. Try each dialect on the opening of the text, and keep the best (sniff.go).
//  2. Cut the text into records and cells (splitter.go).
//  3. Where stray quotes have joined several rows, part them again (repair.go).
//  4. Give the rows to package table, which makes the documents (rows.go).
//
// Text that is valid RFC 4180, with rows of one width, is read exactly so. A stream
// cannot be known to be valid until it ends, so it is taken to be until it shows a
// fault. Only then are repairs and other dialects tried.
package delimited

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// Read reads text that is known to be a table, whatever its delimiter.
func Read(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return read(sniffer{delimiters: anyDelimiter, expected: ','}, in, w, out)
}

// ReadTSV is Read, but expects tabs, and tries nothing else if the caller chose the format.
func ReadTSV(in *reading.Input, w *decode.Window, out *reading.Output) error {
	s := sniffer{delimiters: anyDelimiter, expected: '\t'}
	if in.Options.Format != "" {
		s.delimiters = "\t"
	}
	return read(s, in, w, out)
}

func read(s sniffer, in *reading.Input, w *decode.Window, out *reading.Output) error {
	if err := s.sample(w, &in.Options); err != nil {
		return err
	}
	d, _ := s.sniff()
	w.Drop(s.preamble)
	return readAs(d, in, w, out)
}

// ReadIfTable reads text of no known format if it is surely a table, or if the
// caller named its columns. Otherwise it takes nothing from the window.
func ReadIfTable(in *reading.Input, w *decode.Window, out *reading.Output) (isTable bool, err error) {
	s := sniffer{delimiters: anyDelimiter}
	if err := s.sample(w, &in.Options); err != nil {
		return false, err
	}
	d, sure := s.sniff()
	if !sure && len(in.Options.TextColumns) == 0 {
		return false, nil
	}
	w.Drop(s.preamble)
	return true, readAs(d, in, w, out)
}

// OpensWebOfScience reports whether text opens a table from Web of Science, which
// comes as a .txt file.
func OpensWebOfScience(opening string, _ bool) bool {
	const mostTitles = 10 // lines that someone has put above the header
	for range mostTitles + 1 {
		line, rest, _ := strings.Cut(opening, "\n")
		if strings.Contains(line, "\t") && table.IsWebOfScience(strings.Split(line, "\t")) {
			return true
		}
		opening = rest
	}
	return false
}

func readAs(d dialect, in *reading.Input, w *decode.Window, out *reading.Output) error {
	return table.Read(in, table.Table{
		Format:       d.name(),
		Rows:         newRows(d, in.Path, w, &out.Notes),
		Width:        d.width,
		DecimalComma: d.delimiter == ';',
		Delimiter:    string(d.delimiter),
	}, out)
}

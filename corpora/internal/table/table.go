// Package table makes documents, or a matrix, from rows of cells in any format. [Read] has the steps:
//
//  1. Take the first rows as a sample (rows.go).
//  2. Find the header in it (header.go), which may be that of a known export (origin.go).
//  3. Note what each column holds (columns.go, values.go).
//  4. If the table is numbers, read it as a matrix (numbers.go).
//  5. Otherwise choose the columns of the text, the label and the id (layout.go).
//  6. Make a document of each row (emit.go), with its embedding if it has one (vectors.go).
package table

import (
	"slices"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// A Table is rows of cells that may have titles and a header above them.
type Table struct {
	Format       string // what a summary calls it
	Rows         Rows
	Width        int    // cells in a usual row, or 0 to find that out
	DecimalComma bool   // a comma in a number is the decimal mark
	Delimiter    string // between cells, if the format has one
}

// A body is a table below its header.
type body struct {
	Table
	names  []string   // nil if there is no header
	sample [][]string // the first of Rows
	origin origin
}

// Read finds a table's header and columns, and reads its rows.
func Read(in *reading.Input, t Table, out *reading.Output) error {
	sample, err := Sample(t.Rows)
	if err != nil || len(sample) == 0 {
		return err
	}
	b, err := belowHeader(t, sample, &in.Options, &out.Notes)
	if err != nil {
		return err
	}
	columns := profile(b.names, b.sample, b.Width)
	if isMatrix(columns, b.origin, &in.Options) {
		return offerMatrix(in, "numeric "+b.Format, out, func() (*reading.Matrix, error) {
			return readNumbers(in, b, &out.Notes)
		})
	}

	out.Formats.Add(b.Format)
	layout, err := findLayout(in, columns, b.origin, &out.Notes)
	if err != nil {
		return SkipOrFail(in, "table with no text", err, &out.Notes)
	}
	layout.delimiter = b.Delimiter
	textIsAGuess := in.Options.TextColumns == nil && !b.origin.isKnown() && !anyNamesText(b.names, nil)
	if textIsAGuess && mostlyNumbers(columns) {
		out.Warn(reading.About{Path: in.Path, Option: reading.OptionFormat},
			"%s is mostly numbers, but was read for its text; to cluster the numbers, set %v to %s",
			in.Path, reading.OptionFormat, MatrixFormat)
	}
	return Emit(in, layout, b.Rows, b.sample, out)
}

// SkipOrFail deals with a file that has no layout. It returns err if the caller
// asked for the file or for its columns, and otherwise counts the file as skipped.
func SkipOrFail(in *reading.Input, reason string, err error, notes *reading.Notes) error {
	if in.Named || len(in.Options.TextColumns) > 0 || in.Options.EmbeddingColumn != "" {
		return err
	}
	notes.Skip(reason)
	return nil
}

// belowHeader passes over the titles and the header of a table, whose first rows
// have been taken as the sample.
func belowHeader(t Table, sample []Row, opts *reading.Options, notes *reading.Notes) (body, error) {
	titles, hasHeader, err := locateHeader(sample, opts)
	if err != nil {
		return body{}, err
	}
	for range titles {
		notes.Skip("row above the table")
	}
	sample = sample[titles:]

	b := body{Table: t}
	if hasHeader {
		b.names = sample[0].Cells
		b.origin = originOf(b.names, cellsOf(sample[1:]))
		sample = sample[1+b.origin.subheaders:]
	} else {
		b.Format += " with no header"
	}
	if b.origin.isKnown() {
		b.Format += " from " + b.origin.name
	}
	b.Rows = &replay{sample: sample, Rows: t.Rows}
	b.sample = cellsOf(sample)
	if hasHeader && lacksCorner(b.names, b.sample) {
		b.names = append([]string{""}, b.names...)
		b.origin = originOf(b.names, nil) // Its columns have moved.
	}
	if b.Width == 0 {
		b.Width = UsualWidth(b.sample)
	}
	b.Width = max(b.Width, len(b.names))
	return b, nil
}

// locateHeader is findHeader, unless the caller has said where the header is.
func locateHeader(sample []Row, opts *reading.Options) (titles int, hasHeader bool, err error) {
	switch {
	case opts.HeaderLine < 0:
		return 0, false, nil
	case opts.HeaderLine == 0:
		titles, hasHeader = findHeader(cellsOf(sample), opts)
		return titles, hasHeader, nil
	}
	titles = slices.IndexFunc(sample, func(row Row) bool { return row.Line == opts.HeaderLine })
	if titles < 0 {
		return 0, false, fault.ForOption(reading.OptionHeaderLine,
			"%v is %d, but none of the table's opening rows starts there", reading.OptionHeaderLine, opts.HeaderLine)
	}
	return titles, true, nil
}

// mostlyNumbers reports whether three columns in four, and no fewer than three, are numeric.
func mostlyNumbers(columns []column) bool {
	const fewest = 3 // Two could be an id and a rating.
	threeQuarters := 3 * len(columns) / 4
	return len(filter(columns, column.isNumeric)) >= max(fewest, threeQuarters)
}

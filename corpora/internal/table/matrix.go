package table

import (
	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// MatrixFormat, as the option Format, has any table read for its numbers.
const MatrixFormat = "matrix"

const (
	minMatrixColumns = 2 // One column of numbers has nothing to cluster by.
	// A matrix may have a column of row names and one of labels, and more columns
	// that are not numbers only if each has over numericPerOther that are.
	namesAndLabels  = 2
	numericPerOther = 2
	// Beside more numbers than this, one column of prose only describes the rows.
	manyMatrixColumns = 30
)

// IsMarket reports whether text opens a Matrix Market file.
func IsMarket(opening string, _ bool) bool { return decode.HasPrefixFold(opening, "%%MatrixMarket") }

// ReadMarket passes on a Matrix Market file, unread.
func ReadMarket(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return offerMatrix(in, "Matrix Market", out, func() (*reading.Matrix, error) {
		return &reading.Matrix{Market: w}, nil
	})
}

// offerMatrix calls read only if the caller can use a matrix.
func offerMatrix(in *reading.Input, format string, out *reading.Output, read func() (*reading.Matrix, error)) error {
	if !in.MayBeMatrix {
		out.Skip(reading.MatrixNotAlone)
		return nil
	}
	if out.Matrix == nil {
		return reading.ErrNumbers
	}
	out.Formats.Add(format)
	m, err := read()
	if err != nil {
		return err
	}
	return out.Matrix(m)
}

func isMatrix(columns []column, from origin, opts *reading.Options) bool {
	if opts.Format == MatrixFormat {
		return true
	}
	wantsText := len(opts.TextColumns) > 0 || opts.EmbeddingColumn != ""
	return !wantsText && !from.isKnown() && holdsNumbers(columns)
}

// holdsNumbers reports whether the columns look like those of a matrix.
func holdsNumbers(columns []column) bool {
	var numeric, prose, other int
	for _, c := range columns {
		switch {
		case c.isWords() && NamesText(c.name, nil):
			return false
		case c.isNumeric():
			if !IsNamed(c.name, idNames, labelNames) {
				numeric++
			}
		case c.isWords() && c.recurs() && IsNamed(c.name, labelNames):
			other++
		case c.isProse():
			prose++
		case !c.isEmpty():
			other++
		}
	}
	if prose > 0 {
		return prose == 1 && numeric > manyMatrixColumns
	}
	fewOthers := other <= namesAndLabels || numeric > numericPerOther*other
	return numeric >= minMatrixColumns && fewOthers
}

package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// In a table of this many columns, phrases are surely the names of rows.
const wideTable = 8

var (
	totalNames   = []string{"total", "totals", "grandtotal", "sum"}
	errNoNumbers = errors.New("the table has no numbers")
)

// A numberReader gathers the rows of a table of numbers.
type numberReader struct {
	body
	in    *reading.Input
	notes *reading.Notes

	columns   []column
	id, label int      // or noColumn
	features  []column // those that hold the numbers

	matrix reading.Matrix
	values []float64
}

func readNumbers(in *reading.Input, b body, notes *reading.Notes) (*reading.Matrix, error) {
	if isScale(b.names) {
		notes.Warn(reading.About{Path: in.Path, Option: reading.OptionHeaderLine},
			"the first row is evenly spaced numbers, and was taken for the header; if it is data, set %v to none",
			reading.OptionHeaderLine)
	}
	width := max(UsualWidth(b.sample), len(b.names))
	r := &numberReader{body: b, in: in, notes: notes, columns: profile(b.names, b.sample, width)}
	if err := r.findRoles(); err != nil {
		return nil, err
	}
	r.describe()
	if err := r.readRows(); err != nil {
		return nil, err
	}
	return r.finish()
}

func (r *numberReader) findRoles() (err error) {
	opts := &r.in.Options
	r.id, err = findColumn(r.columns, opts.IDColumn, reading.OptionIDColumn)
	if err != nil {
		return err
	}
	r.label, err = findColumn(r.columns, opts.LabelColumn, reading.OptionLabelColumn)
	if err != nil {
		return err
	}
	if opts.LabelColumn == "" {
		r.label = first(r.columns, func(c column) bool { return c.index != r.id && labelsRows(c) })
	}
	if opts.IDColumn == "" {
		r.id = first(r.columns, func(c column) bool { return c.index != r.label && r.namesRows(c) })
	}
	r.features = filter(r.columns, func(c column) bool {
		padding := c.isEmpty() && c.name == ""
		return c.index != r.id && c.index != r.label && !padding
	})
	if !slices.ContainsFunc(r.features, func(c column) bool { return !c.isEmpty() }) {
		return errNoNumbers
	}
	return nil
}

func labelsRows(c column) bool {
	byName := IsNamed(c.name, labelNames) && !c.isDistinct() && c.fractions == 0
	byContent := c.numbers == 0 && c.holdsLabels()
	return byName || byContent
}

func (r *numberReader) namesRows(c column) bool {
	byName := IsNamed(c.name, idNames) || (endsInID(c.name) && c.holdsIDs())
	byContent := c.isWords() && c.numbers == 0
	underCorner := r.names != nil && c.name == ""
	byPlace := c.index == 0 && !c.isEmpty() && (!c.isNumeric() || underCorner)
	return byName || byContent || byPlace
}

func (r *numberReader) describe() {
	phrases := first(r.columns, func(c column) bool { return c.holdsPhrases() && !IsNamed(c.name, labelNames) })
	if phrases != noColumn && len(r.columns) < wideTable && r.in.Options.Format != MatrixFormat {
		r.notes.Warn(reading.About{Path: r.in.Path, Option: reading.OptionTextColumns},
			"the table was read as numbers; to cluster the words in %v, name it with %v",
			r.columns[phrases], reading.OptionTextColumns)
	}
	if r.id != noColumn {
		r.notes.Columns.Add("row names from " + r.columns[r.id].String())
	}
	if r.label != noColumn {
		r.notes.Columns.Add("labels from " + r.columns[r.label].String())
		r.notes.LabelsGuessed = r.in.Options.LabelColumn == "" && !IsNamed(r.columns[r.label].name, plainLabelNames)
	}
}

func (r *numberReader) readRows() error {
	for {
		row, err := r.Rows.Next()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		switch name := cell(row.Cells, r.id); {
		case IsBlank(row.Cells):
			r.notes.Skip("empty row")
		case IsNamed(name, totalNames):
			r.notes.Warn(reading.About{Path: r.in.Path, Line: row.Line},
				"line %d is named %q, so it was taken for a sum of the other rows and left out; rename it if it is not",
				row.Line, name)
		default:
			if err := r.add(row); err != nil {
				return reading.AboutLine(row.Line, err)
			}
		}
	}
}

func (r *numberReader) add(row Row) error {
	lastFeature := r.features[len(r.features)-1].index
	if len(row.Cells) <= lastFeature || hasSurplus(row.Cells, len(r.columns)) {
		return fmt.Errorf("line %d has %d cells, but the table has %d columns",
			row.Line, len(row.Cells), len(r.columns))
	}
	for _, c := range r.features {
		text := cell(row.Cells, c.index)
		value, ok := parseNumber(text, r.DecimalComma)
		if !ok {
			return fmt.Errorf("line %d, %v: %.30q is not a plain finite number", row.Line, c, text)
		}
		r.values = append(r.values, value)
	}
	// Cells are slices of a large buffer, which a name must not keep alive.
	if r.id != noColumn {
		r.matrix.RowNames = append(r.matrix.RowNames, strings.Clone(cell(row.Cells, r.id)))
	}
	if r.label != noColumn {
		r.matrix.Labels = append(r.matrix.Labels, strings.Clone(cell(row.Cells, r.label)))
	}
	return nil
}

func (r *numberReader) finish() (*reading.Matrix, error) {
	if len(r.values) == 0 {
		return nil, errNoNumbers
	}
	m := r.matrix // A copy, so that the caller does not keep the sample alive.
	m.Dense = mat.NewDense(len(r.values)/len(r.features), len(r.features), r.values)
	if r.names != nil {
		for _, c := range r.features {
			m.ColumnNames = append(m.ColumnNames, strings.Clone(c.name))
		}
	}
	return &m, nil
}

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

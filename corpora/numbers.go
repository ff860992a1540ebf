package corpora

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"
)

// A Matrix is an input that holds numbers. Either Market or Dense is set.
type Matrix struct {
	// Market is a Matrix Market file, unpacked and not yet read. It is valid
	// only during the call of [Options.Matrix].
	Market io.Reader
	// Dense is a table of numbers.
	Dense *mat.Dense
	// RowNames, ColumnNames and Labels are nil if the table has none.
	RowNames, ColumnNames, Labels []string
}

func (r *Reader) offerMatrix(e entry, format string, read func() (*Matrix, error)) error {
	if !e.sole && e.hold == nil {
		return r.skip("matrix of numbers, which must be the only input")
	}
	if r.opts.Matrix == nil {
		return errors.New("it holds numbers and not text")
	}
	r.saw(format)
	m, err := read()
	if err != nil {
		return err
	}
	return cmp.Or(r.opts.Matrix(m), errStopped)
}

// holdsNumbers reports whether a table is a matrix, with at most a column of row
// names and one of labels.
func holdsNumbers(columns []column) bool {
	var numeric, other, prose int
	for _, c := range columns {
		switch {
		case c.isWords() && isNamed(c.name, titleNames, bodyNames):
			return false
		case c.isNumeric():
			if !isNamed(c.name, idNames, labelNames) {
				numeric++
			}
		case c.isProse():
			prose++
		case c.count > 0:
			other++
		}
	}
	return numeric >= 2 && prose == 0 && (other <= 2 || numeric > 2*other) || numeric > 30 && prose == 1
}

func (r *Reader) readNumbers(names []string, sample [][]string, rows records, decimalComma bool) (*Matrix, error) {
	width := usualWidth(sample)
	if isScale(names) {
		r.warn("the first row is evenly spaced numbers, and was taken for the header; if it is data, set Options.HeaderLine to none")
	}
	columns := profile(names, sample, max(width, len(names)))
	id, label, err := r.namesAndLabels(columns, names != nil)
	if err != nil {
		return nil, err
	}
	m := &Matrix{}
	features := slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		return c.index == id || c.index == label || c.count == 0 && c.name == ""
	})
	for _, c := range features {
		if names != nil {
			m.ColumnNames = append(m.ColumnNames, strings.Clone(c.name))
		}
	}
	var values []float64
	for {
		row, err := rows.next()
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		} else if filled(row.cells) == 0 {
			_ = r.skip("empty row")
			continue
		} else if isNamed(cell(row.cells, id), []string{"total", "totals", "grandtotal", "sum"}) {
			r.warn("line %d is named %q, so it was taken for a sum of the other rows and left out", row.line, cell(row.cells, id))
			continue
		} else if len(row.cells) < len(columns) && len(row.cells) <= features[len(features)-1].index || filled(row.cells[min(len(columns), len(row.cells)):]) > 0 {
			return nil, fmt.Errorf("line %d has %d cells, but the table has %d columns", row.line, len(row.cells), len(columns))
		}
		for _, c := range features {
			v, ok := parseNumber(cell(row.cells, c.index), decimalComma)
			if !ok {
				return nil, fmt.Errorf("line %d, %v: %.30q is not a plain finite number", row.line, c, cell(row.cells, c.index))
			}
			values = append(values, v)
		}
		if id >= 0 {
			m.RowNames = append(m.RowNames, strings.Clone(cell(row.cells, id)))
		}
		if label >= 0 {
			m.Labels = append(m.Labels, strings.Clone(cell(row.cells, label)))
		}
	}
	if len(values) == 0 {
		return nil, errors.New("the table has no numbers")
	}
	m.Dense = mat.NewDense(len(values)/len(features), len(features), values)
	return m, nil
}

func (r *Reader) namesAndLabels(columns []column, header bool) (id, label int, err error) {
	if id, err = findColumn(columns, r.opts.IDColumn, "Options.IDColumn"); err != nil {
		return 0, 0, err
	}
	if label, err = findColumn(columns, r.opts.LabelColumn, "Options.LabelColumn"); err != nil {
		return 0, 0, err
	}
	if r.opts.LabelColumn == "" {
		label = first(columns, func(c column) bool {
			named := isNamed(c.name, labelNames) && c.distinct < c.count && c.fractions == 0
			return c.index != id && (named || c.numbers == 0 && c.holdsLabels())
		})
	}
	if r.opts.IDColumn == "" {
		id = first(columns, func(c column) bool {
			return c.index != label && (isNamed(c.name, idNames) || endsInID(c.name) && c.holdsIDs() || c.isWords() && c.numbers == 0 ||
				c.index == 0 && c.count > 0 && (!c.isNumeric() || header && c.name == ""))
		})
	}
	if !slices.ContainsFunc(columns, func(c column) bool { return c.index != id && c.index != label && c.count > 0 }) {
		return 0, 0, errors.New("the table has no numbers")
	}
	if at := slices.IndexFunc(columns, func(c column) bool { return c.isWords() && 2*c.spaced > c.count }); at >= 0 && len(columns) < 8 && r.opts.Format != "matrix" {
		r.warn("the table was read as numbers; to cluster the words in %v, name it with Options.TextColumns", columns[at])
	}
	if id >= 0 {
		note(&r.summary.Columns, "row names from "+columns[id].String())
	}
	if label >= 0 {
		note(&r.summary.Columns, "labels from "+columns[label].String())
	}
	return id, label, nil
}

// parseNumber takes a comma for the decimal mark only where semicolons part the
// cells. Thousands separators are ambiguous, and refused.
func parseNumber(s string, decimalComma bool) (float64, bool) {
	if decimalComma {
		s = strings.Replace(s, ",", ".", 1)
	}
	v, err := strconv.ParseFloat(strings.Replace(s, "−", "-", 1), 64)
	return v, err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}

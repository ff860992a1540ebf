package sparsealg

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// ReadMatrixMarket reads a Matrix Market file, which may be gzipped: real,
// integer or pattern values, in general, symmetric or skew-symmetric storage.
// A coordinate file gives a *sparse.CSR, with repeated entries summed, and an
// array file a *mat.Dense.
//
// Memory follows the entries that are really there, whatever the header says.
// Errors name the line.
func ReadMatrixMarket(r io.Reader) (mat.Matrix, error) {
	in := bufio.NewReader(r)
	r = in
	if magic, _ := in.Peek(2); string(magic) == "\x1f\x8b" {
		z, err := gzip.NewReader(in)
		if err != nil {
			return nil, err
		}
		r = z
	}
	p := &marketParser{lines: bufio.NewScanner(r)}
	p.lines.Buffer(nil, 1<<20)
	m, err := p.parse()
	if failed := p.lines.Err(); failed != nil {
		err = failed // The parser only saw the input end.
	}
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", max(p.line, 1), err)
	}
	return m, nil
}

type marketParser struct {
	lines  *bufio.Scanner
	line   int
	fields [][]byte

	array, pattern bool
	mirror         float64 // the factor of an entry's reflection, or 0 if there is none
}

// next loads the fields of the next line that is neither blank nor a comment.
func (p *marketParser) next() bool {
	for p.lines.Scan() {
		p.line++
		p.fields = slices.AppendSeq(p.fields[:0], bytes.FieldsSeq(bytes.TrimPrefix(p.lines.Bytes(), []byte("\ufeff"))))
		if len(p.fields) > 0 && (p.fields[0][0] != '%' || bytes.EqualFold(p.fields[0], []byte(banner))) {
			return true
		}
	}
	return false
}

const banner = "%%MatrixMarket"

func (p *marketParser) parse() (mat.Matrix, error) {
	if err := p.header(); err != nil {
		return nil, err
	}
	if !p.next() {
		return nil, errors.New("the file is cut short before the matrix's size")
	}
	if p.array && len(p.fields) != 2 || !p.array && len(p.fields) != 3 {
		return nil, errors.New("the size line must give the rows, the columns and, unless the file is an array, the entries")
	}
	rows, rowsErr := p.integer(0, "row count", 1, math.MaxInt32)
	cols, colsErr := p.integer(1, "column count", 1, math.MaxInt32)
	switch {
	case rowsErr != nil:
		return nil, rowsErr
	case colsErr != nil:
		return nil, colsErr
	case p.mirror != 0 && rows != cols:
		return nil, fmt.Errorf("a symmetric matrix must be square, not %d × %d", rows, cols)
	case p.array:
		return p.dense(rows, cols)
	}
	count, err := p.integer(2, "entry count", 0, math.MaxInt)
	if err != nil {
		return nil, err
	}
	return p.sparse(rows, cols, count)
}

func (p *marketParser) header() error {
	if !p.next() || len(p.fields) != 5 || !bytes.EqualFold(p.fields[0], []byte(banner)) || !bytes.EqualFold(p.fields[1], []byte("matrix")) {
		return fmt.Errorf("a Matrix Market file must begin %q", banner+" matrix FORMAT FIELD SYMMETRY")
	}
	word := func(i int) string { return strings.ToLower(string(p.fields[i])) }
	p.array, p.pattern = word(2) == "array", word(3) == "pattern"
	var known bool
	p.mirror, known = map[string]float64{"general": 0, "symmetric": 1, "skew-symmetric": -1}[word(4)]
	switch {
	case word(3) == "complex":
		return errors.New("the matrix holds complex values; only real, integer and pattern ones can be read")
	case !p.array && word(2) != "coordinate", p.array && p.pattern, !known,
		!slices.Contains([]string{"real", "double", "integer", "pattern"}, word(3)):
		return fmt.Errorf("cannot read a matrix of the kind %.60q", bytes.Join(p.fields[2:], []byte(" ")))
	}
	return nil
}

func (p *marketParser) integer(field int, what string, least, most int) (int, error) {
	n, err := strconv.Atoi(string(p.fields[field]))
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("the %s %.30q is out of range: it must be a whole number from %d to %d", what, p.fields[field], least, most)
	}
	return n, nil
}

// entries calls each for exactly count lines of the given number of indices and a value.
func (p *marketParser) entries(count, indices int, each func(value float64) error) error {
	want := indices + 1
	if p.pattern {
		want--
	}
	for done := range count {
		if !p.next() {
			return fmt.Errorf("the file is cut short after %d of its %d entries", done, count)
		} else if len(p.fields) != want {
			return fmt.Errorf("an entry has %d fields, not %d; the file may be cut short", len(p.fields), want)
		}
		value := 1.0
		if !p.pattern {
			var err error
			if value, err = strconv.ParseFloat(string(p.fields[indices]), 64); err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
				return fmt.Errorf("%.30q is not a finite number", p.fields[indices])
			}
		}
		if err := each(value); err != nil {
			return err
		}
	}
	if p.next() {
		return fmt.Errorf("there are more entries than the %d that the header promises", count)
	}
	return nil
}

func (p *marketParser) dense(rows, cols int) (mat.Matrix, error) {
	// Values come by columns, and only from the diagonal down if mirrored.
	count, skip := rows*cols, 0
	if p.mirror < 0 {
		skip = 1
	}
	if p.mirror != 0 {
		count = (rows - skip) * (rows - skip + 1) / 2
	}
	var values []float64
	if err := p.entries(count, 0, func(v float64) error { values = append(values, v); return nil }); err != nil {
		return nil, err
	}
	if p.mirror == 0 {
		return mat.DenseCopyOf(mat.NewDense(cols, rows, values).T()), nil
	}
	m := mat.NewDense(rows, cols, nil)
	for j := range cols {
		for i := j + skip; i < rows; i, values = i+1, values[1:] {
			m.Set(j, i, p.mirror*values[0])
			m.Set(i, j, values[0])
		}
	}
	return m, nil
}

func (p *marketParser) sparse(rows, cols, count int) (mat.Matrix, error) {
	list, sizeLine := &entryList{rows: rows, cols: cols}, p.line
	err := p.entries(count, 2, func(v float64) error {
		i, err := p.integer(0, "row index", 1, rows)
		if err != nil {
			return err
		}
		j, err := p.integer(1, "column index", 1, cols)
		if list.add(i-1, j-1, v); p.mirror != 0 && i != j {
			list.add(j-1, i-1, p.mirror*v)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	// Even an empty row or column takes memory, so the entries must justify them.
	if max(rows, cols) > 1<<22+16*count {
		p.line = sizeLine
		return nil, fmt.Errorf("a size of %d × %d is implausible for %d entries", rows, cols, count)
	}
	t, err := matrix.From(parallel.Background(), list)
	if err != nil {
		return nil, err
	}
	return matrix.Sparse(t).Export(), nil
}

// An entryList grows in blocks, so that growing never copies it.
type entryList struct {
	mat.Matrix // Only Dims and DoNonZero are ever called.
	rows, cols int
	blocks     [][]listed
}

type listed struct {
	i, j int32
	v    float64
}

func (l *entryList) add(i, j int, v float64) {
	if n := len(l.blocks); n == 0 || len(l.blocks[n-1]) == cap(l.blocks[n-1]) {
		l.blocks = append(l.blocks, make([]listed, 0, 4096))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, listed{int32(i), int32(j), v})
}

func (l *entryList) Dims() (rows, cols int) { return l.rows, l.cols }

func (l *entryList) DoNonZero(f func(i, j int, v float64)) {
	for _, block := range l.blocks {
		for _, e := range block {
			f(int(e.i), int(e.j), e.v)
		}
	}
}

// WriteMatrixMarket writes the non-zeros of m as a general real coordinate file,
// with digits enough to read every value back exactly.
func WriteMatrixMarket(w io.Writer, m mat.Matrix) error {
	t, err := matrix.From(parallel.Background(), m)
	if err != nil {
		return err
	}
	s, out := matrix.Sparse(t), bufio.NewWriter(w)
	fmt.Fprintf(out, "%s matrix coordinate real general\n%d %d %d\n", banner, s.Rows(), s.Cols, s.Len())
	var line []byte
	for i := range s.Rows() {
		idx, val := s.Row(i)
		for e, j := range idx {
			line = append(strconv.AppendInt(line[:0], int64(i+1), 10), ' ')
			line = append(strconv.AppendInt(line, int64(j+1), 10), ' ')
			line = append(strconv.AppendFloat(line, val[e], 'g', -1, 64), '\n')
			if _, err := out.Write(line); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

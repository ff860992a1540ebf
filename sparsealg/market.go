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

const (
	banner        = "%%MatrixMarket"
	gzipMagic     = "\x1f\x8b"
	byteOrderMark = "\ufeff"

	// maxLineBytes is far more than any comment needs, and stops a file with no
	// line ends from being read whole.
	maxLineBytes = 1 << 20
)

// ReadMatrixMarket reads a Matrix Market file, which may be gzipped: real,
// integer or pattern values, in general, symmetric or skew-symmetric storage.
// A coordinate file gives a *sparse.CSR, with repeated entries summed, and an
// array file a *mat.Dense.
//
// Memory follows the entries that are really there, whatever the header says.
// A fault in the file is an [*InputError], which has its line.
func ReadMatrixMarket(r io.Reader) (mat.Matrix, error) {
	if r == nil {
		return nil, errors.New("the reader is nil")
	}
	text, err := decompressed(r)
	if err != nil {
		return nil, &InputError{Err: err}
	}
	p := &marketParser{lines: bufio.NewScanner(text)}
	p.lines.Buffer(nil, maxLineBytes)
	m, err := p.parse()
	if readErr := p.lines.Err(); readErr != nil {
		err = readErr // The parser only saw the input end.
	}
	if err != nil {
		return nil, &InputError{Line: max(p.line, 1), Err: err}
	}
	return m, nil
}

// decompressed returns the contents of r, which may be gzipped.
func decompressed(r io.Reader) (io.Reader, error) {
	in := bufio.NewReader(r)
	magic, _ := in.Peek(len(gzipMagic)) // A reader that fails will fail the parser too.
	if string(magic) != gzipMagic {
		return in, nil
	}
	return gzip.NewReader(in)
}

type marketParser struct {
	marketHeader
	lines  *bufio.Scanner
	line   int      // the number of the current line, from 1
	fields [][]byte // of the current line
}

func (p *marketParser) parse() (mat.Matrix, error) {
	if err := p.readBanner(); err != nil {
		return nil, err
	}
	if err := p.readSize(); err != nil {
		return nil, err
	}
	if p.array {
		return p.readArray()
	}
	return p.readCoordinates()
}

// next loads the fields of the next line that is neither blank nor a comment.
func (p *marketParser) next() bool {
	for p.lines.Scan() {
		p.line++
		text := bytes.TrimPrefix(p.lines.Bytes(), []byte(byteOrderMark))
		p.fields = slices.AppendSeq(p.fields[:0], bytes.FieldsSeq(text))
		if len(p.fields) > 0 && !startsComment(p.fields[0]) {
			return true
		}
	}
	return false
}

func startsComment(field []byte) bool { return field[0] == '%' && !isWord(field, banner) }

func isWord(field []byte, word string) bool { return bytes.EqualFold(field, []byte(word)) }

// integer returns a field of the current line, which an error calls what.
func (p *marketParser) integer(field int, what string, least, most int) (int, error) {
	n, err := strconv.Atoi(string(p.fields[field]))
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("the %s %.30q is out of range: it must be a whole number from %d to %d",
			what, p.fields[field], least, most)
	}
	return n, nil
}

// A marketHeader is what the first two lines of a Matrix Market file say.
type marketHeader struct {
	array   bool    // every value is listed, without indices
	pattern bool    // indices are listed without values, which are 1
	mirror  float64 // the factor of an entry's reflection, or 0 if there is none

	rows, cols int
	count      int // of the entries that the file lists
}

const bannerForm = banner + " matrix FORMAT FIELD SYMMETRY"

// The kinds of file that can be read.
var (
	marketFormats = []string{"coordinate", "array"}
	marketFields  = []string{"real", "double", "integer", "pattern"}
	marketMirrors = map[string]float64{"general": 0, "symmetric": 1, "skew-symmetric": -1}
)

func (p *marketParser) readBanner() error {
	found := p.next()
	if !found || !isBanner(p.fields) {
		return fmt.Errorf("a Matrix Market file must begin %q", bannerForm)
	}
	kind := p.fields[2:]
	format := strings.ToLower(string(kind[0]))
	field := strings.ToLower(string(kind[1]))
	symmetry := strings.ToLower(string(kind[2]))
	if field == "complex" {
		return errors.New("the matrix holds complex values; only real, integer and pattern ones can be read")
	}

	mirror, knownSymmetry := marketMirrors[symmetry]
	p.mirror = mirror
	p.array = format == "array"
	p.pattern = field == "pattern"
	known := knownSymmetry && slices.Contains(marketFormats, format) && slices.Contains(marketFields, field)
	listsNothing := p.array && p.pattern
	if !known || listsNothing {
		return fmt.Errorf("cannot read a matrix of the kind %.60q", bytes.Join(kind, []byte(" ")))
	}
	return nil
}

func isBanner(fields [][]byte) bool {
	if len(fields) != len(strings.Fields(bannerForm)) {
		return false
	}
	return isWord(fields[0], banner) && isWord(fields[1], "matrix")
}

func (p *marketParser) readSize() (err error) {
	found := p.next()
	if !found {
		return errors.New("the file is cut short before the matrix's size")
	}
	want := 3
	if p.array {
		want = 2
	}
	if len(p.fields) != want {
		return errors.New("the size line must give the rows, the columns and, " +
			"unless the file is an array, the entries")
	}
	p.rows, err = p.integer(0, "row count", 1, math.MaxInt32)
	if err != nil {
		return err
	}
	p.cols, err = p.integer(1, "column count", 1, math.MaxInt32)
	if err != nil {
		return err
	}
	if p.mirror != 0 && p.rows != p.cols {
		return fmt.Errorf("a symmetric matrix must be square, not %d × %d", p.rows, p.cols)
	}
	if p.array {
		p.count = p.arrayCount()
		return nil
	}
	p.count, err = p.integer(2, "entry count", 0, math.MaxInt)
	return err
}

// arrayCount returns the number of values in an array file.
func (h *marketHeader) arrayCount() int {
	if h.mirror == 0 {
		return h.rows * h.cols
	}
	longest := h.rows - h.firstRow(0)
	return longest * (longest + 1) / 2
}

// firstRow returns where column j of a mirrored array starts: on the diagonal, or
// below it if the matrix is skew and the diagonal therefore zero.
func (h *marketHeader) firstRow(j int) int {
	if h.mirror < 0 {
		return j + 1
	}
	return j
}

// Even an empty row or column takes memory, so beyond a free allowance the entries
// must justify them.
const (
	freeSide     = 1 << 22
	sidePerEntry = 16
)

// eachEntry calls f for every entry's line, of which there must be as many as the
// header says.
func (p *marketParser) eachEntry(f func(value float64) error) error {
	for done := range p.count {
		found := p.next()
		if !found {
			return fmt.Errorf("the file is cut short after %d of its %d entries", done, p.count)
		}
		value, err := p.value()
		if err != nil {
			return err
		}
		if err := f(value); err != nil {
			return err
		}
	}
	surplus := p.next()
	if surplus {
		return fmt.Errorf("there are more entries than the %d that the header promises", p.count)
	}
	return nil
}

// entryFields returns the number of fields on an entry's line.
func (h *marketHeader) entryFields() int {
	switch {
	case h.array:
		return 1 // the value
	case h.pattern:
		return 2 // the row and the column
	}
	return 3
}

// value checks the number of fields on the current line, and returns its value.
func (p *marketParser) value() (float64, error) {
	want := p.entryFields()
	if len(p.fields) != want {
		return 0, fmt.Errorf("an entry has %d fields, not %d; the file may be cut short", len(p.fields), want)
	}
	if p.pattern {
		return 1, nil
	}
	text := p.fields[want-1]
	value, err := strconv.ParseFloat(string(text), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%.30q is not a finite number", text)
	}
	return value, nil
}

// readArray reads values that come a column at a time.
func (p *marketParser) readArray() (mat.Matrix, error) {
	var values []float64
	err := p.eachEntry(func(value float64) error {
		values = append(values, value)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if p.mirror == 0 {
		transposed := mat.NewDense(p.cols, p.rows, values)
		return mat.DenseCopyOf(transposed.T()), nil
	}
	m := mat.NewDense(p.rows, p.cols, nil)
	at := 0
	for j := range p.cols {
		for i := p.firstRow(j); i < p.rows; i++ {
			m.Set(j, i, p.mirror*values[at])
			m.Set(i, j, values[at])
			at++
		}
	}
	return m, nil
}

// readCoordinates reads entries that each give their row and column.
func (p *marketParser) readCoordinates() (mat.Matrix, error) {
	sizeLine := p.line
	list := &entryList{rows: p.rows, cols: p.cols}
	err := p.eachEntry(func(value float64) error { return p.addEntry(list, value) })
	if err != nil {
		return nil, err
	}
	if max(p.rows, p.cols) > freeSide+sidePerEntry*p.count {
		p.line = sizeLine
		return nil, fmt.Errorf("a size of %d × %d is implausible for %d entries", p.rows, p.cols, p.count)
	}
	t, err := matrix.From(parallel.Background(), list)
	if err != nil {
		return nil, err
	}
	return matrix.Sparse(t).Export(), nil
}

// addEntry adds the current line's entry to the list, with any reflection.
func (p *marketParser) addEntry(list *entryList, value float64) error {
	i, err := p.integer(0, "row index", 1, p.rows)
	if err != nil {
		return err
	}
	j, err := p.integer(1, "column index", 1, p.cols)
	if err != nil {
		return err
	}
	list.add(i-1, j-1, value)
	if p.mirror != 0 && i != j {
		list.add(j-1, i-1, p.mirror*value)
	}
	return nil
}

// entriesPerBlock makes a block 64 KB: little to waste on a small file.
const entriesPerBlock = 4096

// An entryList grows in blocks, so that growing never copies it.
type entryList struct {
	mat.Matrix // Only Dims and DoNonZero are ever called.
	rows, cols int
	blocks     [][]listed
	count      int
}

type listed struct {
	i, j int32
	v    float64
}

func (l *entryList) add(i, j int, v float64) {
	if l.count%entriesPerBlock == 0 {
		l.blocks = append(l.blocks, make([]listed, 0, entriesPerBlock))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, listed{i: int32(i), j: int32(j), v: v})
	l.count++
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
	if w == nil {
		return errors.New("the writer is nil")
	}
	t, err := matrix.From(parallel.Background(), m)
	if err != nil {
		return err
	}
	entries := matrix.Sparse(t)
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s matrix coordinate real general\n", banner)
	fmt.Fprintf(out, "%d %d %d\n", entries.Rows(), entries.Cols, entries.Len())
	var line []byte
	for i := range entries.Rows() {
		idx, val := entries.Row(i)
		for e, j := range idx {
			line = appendEntry(line[:0], i, int(j), val[e])
			if _, err := out.Write(line); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

// appendEntry appends an entry's line. The file counts from 1.
func appendEntry(line []byte, i, j int, value float64) []byte {
	line = strconv.AppendInt(line, int64(i+1), 10)
	line = append(line, ' ')
	line = strconv.AppendInt(line, int64(j+1), 10)
	line = append(line, ' ')
	line = strconv.AppendFloat(line, value, 'g', -1, 64)
	return append(line, '\n')
}

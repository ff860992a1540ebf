// Package npy streams the rows of a two-dimensional array in NumPy's .npy format.
//
// [NewReader] parses the header, which gives the shape and the type of number. [Reader.Next] then
// reads a block of rows at a time, and converts each row as it is asked for.
package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/internal/document"
)

// blockBytes are read at once. In Fortran's order that takes a read for each column.
const blockBytes = 4 << 20

// A Reader gives the rows of an array in order.
type Reader struct {
	header
	data io.ReaderAt
	next int // row

	block      []byte // the rows from first up to end, laid out as in the file
	first, end int
	numbers    []float64 // of the last row
}

// NewReader reads the header of a file, and checks that all its numbers are there.
func NewReader(data io.ReaderAt, size int64) (*Reader, error) {
	h, err := readHeader(io.NewSectionReader(data, 0, size))
	if err != nil {
		return nil, err
	}
	rowBytes := int64(h.width * h.size)
	held := (size - h.start) / rowBytes
	if held < int64(h.rows) {
		return nil, fmt.Errorf("the file is cut short: it has room for %d of its %d rows", held, h.rows)
	}
	if h.start+int64(h.rows)*rowBytes < size {
		return nil, fmt.Errorf("the file goes on after its %d rows, as when several arrays are saved into one; "+
			"join them with numpy.concatenate", h.rows)
	}
	return &Reader{header: h, data: data, numbers: make([]float64, h.width)}, nil
}

// Dims returns the shape of the array.
func (r *Reader) Dims() (rows, width int) { return r.rows, r.width }

// Next returns a new copy of the next row, or io.EOF.
func (r *Reader) Next() (*[]float32, error) {
	if r.next == r.rows {
		return nil, io.EOF
	}
	if r.next == r.end {
		if err := r.readBlock(); err != nil {
			return nil, err
		}
	}
	at := (r.next - r.first) * r.width
	step := 1
	if r.byColumns {
		at = r.next - r.first
		step = r.end - r.first
	}
	for d := range r.numbers {
		r.numbers[d] = r.decode(r.block[(at+d*step)*r.size:])
	}
	row := document.NewEmbedding(r.numbers)
	if row == nil {
		return nil, fmt.Errorf("row %d (index %d) holds NaN or infinity; zeros stand for no vector", r.next+1, r.next)
	}
	r.next++
	return row, nil
}

func (r *Reader) readBlock() error {
	rowBytes := r.width * r.size
	count := min(max(blockBytes/rowBytes, 1), r.rows-r.next)
	if r.block == nil {
		r.block = make([]byte, count*rowBytes)
	}
	r.block = r.block[:count*rowBytes]
	r.first = r.next
	r.end = r.next + count
	defer r.toLittleEndian(r.block)

	if !r.byColumns {
		return r.readAt(r.block, int64(r.first)*int64(r.width))
	}
	runBytes := count * r.size
	for d := range r.width {
		if err := r.readAt(r.block[d*runBytes:][:runBytes], int64(d)*int64(r.rows)+int64(r.first)); err != nil {
			return err
		}
	}
	return nil
}

// readAt fills dst with the numbers from the one at index on.
func (r *Reader) readAt(dst []byte, index int64) error {
	n, err := r.data.ReadAt(dst, r.start+index*int64(r.size))
	switch {
	case n == len(dst):
		return nil
	case err == io.EOF: // The file has shrunk.
		return io.ErrUnexpectedEOF
	}
	return err
}

// A file is the magic, two bytes of version, the header's length, the header, and then the
// numbers. The header is a Python dictionary, such as
//
//	{'descr': '<f4', 'fortran_order': False, 'shape': (1000, 384), }
//
// See https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html.

const (
	magic       = "\x93NUMPY"
	versionSize = 2
	lastVersion = 3
	// maxHeaderBytes is far more than any array of plain numbers needs.
	maxHeaderBytes = 1 << 16
	// maxWidth is far more than any encoder gives, and bounds the memory for a row.
	maxWidth = 1 << 20

	howToSave = `save it with numpy.save(path, numpy.asarray(vectors, dtype="float32"))`
)

var (
	errCutShort = errors.New("the file is cut short, inside its header")
	errHeader   = errors.New("the file's header is damaged")
	errPickled  = errors.New("the file holds pickled Python objects, and not an array of numbers; " + howToSave)
)

// A header says how the numbers are laid out.
type header struct {
	kind
	rows, width int
	byColumns   bool  // Fortran's order
	start       int64 // of the numbers
}

func readHeader(r io.Reader) (header, error) {
	opening := make([]byte, len(magic)+versionSize)
	n, err := io.ReadFull(r, opening)
	if !strings.HasPrefix(string(opening), magic[:min(n, len(magic))]) || n == 0 {
		return header{}, notNumPy(string(opening[:n]))
	}
	if err != nil {
		return header{}, errCutShort
	}
	version := opening[len(magic)]
	if version == 0 || version > lastVersion {
		return header{}, fmt.Errorf("the file has version %d of NumPy's format, which cannot be read", version)
	}

	var length [4]byte
	lengthSize := len(length)
	if version == 1 {
		lengthSize = 2
	}
	if _, err := io.ReadFull(r, length[:lengthSize]); err != nil {
		return header{}, errCutShort
	}
	size := binary.LittleEndian.Uint32(length[:])
	if size > maxHeaderBytes {
		return header{}, errHeader
	}
	dictionary := make([]byte, size)
	if _, err := io.ReadFull(r, dictionary); err != nil {
		return header{}, errCutShort
	}
	h, err := parseHeader(string(dictionary))
	h.start = int64(len(opening) + lengthSize + len(dictionary))
	return h, err
}

// notNumPy says what a file with this opening is instead.
func notNumPy(opening string) error {
	switch {
	case opening == "":
		return errors.New("the file is empty")
	case strings.HasPrefix(opening, "\x80"):
		return errPickled
	case strings.HasPrefix(opening, "PK"):
		return errors.New("the file is an archive, as from numpy.savez or torch.save, and not one array; " + howToSave)
	}
	return errors.New("the file is not in NumPy's .npy format; " + howToSave)
}

func parseHeader(dictionary string) (h header, err error) {
	descr, hasDescr := valueOf(dictionary, "descr", `['"](.*?)['"]`)
	order, hasOrder := valueOf(dictionary, "fortran_order", `(True|False)`)
	shape, hasShape := valueOf(dictionary, "shape", `\((.*?)\)`)
	if !hasOrder || !hasShape {
		return h, errHeader
	}
	if !hasDescr {
		return h, errors.New("the array has named fields, and not plain numbers; " + howToSave)
	}
	h.byColumns = order == "True"
	h.kind, err = kindOf(descr)
	if err != nil {
		return h, err
	}
	h.rows, h.width, err = parseShape(shape)
	return h, err
}

// valueOf returns the one group of a pattern that follows a key.
func valueOf(dictionary, key, pattern string) (value string, found bool) {
	match := regexp.MustCompile(`['"]` + key + `['"]\s*:\s*` + pattern).FindStringSubmatch(dictionary)
	if match == nil {
		return "", false
	}
	return match[1], true
}

func parseShape(shape string) (rows, width int, err error) {
	var sizes []int
	for _, field := range strings.Fields(strings.ReplaceAll(shape, ",", " ")) {
		size, err := strconv.Atoi(strings.TrimSuffix(field, "L")) // Python 2 wrote 384L.
		if err != nil || size < 0 {
			return 0, 0, errHeader
		}
		sizes = append(sizes, size)
	}
	if len(sizes) != 2 || sizes[1] == 0 {
		return 0, 0, fmt.Errorf("the array's shape is (%.60s), but it must have a row of numbers for each document",
			shape)
	}
	if sizes[1] > maxWidth {
		return 0, 0, fmt.Errorf("the array's rows have %d numbers, and the most is %d", sizes[1], maxWidth)
	}
	return sizes[0], sizes[1], nil
}

// A kind is a type of number, in one order of bytes.
type kind struct {
	size      int
	decode    func(littleEndian []byte) float64
	bigEndian bool
}

// kinds are by NumPy's codes. Unsigned bytes are left out, since they are most often
// packed bits.
var kinds = map[string]kind{
	"i1": {size: 1, decode: fromInt8},
	"f2": {size: 2, decode: fromFloat16},
	"f4": {size: 4, decode: fromFloat32},
	"f8": {size: 8, decode: fromFloat64},
}

func fromInt8(b []byte) float64    { return float64(int8(b[0])) }
func fromFloat16(b []byte) float64 { return float64(decode.Half(binary.LittleEndian.Uint16(b))) }
func fromFloat32(b []byte) float64 {
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(b)))
}
func fromFloat64(b []byte) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(b)) }

// kindOf reads a type such as "<f4".
func kindOf(descr string) (kind, error) {
	code := strings.TrimLeft(descr, "<>|=")
	if strings.HasPrefix(code, "O") {
		return kind{}, errPickled
	}
	k, known := kinds[code]
	if !known {
		return k, fmt.Errorf("the array's type is %.20q, and not float16, float32, float64 or int8; %s",
			descr, howToSave)
	}
	k.bigEndian = strings.HasPrefix(descr, ">")
	return k, nil
}

// toLittleEndian turns numbers round in place, if they are not so already.
func (k kind) toLittleEndian(data []byte) {
	if !k.bigEndian {
		return
	}
	for number := range slices.Chunk(data, k.size) {
		slices.Reverse(number)
	}
}

// Package npy streams the rows of a two-dimensional array in NumPy's .npy format.
package npy

import (
	"fmt"
	"io"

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

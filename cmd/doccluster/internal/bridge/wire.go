package bridge

import (
	"bufio"
	"encoding"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
)

const (
	lengthBytes = 8
	// longestPiece is more than any matrix, and keeps a stray input from passing for a length.
	longestPiece = 1 << 40
)

var errGarbled = errors.New("the input is not from the Python package")

type reader struct{ *bufio.Reader }

// piece returns io.EOF if the input has ended before it.
func (r reader) piece() ([]byte, error) {
	var length [lengthBytes]byte
	if _, err := io.ReadFull(r, length[:]); err != nil {
		return nil, err
	}
	size := binary.LittleEndian.Uint64(length[:])
	if size > longestPiece {
		return nil, errGarbled
	}
	data := make([]byte, size)
	_, err := io.ReadFull(r, data)
	return data, unexpected(err)
}

func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

// text mends the lone surrogates that Python's strings can hold.
func (r reader) text() (string, error) {
	data, err := r.piece()
	return strings.ToValidUTF8(string(data), "\uFFFD"), err
}

// numbers reads a piece of numbers that are each so many bytes.
func numbers[T any](r reader, size int, decode func([]byte) T) ([]T, error) {
	data, err := r.piece()
	values := make([]T, len(data)/size)
	for at := range values {
		values[at] = decode(data[at*size:])
	}
	return values, unexpected(err)
}

func (r reader) ints() ([]int, error) {
	return numbers(r, 8, func(b []byte) int { return int(binary.LittleEndian.Uint64(b)) })
}

func (r reader) doubles() ([]float64, error) {
	return numbers(r, 8, func(b []byte) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(b)) })
}

func (r reader) singles() ([]float32, error) {
	return numbers(r, 4, func(b []byte) float32 { return math.Float32frombits(binary.LittleEndian.Uint32(b)) })
}

// documents can be ranged over once. The id of each is its index.
func (c *call) documents() iter.Seq2[doccluster.Document, error] {
	return func(yield func(doccluster.Document, error) bool) {
		for index := 0; ; index++ {
			text, err := c.in.text()
			if err == io.EOF {
				return
			}
			d := doccluster.Document{ID: strconv.Itoa(index), Text: text}
			if err == nil {
				err = unexpected(c.readExtras(&d))
			}
			if !yield(d, err) || err != nil {
				return
			}
		}
	}
}

func (c *call) readExtras(d *doccluster.Document) (err error) {
	if c.Vectors {
		vector, err := c.in.singles()
		if err != nil {
			return err
		}
		d.Embedding = &vector
	}
	if c.Times || c.Groups {
		d.Row = new(doccluster.Row)
	}
	if c.Times {
		d.Row.TimeColumn = "times"
		d.Row.Time, err = c.in.text()
	}
	if c.Groups && err == nil {
		d.Row.GroupColumn = "group"
		d.Row.Group, err = c.in.text()
	}
	return err
}

// A shape says that a matrix follows: its values as float64 and, if it is sparse, then its
// columns and its rows' bounds as int64.
type shape struct {
	Rows, Cols int
	Sparse     bool
	Features   []string
}

func (c *call) matrix() (mat.Matrix, error) {
	rows, cols := c.Matrix.Rows, c.Matrix.Cols
	values, err := c.in.doubles()
	switch {
	case err != nil:
		return nil, err
	case rows < 1 || cols < 1:
		return nil, errGarbled
	case !c.Matrix.Sparse && len(values) != rows*cols:
		return nil, errGarbled
	case !c.Matrix.Sparse:
		return mat.NewDense(rows, cols, values), nil
	}
	columns, err := c.in.ints()
	if err != nil {
		return nil, err
	}
	bounds, err := c.in.ints()
	return sparse.NewCSR(rows, cols, bounds, columns, values), err // The library checks them.
}

// The kinds of piece in the output.
const (
	kindProgress = 'P' // a few words
	kindError    = 'E' // a message, which ends the output
	kindResult   = 'R' // JSON
	kindTerms    = 'T' // JSON of every selected term
	kindBlob     = 'B' // a model, a classifier, rounds or a tally
	kindPlaces   = 'A' // for some documents, each one's cluster and subtopic as int32 and score and confidence as float64
	kindAlso     = 'F' // before those, if they have further topics: a line of JSON for each
	kindScores   = 'S' // float64, by rows
	kindPage     = 'H'
)

// A writer keeps its first error for flush.
type writer struct {
	mu     sync.Mutex // Progress comes from other goroutines.
	buffer *bufio.Writer
}

func (w *writer) send(kind byte, data []byte) {
	w.mu.Lock()
	defer w.mu.Unlock()
	_, _ = w.buffer.Write(binary.LittleEndian.AppendUint64([]byte{kind}, uint64(len(data))))
	_, _ = w.buffer.Write(data)
}

func (w *writer) flush() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.buffer.Flush()
}

func (w *writer) progress(stage string, documents int) {
	if documents > 0 {
		stage = fmt.Sprintf("%s: %d documents", stage, documents)
	}
	w.send(kindProgress, []byte(stage))
	_ = w.flush()
}

func (w *writer) sendJSON(kind byte, v any) error {
	data, err := json.Marshal(v)
	w.send(kind, data)
	return err
}

func (w *writer) sendBlob(v encoding.BinaryMarshaler) error {
	data, err := v.MarshalBinary()
	w.send(kindBlob, data)
	return err
}

func (w *writer) sendPlaces(assignments []doccluster.Assignment) {
	var data, also []byte
	for _, a := range assignments {
		data = binary.LittleEndian.AppendUint32(data, uint32(a.Cluster))
		data = binary.LittleEndian.AppendUint32(data, uint32(a.Subtopic))
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(a.Score))
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(a.Confidence))
		if a.Also != (doccluster.Further{}) {
			ids, _ := a.Also.MarshalJSON() // They are only numbers.
			also = append(append(also, ids...), '\n')
		}
	}
	if also != nil {
		w.send(kindAlso, also)
	}
	w.send(kindPlaces, data)
}

func (w *writer) sendScores(scores *mat.Dense) {
	data, _ := binary.Append(nil, binary.LittleEndian, scores.RawMatrix().Data) // It fails only on other types.
	w.send(kindScores, data)
}

package bridge

import (
	"bufio"
	"encoding"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
)

// The kinds of piece in the output.
const (
	kindProgress = 'P' // a few words
	kindError    = 'E' // a message, which ends the output
	kindResult   = 'R' // JSON
	kindTerms    = 'T' // JSON of every selected term
	kindBlob     = 'B' // a model, a classifier, rounds or a tally
	kindPlaces   = 'A' // for some documents, each one's cluster and subtopic as int32 and score as float64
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
	var data []byte
	for _, a := range assignments {
		data = binary.LittleEndian.AppendUint32(data, uint32(a.Cluster))
		data = binary.LittleEndian.AppendUint32(data, uint32(a.Subtopic))
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(a.Score))
	}
	w.send(kindPlaces, data)
}

func (w *writer) sendScores(scores *mat.Dense) {
	data, _ := binary.Append(nil, binary.LittleEndian, scores.RawMatrix().Data) // It fails only on other types.
	w.send(kindScores, data)
}

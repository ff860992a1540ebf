package corpora

import (
	"bytes"
	"errors"
	"io"
	"time"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// pauseLength is longer than the gaps in a pipe from a busy program, and short
// enough that someone who types does not mind it.
const pauseLength = 500 * time.Millisecond

var errReaderExited = errors.New("the reader ended its goroutine")

// A pausingReader can tell whether its input has gone quiet.
type pausingReader struct {
	chunks chan []byte
	done   chan struct{}
	chunk  []byte // received, and not yet read

	// Why the input ended. They are set before chunks is closed.
	err      error
	panicked any
}

func newPausingReader(in io.Reader) *pausingReader {
	p := &pausingReader{chunks: make(chan []byte), done: make(chan struct{}), err: errReaderExited}
	go func() {
		defer close(p.chunks)
		defer func() { p.panicked = recover() }()
		p.err = p.pump(in)
	}()
	return p
}

// pump sends chunks until the input ends or p is closed.
func (p *pausingReader) pump(in io.Reader) error {
	buffer := make([]byte, decode.HeadSize)
	for {
		n, err := in.Read(buffer)
		if n > 0 {
			select {
			case p.chunks <- bytes.Clone(buffer[:n]):
			case <-p.done:
				return io.ErrClosedPipe
			}
		}
		if err != nil {
			return err
		}
	}
}

func (p *pausingReader) close() { close(p.done) }

// ready waits a moment for input, and reports whether Read would not block.
func (p *pausingReader) ready() bool {
	if len(p.chunk) > 0 {
		return true
	}
	select {
	case p.chunk = <-p.chunks:
		return true
	case <-time.After(pauseLength):
		return false
	}
}

// Read passes on a panic of the input, so that the caller can recover from it.
func (p *pausingReader) Read(b []byte) (int, error) {
	if len(p.chunk) == 0 {
		p.chunk = <-p.chunks
	}
	if p.chunk == nil {
		if p.panicked != nil {
			panic(p.panicked)
		}
		return 0, p.err
	}
	n := copy(b, p.chunk)
	p.chunk = p.chunk[n:]
	return n, nil
}

package corpora

import (
	"io"
	"time"
)

// A pausingReader can tell whether its input has gone quiet.
type pausingReader struct {
	chunks chan []byte
	done   chan struct{}
	chunk  []byte
	err    error // set before chunks is closed
}

func newPausingReader(in io.Reader) *pausingReader {
	p := &pausingReader{chunks: make(chan []byte), done: make(chan struct{})}
	go func() {
		defer close(p.chunks)
		for p.err == nil {
			chunk, n := make([]byte, headSize), 0
			if n, p.err = in.Read(chunk); n == 0 {
				continue
			}
			select {
			case p.chunks <- chunk[:n]:
			case <-p.done:
				return
			}
		}
	}()
	return p
}

func (p *pausingReader) close() { close(p.done) }

// ready waits a moment for input, and reports whether Read would not block.
func (p *pausingReader) ready() bool {
	if len(p.chunk) == 0 {
		select {
		case p.chunk = <-p.chunks:
		case <-time.After(500 * time.Millisecond):
			return false
		}
	}
	return true
}

func (p *pausingReader) Read(b []byte) (int, error) {
	if len(p.chunk) == 0 {
		if p.chunk = <-p.chunks; p.chunk == nil {
			return 0, p.err
		}
	}
	n := copy(b, p.chunk)
	p.chunk = p.chunk[n:]
	return n, nil
}

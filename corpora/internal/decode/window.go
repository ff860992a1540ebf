package decode

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// A format is judged by at least sampleBytes and sampleLines of text, unless the
// lines are so long as to pass maxSampleBytes.
const (
	sampleBytes    = HeadSize / 2
	sampleLines    = 30
	maxSampleBytes = 16 << 20
)

// A Window is a stretch of a file's text, as UTF-8 with "\n" line ends. Parsers
// slice what they need from it, and ask for more when it runs out.
type Window struct {
	text  string
	line  int
	atEnd bool

	decoder *Decoder
	path    string
	in      io.Reader
	chunk   []byte // for reading into
	pending []byte // read, but held back: half a character, or a CR
	raw     bool   // leave bytes that are not UTF-8, as the format names its own encodings

	ready  func() bool // waits a moment for input; nil unless the stream is read eagerly
	paused bool        // the stream has gone quiet at least once

	converted bool // from an encoding that holds for the whole file
}

// Text returns what has been read and not yet taken.
func (w *Window) Text() string { return w.text }

// Line returns the line, from 1, on which Text starts.
func (w *Window) Line() int { return w.line }

// AtEnd reports whether Text reaches the end of the file.
func (w *Window) AtEnd() bool { return w.atEnd }

// Done reports whether the whole file is known to have been taken. If it is not, there may
// still be no more: [Window.Await] finds out.
func (w *Window) Done() bool { return w.atEnd && w.text == "" }

// Paused reports whether the file is a stream that has gone quiet, now or before, so that a
// parser should judge by the text it has. Until then a stream is judged just as a file is.
// It may wait a moment to find out.
func (w *Window) Paused() bool {
	w.paused = w.paused || w.isQuiet()
	return w.paused
}

func (w *Window) isQuiet() bool { return w.ready != nil && !w.atEnd && !w.ready() }

// Overfull reports whether Text is longer than one document may be.
func (w *Window) Overfull() bool { return len(w.text) > w.decoder.maxBytes }

// Clean returns some of the file's bytes as valid UTF-8 with "\n" line ends. Only a
// format that decodes itself has need of it.
func (w *Window) Clean(b []byte) string { return unixLines(string(w.valid(b))) }

func (w *Window) valid(b []byte) []byte {
	repairs := &w.decoder.repairs
	b = repairs.valid(b)
	if repairs.odd > 0 && repairs.firstOdd == "" {
		repairs.firstOdd = w.path
	}
	return b
}

func (w *Window) add(chunk []byte) {
	if len(w.pending) > 0 {
		chunk = append(w.pending, chunk...)
	}
	whole := chunk
	if !w.atEnd {
		whole = whole[:wholeRunes(whole)]
		whole = bytes.TrimSuffix(whole, []byte("\r"))
	}
	w.pending = slices.Clone(chunk[len(whole):])
	if !w.raw {
		whole = w.valid(whole)
	}
	var text strings.Builder
	text.Grow(len(w.text) + len(whole))
	text.WriteString(w.text)
	text.Write(whole)
	w.text = unixLines(text.String())
}

// Await reads until Text is not empty, or returns io.EOF if the file ends first. An empty
// Text alone says nothing, since the end may show only at the next read.
func (w *Window) Await() error {
	for w.text == "" {
		if w.atEnd {
			return io.EOF
		}
		if err := w.Fill(); err != nil {
			return err
		}
	}
	return nil
}

// Peek returns the first n bytes of Text, or fewer if the file ends first.
func (w *Window) Peek(n int) (string, error) {
	for len(w.text) < n && !w.atEnd {
		if err := w.Fill(); err != nil {
			return "", err
		}
	}
	return w.text[:min(n, len(w.text))], nil
}

// Fill reads what is to be had at once or, if Text is already long, as much
// again, so that parsing it over from its start takes linear time in all.
func (w *Window) Fill() error {
	chunk := w.room()
	size := 0
	for size < len(chunk) && !w.atEnd {
		if size > 0 && w.shouldHandOver() {
			break
		}
		n, err := w.in.Read(chunk[size:])
		if err != nil && err != io.EOF {
			return err
		}
		size += n
		w.atEnd = err == io.EOF
	}
	w.add(chunk[:size])
	return nil
}

// shouldHandOver reports whether a stream's parser should have what Fill has read so far.
// While Text is long, that waits for a pause, since the parser starts over each time.
func (w *Window) shouldHandOver() bool {
	if len(w.text) < HeadSize {
		return w.ready != nil
	}
	return w.isQuiet()
}

// room returns a buffer for Fill. One of the usual size serves again.
func (w *Window) room() []byte {
	if len(w.text) > HeadSize {
		return make([]byte, len(w.text))
	}
	if w.chunk == nil {
		w.chunk = make([]byte, HeadSize)
	}
	return w.chunk
}

// More is Fill for when Text is one unfinished piece, and so under the limit on size.
func (w *Window) More() error {
	if w.Overfull() {
		return w.tooLarge()
	}
	return w.Fill()
}

func (w *Window) tooLarge() error {
	what := fmt.Sprintf("the document that starts on line %d", w.line)
	return reading.AboutLine(w.line, reading.TooLarge(what, w.decoder.maxBytes))
}

// Sample makes sure that Text holds enough lines to judge a format by.
func (w *Window) Sample() error {
	for !w.atEnd && !w.holdsSample() && !w.Paused() {
		if err := w.Fill(); err != nil {
			return err
		}
	}
	return nil
}

func (w *Window) holdsSample() bool {
	if len(w.text) >= min(maxSampleBytes, w.decoder.maxBytes) {
		return true
	}
	return len(w.text) >= sampleBytes && strings.Count(w.text, "\n") >= sampleLines
}

// Take removes the first n bytes, which are one piece of the text, and returns them.
func (w *Window) Take(n int) (string, error) {
	if n > w.decoder.maxBytes {
		return "", w.tooLarge()
	}
	piece := w.text[:n]
	w.Drop(n)
	return piece, nil
}

// Drop passes over the first n bytes.
func (w *Window) Drop(n int) {
	w.line += strings.Count(w.text[:n], "\n")
	w.text = w.text[n:]
}

// TakeLine takes the next line, with its "\n" if it has one. It returns io.EOF if
// there is none.
func (w *Window) TakeLine() (string, error) {
	for !w.Done() {
		if at := strings.IndexByte(w.text, '\n'); at >= 0 {
			return w.Take(at + 1)
		}
		if w.atEnd {
			return w.Take(len(w.text))
		}
		if err := w.More(); err != nil {
			return "", err
		}
	}
	return "", io.EOF
}

// TakeAll takes the rest of the text, as one piece.
func (w *Window) TakeAll() (string, error) {
	for !w.atEnd {
		if err := w.More(); err != nil {
			return "", err
		}
	}
	return w.Take(len(w.text))
}

// Read streams the rest of the text, and does not count its lines.
func (w *Window) Read(b []byte) (int, error) {
	if err := w.Await(); err != nil {
		return 0, err
	}
	n := copy(b, w.text)
	w.text = w.text[n:]
	return n, nil
}

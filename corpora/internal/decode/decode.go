// Package decode turns the bytes of a file into text.
//
//  1. [Decoder.Open] finds the encoding: from a byte-order mark or the caller (encoding.go), from
//     the look of UTF-16 (utf16.go), or from the text's own declaration (declared.go). It refuses a
//     file that is not text (binary.go).
//  2. Any other file is taken for UTF-8, and bytes that are not are read as Windows-1252
//     (repair.go).
//  3. A parser takes the text a piece at a time from a [Window] (window.go).
package decode

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// HeadSize is how much of a file its format and encoding are judged by. Most
// documents fit in it whole.
const HeadSize = 64 << 10

// ErrBinary is the error of a file that is not text.
var ErrBinary = errors.New("the file is not text")

// Content is a file's bytes, the first of which have been read.
type Content struct {
	Head []byte
	Rest io.Reader // nil if the head is all
}

// Reader returns all the bytes, from the first.
func (c Content) Reader() io.Reader {
	if c.Rest == nil {
		return bytes.NewReader(c.Head)
	}
	return io.MultiReader(bytes.NewReader(c.Head), c.Rest)
}

// A Source is a file to decode.
type Source struct {
	Content
	Path string
	// Ready is nil unless the file is a stream whose pauses should not be waited out. It waits
	// a moment for input, and reports whether there is some.
	Ready func() bool

	// IsBinary reports whether a head is that of something other than text.
	IsBinary func(head []byte) bool
	// DecodesItself reports whether text with this opening names the encodings of
	// its own parts, as mail does.
	DecodesItself func(opening string) bool
}

func (s Source) decodesItself() bool { return s.DecodesItself(unixLines(string(s.Head))) }

// A Decoder decodes the files of one pass, and judges its repairs over them all.
type Decoder struct {
	named    Charset
	maxBytes int
	notes    *reading.Notes
	repairs  repairs
}

// NewDecoder returns a Decoder that lists the encodings it meets in notes. It
// detects them if named is zero. No piece of a text may be longer than maxBytes.
func NewDecoder(named Charset, maxBytes int, notes *reading.Notes) *Decoder {
	return &Decoder{named: named, maxBytes: maxBytes, notes: notes}
}

// Open decodes the head of a file, or returns [ErrBinary].
func (d *Decoder) Open(s Source) (*Window, error) {
	charset, markSize := marked(s.Head)
	s.Head = s.Head[markSize:]
	if markSize == 0 {
		var isText bool
		charset, isText = d.unmarked(s)
		if !isText {
			return nil, ErrBinary
		}
	}
	w := &Window{decoder: d, path: s.Path, line: 1, ready: s.Ready}
	w.paused = s.Rest != nil && markSize+len(s.Head) < HeadSize // Only a pause cuts a head short.
	if charset.unproven {
		w.in = &lateDecoder{source: bufio.NewReader(s.Reader()), charset: charset, notes: d.notes}
		return w, w.Fill()
	}
	if charset.encoding != nil {
		d.notes.Encodings.Add(charset.name)
		return w, w.convert(s.Content, charset)
	}

	w.in = s.Rest
	w.atEnd = s.Rest == nil
	surelyUTF8 := w.atEnd && utf8.Valid(s.Head)
	w.raw = !surelyUTF8 && s.decodesItself()
	repairedBefore := d.repairs.bytes
	w.add(s.Head)
	if d.repairs.bytes == repairedBefore {
		d.notes.Encodings.Add(charset.name)
	}
	return w, nil
}

// convert has w read content in another encoding, and fills it from the head. That takes a
// stream several reads, as the converter gives a few kilobytes at a time.
func (w *Window) convert(c Content, charset Charset) error {
	head := bytes.NewReader(c.Head)
	source := io.Reader(head)
	if c.Rest != nil {
		source = io.MultiReader(head, c.Rest)
	}
	w.converted = true
	w.in = transform.NewReader(source, charset.encoding.NewDecoder())
	for {
		if err := w.Fill(); err != nil {
			return err
		}
		if w.ready == nil || w.atEnd || head.Len() == 0 || len(w.text) >= HeadSize {
			return nil
		}
	}
}

// unmarked returns the encoding of a file that has no byte-order mark.
func (d *Decoder) unmarked(s Source) (charset Charset, isText bool) {
	if d.named.encoding != nil {
		return d.named, true
	}
	if charset, ok := unmarkedUTF16(s.Head, s.IsBinary); ok {
		return charset, true
	}
	if s.IsBinary(s.Head) {
		return Charset{}, false
	}
	if charset, ok := declared(s.Content); ok && !s.decodesItself() {
		return charset, true
	}
	return plainUTF8, true
}

// Finish notes the repairs that the pass needed, and warns if they look wrong.
func (d *Decoder) Finish() {
	if d.repairs.bytes > 0 {
		d.notes.Encodings.Add("Windows-1252")
	}
	if d.repairs.lookWrong() {
		d.notes.Warn(reading.About{Path: d.repairs.firstOdd, Option: reading.OptionEncoding},
			"%s is not UTF-8, and looks wrong as Windows-1252; name its encoding with %v",
			d.repairs.firstOdd, reading.OptionEncoding)
	}
}

// Whole decodes a small file that is not one of the inputs. It heeds a byte-order
// mark, and keeps no account of repairs.
func Whole(data []byte) string {
	charset, markSize := marked(data)
	text := new(repairs).valid(charset.decode(data[markSize:]))
	return unixLines(string(text))
}

// HasPrefixFold is strings.HasPrefix in any case.
func HasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

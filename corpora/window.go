package corpora

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// A window is a stretch of an entry's text, as UTF-8 with "\n" line ends.
// Parsers slice what they need from buf, and ask for more when it runs out.
type window struct {
	buf  string
	line int  // of the start of buf, from 1
	eof  bool // buf reaches the end

	reader  *Reader
	path    string
	in      io.Reader
	pending []byte // read, but held back: half a character, or a CR
	raw     bool   // leave bytes that are not UTF-8, because mail names its own encodings
	eager   bool
}

// open decodes an entry's head, or says what kind of file it is if not text.
func (r *Reader) open(e entry, c content) (w *window, kind string, err error) {
	enc, name, size := marked(c.head)
	switch c.head = c.head[size:]; {
	case size > 0:
	case r.encoding != nil:
		enc, name = r.encoding, r.opts.Encoding
	default:
		if enc, name = unmarkedUTF16(c.head), "UTF-16"; enc != nil {
			break
		}
		if kind := binaryKind(c.head); kind != "" {
			return nil, kind, nil
		}
		if enc, name = declared(c.head); enc == nil || r.isMail(e, c.head) {
			enc, name = nil, "UTF-8"
		}
	}
	w = &window{reader: r, path: e.path, line: 1, in: c.rest, eof: c.rest == nil, eager: e.pause != nil}
	if enc == nil {
		w.raw = (c.rest != nil || !utf8.Valid(c.head)) && r.isMail(e, c.head)
		before := r.repairs.bytes
		if w.add(c.head); r.repairs.bytes == before {
			note(&r.summary.Encodings, name)
		}
		return w, "", nil
	}
	note(&r.summary.Encodings, name)
	w.in, w.eof = transform.NewReader(c.reader(), enc.NewDecoder()), false
	return w, "", w.fill()
}

func (r *Reader) isMail(e entry, head []byte) bool {
	format := r.opts.Format
	if format == "" {
		format = formatOf(e, &window{buf: unixLines(string(head))})
	}
	return format == "eml" || format == "mbox"
}

func (w *window) add(chunk []byte) {
	if len(w.pending) > 0 {
		chunk = append(w.pending, chunk...)
	}
	end := len(chunk)
	if !w.eof {
		if end = wholeRunes(chunk); end > 0 && chunk[end-1] == '\r' {
			end--
		}
	}
	if w.raw {
		w.buf += unixLines(string(chunk[:end]))
	} else {
		w.buf += w.decode(chunk[:end])
	}
	w.pending = append([]byte(nil), chunk[end:]...)
}

func (w *window) decode(b []byte) string {
	repairs := &w.reader.repairs
	text := repairs.clean(b)
	if repairs.odd > 0 && repairs.first == "" {
		repairs.first = w.path
	}
	return text
}

// more extends buf, which holds one unfinished piece of the text.
func (w *window) more() error {
	if len(w.buf) > w.reader.opts.MaxDocumentBytes {
		return w.tooLarge()
	}
	return w.fill()
}

func (w *window) tooLarge() error {
	return w.reader.tooLarge(fmt.Sprintf("the document that starts on line %d", w.line))
}

// fill reads what is to be had at once or, if buf is already long, as much
// again, so that parsing it over from its start takes linear time in all.
func (w *window) fill() error {
	chunk := make([]byte, max(headSize, len(w.buf)))
	least := len(chunk)
	if w.eager && len(w.buf) < headSize {
		least = 1
	}
	n := 0
	for n < least && !w.eof {
		got, err := w.in.Read(chunk[n:])
		if n, w.eof = n+got, err == io.EOF; err != nil && !w.eof {
			return err
		}
	}
	w.add(chunk[:n])
	return nil
}

// sample makes sure that buf holds enough lines to judge a format by.
func (w *window) sample() error {
	for !w.eof && !w.eager && len(w.buf) < min(16<<20, w.reader.opts.MaxDocumentBytes) && (len(w.buf) < headSize/2 || strings.Count(w.buf, "\n") < 30) {
		if err := w.fill(); err != nil {
			return err
		}
	}
	return nil
}

// take removes the first n bytes, which are one piece of the text, and returns them.
func (w *window) take(n int) (string, error) {
	if n > w.reader.opts.MaxDocumentBytes {
		return "", w.tooLarge()
	}
	return w.drop(n), nil
}

func (w *window) drop(n int) string {
	piece := w.buf[:n]
	w.buf, w.line = w.buf[n:], w.line+strings.Count(piece, "\n")
	return piece
}

// until takes the text up to and including the next sep, or else all the rest.
// It returns io.EOF if there is none.
func (w *window) until(sep string) (string, error) {
	for {
		if at := strings.Index(w.buf, sep); at >= 0 {
			return w.take(at + len(sep))
		} else if w.eof && w.buf == "" {
			return "", io.EOF
		} else if w.eof {
			return w.take(len(w.buf))
		} else if err := w.more(); err != nil {
			return "", err
		}
	}
}

// all takes the rest of the text.
func (w *window) all() (string, error) {
	for !w.eof {
		if err := w.more(); err != nil {
			return "", err
		}
	}
	return w.take(len(w.buf))
}

// Read streams the rest of the text.
func (w *window) Read(b []byte) (int, error) {
	for w.buf == "" {
		if w.eof {
			return 0, io.EOF
		} else if err := w.fill(); err != nil {
			return 0, err
		}
	}
	n := copy(b, w.buf)
	w.buf = w.buf[n:]
	return n, nil
}

package corpora

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"strconv"
	"strings"
)

// An entry is a file, or what a container holds in place of one.
type entry struct {
	path  string // for messages
	id    string
	name  string // whose extension hints at the format
	label string

	named bool // the caller asked for it, so it is an error if it cannot be read
	sole  bool // there is nothing else to read, so row numbers make ids
	lines bool // if it is plain text, each line is a document
	depth int  // containers round it

	file  *os.File       // if it is one
	pause *pausingReader // if it is a stream that should not be waited for
	hold  *holder        // if it is in an archive that may hold nothing else
}

func (e entry) extension() string { return strings.ToLower(path.Ext(e.name)) }

// rowID names the row, line or message with the given number.
func (e entry) rowID(number int) string {
	if e.sole {
		return strconv.Itoa(number)
	}
	return e.id + ":" + strconv.Itoa(number)
}

// headSize is how much of an entry its format and encoding are judged by. Most
// documents fit in it whole.
const headSize = 64 << 10

// content is an entry's bytes, the first of which have been read.
type content struct {
	head []byte
	rest io.Reader // nil if the head is all
}

func (c content) reader() io.Reader {
	if c.rest == nil {
		return bytes.NewReader(c.head)
	}
	return io.MultiReader(bytes.NewReader(c.head), c.rest)
}

// A located error already names its entry.
type located struct{ error }

func (l located) Unwrap() error { return l.error }

// read reads an entry of any kind.
func (r *Reader) read(e entry, in io.Reader) error {
	if len(r.spare) == 0 {
		r.spare = append(r.spare, make([]byte, headSize))
	}
	buffer := r.spare[len(r.spare)-1]
	r.spare = r.spare[:len(r.spare)-1]
	defer func() { r.spare = append(r.spare, buffer) }()

	c, err := readHead(in, buffer, e.pause)
	if err == nil {
		err = r.dispatch(e, c)
	}
	if _, ok := errors.AsType[located](err); err == nil || ok {
		return err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file is cut short")
	}
	return located{fmt.Errorf("%s: %w", e.path, err)}
}

func readHead(in io.Reader, buffer []byte, pause *pausingReader) (content, error) {
	n := 0
	for n < len(buffer) && (pause == nil || !bytes.ContainsAny(buffer[:n], "\r\n") || pause.ready()) {
		got, err := in.Read(buffer[n:])
		if n += got; err == io.EOF {
			return content{head: buffer[:n]}, nil
		} else if err != nil {
			return content{}, err
		}
	}
	return content{buffer[:n], in}, nil
}

func (r *Reader) dispatch(e entry, c content) error {
	if open := containerOf(e, c.head); open != nil {
		if e.depth++; e.depth > r.opts.MaxArchiveDepth {
			return fmt.Errorf("containers are nested more than %d deep; Options.MaxArchiveDepth raises the limit", r.opts.MaxArchiveDepth)
		}
		return open(r, e, c)
	}
	w, kind, err := r.open(e, c)
	if err != nil {
		return err
	} else if kind != "" {
		return r.unreadable(e, kind)
	}
	if hasPrefixFold(strings.TrimLeft(w.buf, " \t\n"), "%%MatrixMarket") || e.extension() == ".mtx" {
		return r.offerMatrix(e, "Matrix Market", func() (*Matrix, error) { return &Matrix{Market: w}, nil })
	}
	format := r.opts.Format
	if format == "" {
		format = formatOf(e, w)
	}
	switch format {
	case "json", "jsonl":
		return r.readJSON(e, w, format == "jsonl")
	case "csv", "tsv", "matrix":
		return r.readDelimited(e, w, format)
	case "xlsx":
		if r.opts.Format != "" {
			return r.unreadable(e, "file that is not an xlsx workbook")
		}
		return r.readDelimited(e, w, "csv") // Exports are often named so.
	case "mbox":
		return r.readMailbox(e, w)
	case "lines":
		return r.readLines(e, w)
	case "":
		return r.readPlain(e, w)
	}
	return r.readWhole(e, w, format)
}

// unreadable skips an entry, or refuses it if the caller asked for nothing else.
func (r *Reader) unreadable(e entry, what string) error {
	if e.named && e.sole {
		return fmt.Errorf("cannot read a %s", what)
	}
	return r.skip(what)
}

var extensions = map[string]string{
	".csv": "csv", ".tsv": "tsv", ".tab": "tsv", ".psv": "csv", ".xlsx": "xlsx", ".xls": "xlsx",
	".json": "json", ".jsonl": "jsonl", ".ndjson": "jsonl",
	".html": "html", ".htm": "html", ".xhtml": "html", ".md": "markdown", ".markdown": "markdown",
	".eml": "eml", ".mbox": "mbox",
}

// formatOf returns the format that an entry's name or opening shows, or "" for
// plain text, which may yet be a table.
func formatOf(e entry, w *window) string {
	if format := extensions[e.extension()]; format != "" {
		return format
	}
	opening := strings.TrimLeft(w.buf, " \t\n")
	firstLine, rest, _ := strings.Cut(opening, "\n")
	switch {
	case hasPrefixFold(opening, "<!doctype html"), hasPrefixFold(opening, "<html"),
		hasPrefixFold(opening, "<?xml") && strings.Contains(opening[:min(len(opening), 500)], "<html"):
		return "html"
	case looksLikeJSON(opening, e.named):
		return "json"
	case strings.HasPrefix(firstLine, "From ") && looksLikeMail(rest, false):
		return "mbox"
	case looksLikeMail(opening, true):
		return "eml"
	}
	return ""
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

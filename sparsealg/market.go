package sparsealg

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"
)

const (
	banner        = "%%MatrixMarket"
	gzipMagic     = "\x1f\x8b"
	byteOrderMark = "\ufeff"

	// maxLineBytes is far more than any comment needs, and stops a file with no
	// line ends from being read whole.
	maxLineBytes = 1 << 20
)

// ReadMatrixMarket reads a Matrix Market file, which may be gzipped: real,
// integer or pattern values, in general, symmetric or skew-symmetric storage.
// A coordinate file gives a *sparse.CSR, with repeated entries summed, and an
// array file a *mat.Dense.
//
// Memory follows the entries that are really there, whatever the header says.
// A fault in the file is an [*InputError], which has its line.
func ReadMatrixMarket(r io.Reader) (mat.Matrix, error) {
	if r == nil {
		return nil, errors.New("the reader is nil")
	}
	text, err := decompressed(r)
	if err != nil {
		return nil, &InputError{Err: err}
	}
	p := &marketParser{lines: bufio.NewScanner(text)}
	p.lines.Buffer(nil, maxLineBytes)
	m, err := p.parse()
	if readErr := p.lines.Err(); readErr != nil {
		err = readErr // The parser only saw the input end.
	}
	if err != nil {
		return nil, &InputError{Line: max(p.line, 1), Err: err}
	}
	return m, nil
}

// decompressed returns the contents of r, which may be gzipped.
func decompressed(r io.Reader) (io.Reader, error) {
	in := bufio.NewReader(r)
	magic, _ := in.Peek(len(gzipMagic)) // A reader that fails will fail the parser too.
	if string(magic) != gzipMagic {
		return in, nil
	}
	return gzip.NewReader(in)
}

type marketParser struct {
	marketHeader
	lines  *bufio.Scanner
	line   int      // the number of the current line, from 1
	fields [][]byte // of the current line
}

func (p *marketParser) parse() (mat.Matrix, error) {
	if err := p.readBanner(); err != nil {
		return nil, err
	}
	if err := p.readSize(); err != nil {
		return nil, err
	}
	if p.array {
		return p.readArray()
	}
	return p.readCoordinates()
}

// next loads the fields of the next line that is neither blank nor a comment.
func (p *marketParser) next() bool {
	for p.lines.Scan() {
		p.line++
		text := bytes.TrimPrefix(p.lines.Bytes(), []byte(byteOrderMark))
		p.fields = slices.AppendSeq(p.fields[:0], bytes.FieldsSeq(text))
		if len(p.fields) > 0 && !startsComment(p.fields[0]) {
			return true
		}
	}
	return false
}

func startsComment(field []byte) bool { return field[0] == '%' && !isWord(field, banner) }

func isWord(field []byte, word string) bool { return bytes.EqualFold(field, []byte(word)) }

// integer returns a field of the current line, which an error calls what.
func (p *marketParser) integer(field int, what string, least, most int) (int, error) {
	n, err := strconv.Atoi(string(p.fields[field]))
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("the %s %.30q is out of range: it must be a whole number from %d to %d",
			what, p.fields[field], least, most)
	}
	return n, nil
}

package office

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// maxDepth bounds the readers' recursion. A table in a table takes three levels,
	// and a text box about ten.
	maxDepth = 1000
	// maxNameBytes bounds what is kept of each open element. Real names have under 50.
	maxNameBytes = 1000
)

// A scanner walks down the elements of one part. After a fault it finds no more, and
// keeps the fault for [scanner.finish], so that readers need no check at each step.
type scanner struct {
	part    string
	root    string // the name of the outermost element
	source  *source
	decoder *xml.Decoder
	open    []xml.Name // the elements that the scanner is inside
	err     error
}

// An element is an opening tag.
type element struct {
	name  string
	attrs []xml.Attr
}

// attr returns the value of an attribute with any prefix, or "".
func (e element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

func newScanner(part string, in io.ReadCloser, maxText int) *scanner {
	s := &scanner{part: part, source: newSource(in, maxText)}
	s.decoder = xml.NewDecoder(s.source)
	s.decoder.CharsetReader = s.source.recode
	root, found := s.child(0)
	if !found {
		s.fail(errors.New("it holds no XML"))
	}
	s.root = root.name
	return s
}

func (s *scanner) close() { s.source.Close() }

// fail stops the scanner. Only the first fault is kept.
func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = fault.Errorf("%s: %w", s.part, err)
	}
}

// finish reads to the end, where the archive's checksum is tested, and returns the first fault.
func (s *scanner) finish() error {
	for s.token() != nil {
	}
	return s.err
}

func (s *scanner) depth() int { return len(s.open) }

// token returns nil at the end or after a fault. It takes raw tokens because the
// decoder's own record of elements and namespaces has no bound.
func (s *scanner) token() xml.Token {
	if s.err != nil {
		return nil
	}
	s.source.startToken()
	token, err := s.decoder.RawToken()
	if err == io.EOF && s.depth() == 0 {
		return nil
	}
	if err == io.EOF {
		err = errors.New("it is cut short")
	}
	if err != nil {
		s.fail(err)
		return nil
	}
	switch tag := token.(type) {
	case xml.StartElement:
		s.push(tag.Name)
	case xml.EndElement:
		s.pop(tag.Name)
	}
	if s.err != nil {
		return nil
	}
	return token
}

func (s *scanner) push(name xml.Name) {
	switch {
	case s.depth() == maxDepth:
		s.fail(fault.OverLimit("", maxDepth, "elements are nested more than %d deep", maxDepth))
	case len(name.Space)+len(name.Local) > maxNameBytes:
		s.fail(fault.OverLimit("", maxNameBytes, "an element's name is longer than %d bytes", maxNameBytes))
	default:
		s.open = append(s.open, name)
	}
}

func (s *scanner) pop(name xml.Name) {
	last := s.depth() - 1
	if last < 0 || s.open[last] != name {
		s.fail(fmt.Errorf("</%.40s> closes an element that is not open", name.Local))
		return
	}
	s.open = s.open[:last]
}

// child enters the next child of the element that is open at a depth, and passes over
// whatever is left of the child before. It returns false when that element ends.
func (s *scanner) child(depth int) (element, bool) {
	for s.depth() >= depth {
		token := s.token()
		if token == nil {
			break
		}
		if tag, opens := token.(xml.StartElement); opens && s.depth() == depth+1 {
			return element{name: tag.Name.Local, attrs: tag.Attr}, true
		}
	}
	return element{}, false
}

// children enters each child of the current element in turn.
func (s *scanner) children() iter.Seq[element] {
	depth := s.depth()
	return func(yield func(element) bool) {
		for {
			e, found := s.child(depth)
			if !found || !yield(e) {
				return
			}
		}
	}
}

// childrenNamed is [scanner.children] for those with one name.
func (s *scanner) childrenNamed(name string) iter.Seq[element] {
	return func(yield func(element) bool) {
		for e := range s.children() {
			if e.name == name && !yield(e) {
				return
			}
		}
	}
}

// enter goes into the next child with a name, or else to the end of the current element.
func (s *scanner) enter(name string) {
	for range s.childrenNamed(name) {
		return
	}
}

// appendText reads the current element to its end, and appends its characters to text.
func (s *scanner) appendText(text []byte) []byte {
	depth := s.depth()
	for s.depth() >= depth {
		switch token := s.token().(type) {
		case nil:
			return text
		case xml.CharData:
			text = append(text, token...)
		}
		if len(text) > s.source.maxText {
			s.fail(reading.TooLarge("a text", s.source.maxText))
		}
	}
	return text
}

// maxTagBytes leaves room for a drawing in an attribute. A tag of empty attributes
// takes some thirty times its size to decode.
const maxTagBytes = 4 << 20

// A source gives a part's bytes to an XML decoder, as UTF-8. The decoder holds each
// token whole, so the source refuses one that is too long.
type source struct {
	io.Closer
	in       *bufio.Reader
	maxText  int
	declared bool // an encoding has been named

	last  byte // that was read
	inTag bool // the current token is markup
	room  int  // bytes that the current token may yet take
}

func newSource(in io.ReadCloser, maxText int) *source {
	unmarked := transform.NewReader(in, unicode.BOMOverride(transform.Nop))
	return &source{Closer: in, in: bufio.NewReader(unmarked), maxText: maxText}
}

// recode obeys an XML declaration, as [encoding/xml.Decoder.CharsetReader].
func (s *source) recode(label string, _ io.Reader) (io.Reader, error) {
	if s.declared {
		return nil, errors.New("an encoding was declared already")
	}
	s.declared = true
	// The declaration could be read, so any UTF-16 has been decoded already.
	if strings.HasPrefix(strings.ToLower(label), "utf-16") {
		return s, nil
	}
	decoded, err := charset.NewReaderLabel(label, s.in)
	if err != nil {
		return nil, err
	}
	s.in = bufio.NewReader(decoded)
	return s, nil
}

// startToken is called before each token.
func (s *source) startToken() {
	// To find the end of a text, the decoder has taken the "<" that follows it.
	s.inTag = s.last == '<' || s.nextIs('<')
	s.room = s.maxText
	if s.inTag {
		s.room = maxTagBytes
	}
}

func (s *source) nextIs(c byte) bool {
	next, err := s.in.Peek(1)
	return err == nil && next[0] == c
}

func (s *source) ReadByte() (byte, error) {
	if s.room < 0 {
		return 0, s.tooLong()
	}
	s.room--
	c, err := s.in.ReadByte()
	s.last = c
	return c, err
}

// Read has no limit. The decoder calls only ReadByte.
func (s *source) Read(b []byte) (int, error) { return s.in.Read(b) }

func (s *source) tooLong() error {
	if s.inTag {
		return fault.OverLimit("", maxTagBytes, "a tag is longer than %d bytes", maxTagBytes)
	}
	return reading.TooLarge("a text", s.maxText)
}

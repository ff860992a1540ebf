package office

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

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

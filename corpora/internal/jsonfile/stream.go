package jsonfile

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// blanks has the byte-order mark, since files that were joined keep theirs.
	blanks = " \t\n\ufeff"
	// deepestNesting holds whatever the options say, since each level takes stack.
	// It is the limit of encoding/json.
	deepestNesting = 10_000
)

// A stream takes JSON from a file a value at a time, and steps into the arrays and
// objects that need not be held whole.
type stream struct {
	*decode.Window
	maxDepth int
	depth    int  // of the arrays and objects that have been stepped into
	lines    bool // a value that breaks off is a bad line, and not the start of a long one
}

// peek passes over blanks and returns the next byte, or 0 at the end.
func (s *stream) peek() (byte, error) {
	for {
		rest := strings.TrimLeft(s.Text(), blanks)
		s.Drop(len(s.Text()) - len(rest))
		if rest != "" {
			return rest[0], nil
		}
		if s.AtEnd() {
			return 0, nil
		}
		if err := s.Fill(); err != nil {
			return 0, err
		}
	}
}

// expect takes the next byte, which must be one of those allowed.
func (s *stream) expect(allowed string) (byte, error) {
	c, err := s.peek()
	if err != nil {
		return 0, err
	}
	if s.Done() {
		return 0, malformed(s.Line(), "the file is cut short")
	}
	if strings.IndexByte(allowed, c) < 0 {
		return 0, malformed(s.Line(), "%w", misplaced(s.Text(), "one of "+allowed))
	}
	s.Drop(1)
	return c, nil
}

// buffered returns the value that opens here without taking it, or "" if more must be
// read to reach its end.
func (s *stream) buffered() (value, error) {
	p := parser{text: s.Text(), room: min(s.maxDepth, deepestNesting)}
	v, err := p.value()
	switch {
	case err == errDeep:
		return "", s.tooDeep()
	case err == errShort && !s.AtEnd():
		return "", nil
	case err != nil:
		return "", s.syntaxError(p.at, err)
	}
	numberMayGoOn := p.at == len(p.text) && isDigit(v[len(v)-1]) && !s.AtEnd()
	if numberMayGoOn {
		return "", nil
	}
	return v, nil
}

// whole returns the value that opens here without taking it. It reads on to the value's end,
// or returns "" once that is too large for a document.
func (s *stream) whole() (value, error) {
	for {
		v, err := s.buffered()
		if v != "" || err != nil || s.Overfull() {
			return v, err
		}
		if err := s.Fill(); err != nil {
			return "", err
		}
	}
}

// take takes the next value, which must not be too large for a document.
func (s *stream) take() (value, error) {
	if _, err := s.peek(); err != nil {
		return "", err
	}
	v, err := s.whole()
	if err != nil {
		return "", err
	}
	if v == "" {
		return "", s.More() // It refuses, and names the limit.
	}
	_, err = s.Take(len(v))
	return v, err
}

// followed reports whether anything comes after v, which opens here. It waits for a slow
// stream, but does not read through blanks without end.
func (s *stream) followed(v value) (bool, error) {
	for {
		rest := strings.TrimLeft(s.Text()[len(v):], blanks)
		if rest != "" || s.AtEnd() || len(s.Text()) > len(v)+decode.HeadSize {
			return rest != "", nil
		}
		if err := s.Fill(); err != nil {
			return false, err
		}
	}
}

// items calls each to take every item of the array that opens here.
func (s *stream) items(each func() error) error { return s.enter(']', each) }

// members calls each to take every value of the object that opens here.
func (s *stream) members(each func(key string) error) error {
	return s.enter('}', func() error {
		key, err := s.take()
		if err != nil {
			return err
		}
		if !key.isString() {
			return malformed(s.Line(), "%.20q is not a key", key)
		}
		if _, err := s.expect(":"); err != nil {
			return err
		}
		if _, err := s.peek(); err != nil {
			return err
		}
		return each(key.text())
	})
}

func (s *stream) enter(closer byte, each func() error) error {
	if s.depth >= min(s.maxDepth, deepestNesting) {
		return s.tooDeep()
	}
	s.depth++
	defer func() { s.depth-- }()
	s.Drop(1)
	separators := "," + string(closer)
	for {
		c, err := s.peek()
		if err != nil {
			return err
		}
		if c == closer {
			s.Drop(1)
			return nil
		}
		if err := each(); err != nil {
			return err
		}
		c, err = s.expect(separators)
		if err != nil || c == closer {
			return err
		}
	}
}

func (s *stream) atArray() bool  { return strings.HasPrefix(s.Text(), "[") }
func (s *stream) atObject() bool { return strings.HasPrefix(s.Text(), "{") }

// skip checks the value that opens here, and drops it.
func (s *stream) skip() error {
	switch {
	case s.atArray():
		return s.items(s.skip)
	case s.atObject():
		return s.members(func(string) error { return s.skip() })
	}
	_, err := s.take()
	return err
}

// syntaxError places an error of syntax that showed at a byte of the window.
func (s *stream) syntaxError(at int, err error) error {
	before, after := s.Text()[:at], s.Text()[at:]
	metNextRecord := strings.HasSuffix(before, "\n") && strings.HasPrefix(after, "{")
	tookNextRecord := s.lines && strings.Contains(before, "\n{")
	if err == errShort || metNextRecord || tookNextRecord {
		return malformed(s.Line(), "%w", errShort)
	}
	return malformed(s.Line()+strings.Count(before, "\n"), "%w", err)
}

func (s *stream) tooDeep() error {
	if s.maxDepth > deepestNesting {
		err := fault.OverLimit("", deepestNesting, "the JSON is nested more than %d deep", deepestNesting)
		return reading.OnLine(s.Line(), err)
	}
	return reading.OnLine(s.Line(), fault.OverLimit(reading.OptionMaxJSONDepth, s.maxDepth,
		"the JSON is nested more than %d deep; %v raises the limit", s.maxDepth, reading.OptionMaxJSONDepth))
}

func malformed(line int, format string, args ...any) error {
	return reading.OnLine(line, fault.Errorf("malformed JSON: "+format, args...))
}

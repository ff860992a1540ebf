package jsonfile

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// blanks has the byte-order mark, since files that were joined keep theirs.
const blanks = " \t\n\ufeff"

// peek passes over blanks and returns the next byte, or 0 at the end.
func (s *scanner) peek() (byte, error) {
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
func (s *scanner) expect(allowed string) (byte, error) {
	c, err := s.peek()
	if err != nil {
		return 0, err
	}
	if s.Done() {
		return 0, malformed(s.Line(), "the file is cut short")
	}
	if strings.IndexByte(allowed, c) < 0 {
		return 0, malformed(s.Line(), "found %.1q where one of %s belongs", s.Text(), allowed)
	}
	s.Drop(1)
	return c, nil
}

// value takes the next value, undecoded, and returns the line on which it starts.
func (s *scanner) value() (raw string, line int, err error) {
	if _, err := s.peek(); err != nil {
		return "", 0, err
	}
	line = s.Line()
	for {
		text := s.Text()
		end, depth := valueEnd(text)
		if err := s.checkDepth(depth); err != nil {
			return "", 0, err
		}
		if end == 0 && s.lines {
			// Blame this line, and not wherever the brackets fail to match.
			end = max(strings.Index(text, "\n{"), 0)
		}
		if end > 0 || s.AtEnd() {
			raw, err = s.Take(cmp.Or(end, len(text)))
			return raw, line, err
		}
		if err := s.More(); err != nil {
			return "", 0, err
		}
	}
}

// key takes the next key of an object, and its colon.
func (s *scanner) key() (string, error) {
	raw, line, err := s.value()
	if err != nil {
		return "", err
	}
	key, err := strconv.Unquote(strings.ReplaceAll(raw, `\/`, "/"))
	if err != nil {
		return "", malformed(line, "%.20q is not a key", raw)
	}
	_, err = s.expect(":")
	return key, err
}

// items calls each for every item of the array or object that opens here.
func (s *scanner) items(closer byte, each func() error) error {
	s.Drop(1)
	separators := "," + string(closer)
	for {
		c, err := s.peek()
		if err != nil {
			return err
		}
		if c == closer { // Also after a trailing comma, which loses nothing.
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

func (s *scanner) checkDepth(depth int) error {
	limit := s.in.Options.MaxJSONDepth
	if depth <= limit {
		return nil
	}
	return reading.OnLine(s.Line(), fault.OverLimit(reading.OptionMaxJSONDepth, limit,
		"the JSON is nested more than %d deep; %v raises the limit", limit, reading.OptionMaxJSONDepth))
}

// valueEnd returns the length of the JSON value at the start of text, or 0 if
// it does not end there, and the deepest nesting seen. It matches brackets and
// quotes, and leaves the rest of the syntax to the decoder.
func valueEnd(text string) (end, deepest int) {
	depth := 0
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '"':
			at = stringEnd(text, at)
			if at < len(text) && (depth == 0 || text[at] == '\n') {
				return at + 1, deepest
			}
		case '{', '[':
			depth++
			deepest = max(deepest, depth)
		case '}', ']':
			if depth == 0 {
				return max(at, 1), deepest
			}
			depth--
			if depth == 0 {
				return at + 1, deepest
			}
		case ',', ':', ' ', '\t', '\n':
			if depth == 0 {
				return max(at, 1), deepest
			}
		}
	}
	return 0, deepest
}

// stringEnd returns the quote that closes the one at open, or the line end that
// breaks the string off. If there is neither, the result is beyond the text.
func stringEnd(text string, open int) int {
	at := open + 1
	for at < len(text) && text[at] != '"' && text[at] != '\n' {
		if text[at] == '\\' {
			at++
		}
		at++
	}
	return at
}

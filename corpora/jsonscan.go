package corpora

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// A jsonScanner finds the records in JSON Lines, in an array, or in an array
// under a key, without holding more than one of them.
type jsonScanner struct {
	*window
	lines bool // every value at the top is a record
	yield func(fields, error) bool
	key   string // under which the records were found
}

func (s *jsonScanner) records() iter.Seq2[fields, error] {
	return func(yield func(fields, error) bool) {
		s.yield = yield
		if err := s.scan(); err != nil && err != errStopped {
			yield(fields{}, err)
		}
	}
}

func (s *jsonScanner) scan() error {
	for first := true; ; first = false {
		c, err := s.peek()
		switch {
		case err != nil || c == 0 && s.buf == "":
			return err
		case first && c == '[' && !s.followed():
			err = s.array()
		case first && c == '{' && !s.followed():
			err = s.onlyObject()
		default:
			s.lines = true
			err = s.record()
		}
		if err != nil {
			return err
		}
	}
}

// onlyObject reads a file that is one object: a table, a record, or a wrapper
// round an array of records. Only the last can be read without holding it all.
func (s *jsonScanner) onlyObject() error {
	end, depth := valueEnd(s.buf)
	for limit := s.reader.opts.MaxDocumentBytes; end == 0 && !s.eof && len(s.buf) <= limit && depth <= s.reader.opts.MaxJSONDepth; end, depth = valueEnd(s.buf) {
		if err := s.fill(); err != nil {
			return err
		}
	}
	if depth > s.reader.opts.MaxJSONDepth {
		return s.tooDeep()
	}
	if records := s.reader.gridRecords(s.buf[:end], s.line); records != nil {
		for _, f := range records {
			if !s.yield(f, nil) {
				return errStopped
			}
		}
		s.drop(end)
		return nil
	}
	if end > 0 && s.isRecord(s.buf[:end]) {
		return s.record()
	}
	if err := s.wrapper("", 1); err != nil || s.key != "" {
		return err
	}
	return errors.New("the JSON object has neither a field named as text nor an array of records; name the field with Options.TextColumns")
}

// followed reports whether the first value has others after it, as in JSON Lines.
func (s *jsonScanner) followed() bool {
	end, _ := valueEnd(s.buf)
	if end == 0 {
		// A line that breaks off is a bad record if the next one starts another.
		_, rest, _ := strings.Cut(s.buf, "\n")
		return s.buf[0] == '{' && (s.lines || strings.HasPrefix(rest, "{"))
	}
	return strings.TrimSpace(s.buf[end:]) != "" || s.eager && !s.eof && s.buf[0] == '{'
}

// isRecord reports whether the only object is itself a document, or at least
// holds no array of them.
func (s *jsonScanner) isRecord(raw string) bool {
	return !strings.Contains(raw, "[") || slices.ContainsFunc(membersOf([]byte(raw)), func(m member) bool {
		wanted := slices.ContainsFunc(s.reader.opts.TextColumns, func(path string) bool { return asked(m.key, strings.Split(path, ".")[0]) })
		return m.value[0] == '"' && isNamed(m.key, []string{"text", "body", "content", "abstract"}) || wanted && m.value[0] != '['
	})
}

// peek passes over blanks and returns the next byte, or 0 at the end.
func (s *jsonScanner) peek() (byte, error) {
	for {
		s.drop(len(s.buf) - len(strings.TrimLeft(s.buf, " \t\n\ufeff")))
		if s.buf != "" {
			return s.buf[0], nil
		} else if s.eof {
			return 0, nil
		} else if err := s.fill(); err != nil {
			return 0, err
		}
	}
}

// expect takes the next byte, which must be one of those allowed.
func (s *jsonScanner) expect(allowed string) (byte, error) {
	c, err := s.peek()
	if err != nil {
		return 0, err
	} else if s.buf == "" {
		return 0, fmt.Errorf("line %d: malformed JSON: the file is cut short", s.line)
	} else if strings.IndexByte(allowed, c) < 0 {
		return 0, fmt.Errorf("line %d: malformed JSON: found %.1q where one of %s belongs", s.line, s.buf, allowed)
	}
	s.drop(1)
	return c, nil
}

// value takes the next value, undecoded.
func (s *jsonScanner) value() (raw string, line int, err error) {
	if _, err := s.peek(); err != nil {
		return "", 0, err
	}
	for line = s.line; ; {
		end, depth := valueEnd(s.buf)
		if depth > s.reader.opts.MaxJSONDepth {
			return "", 0, s.tooDeep()
		}
		if end == 0 && s.lines {
			// Blame this line, and not wherever the brackets fail to match.
			end = max(strings.Index(s.buf, "\n{"), 0)
		}
		if end > 0 || s.eof {
			raw, err = s.take(cmp.Or(end, len(s.buf)))
			return raw, line, err
		}
		if err := s.more(); err != nil {
			return "", 0, err
		}
	}
}

func (s *jsonScanner) tooDeep() error {
	return fmt.Errorf("line %d: the JSON is nested more than %d deep; Options.MaxJSONDepth raises the limit", s.line, s.reader.opts.MaxJSONDepth)
}

func (s *jsonScanner) record() error {
	raw, line, err := s.value()
	if err != nil {
		return err
	}
	f, err := parseRecord(raw, line)
	if err == nil && !s.yield(f, nil) {
		return errStopped
	}
	return err
}

// items calls each for every item of the array or object that opens here.
func (s *jsonScanner) items(closer byte, each func() error) error {
	s.drop(1)
	for {
		if c, err := s.peek(); err != nil {
			return err
		} else if c == closer { // Also after a trailing comma, which loses nothing.
			s.drop(1)
			return nil
		}
		if err := each(); err != nil {
			return err
		}
		if c, err := s.expect("," + string(closer)); err != nil || c == closer {
			return err
		}
	}
}

func (s *jsonScanner) array() error { return s.items(']', s.record) }

// wrapper looks through an object for its array of records.
func (s *jsonScanner) wrapper(path string, depth int) error {
	if depth > s.reader.opts.MaxJSONDepth {
		return s.tooDeep()
	}
	return s.items('}', func() error {
		raw, line, err := s.value()
		if err != nil {
			return err
		}
		key, err := strconv.Unquote(strings.ReplaceAll(raw, `\/`, "/"))
		if err != nil {
			return fmt.Errorf("line %d: malformed JSON: %.20q is not a key", line, raw)
		}
		if _, err := s.expect(":"); err != nil {
			return err
		}
		c, err := s.peek()
		if err == nil && len(s.buf) < headSize/2 && !s.eof {
			err = s.fill()
		}
		switch {
		case err != nil:
			return err
		case c == '{':
			return s.wrapper(path+key+".", depth+1)
		case c == '[' && s.holdsRecords() && s.key == "":
			s.key = "." + path + key
			note(&s.reader.summary.Columns, fmt.Sprintf("records under %.40q", path+key))
			return s.array()
		case c == '[' && s.holdsRecords():
			s.reader.warn("%s: the records under %.40q were read, and those under %.40q were not", s.path, s.key[1:], path+key)
			return s.items(']', s.pass)
		}
		return s.pass()
	})
}

func (s *jsonScanner) pass() error {
	raw, line, err := s.value()
	if err == nil {
		_, err = parseRecord(raw, line)
	}
	return err
}

// holdsRecords reports whether the array that opens here has text in it, unlike
// a list of tags, links or column names.
func (s *jsonScanner) holdsRecords() bool {
	end, depth := valueEnd(s.buf)
	if end == 0 || end > headSize || depth > s.reader.opts.MaxJSONDepth {
		return true // It is long, or will be refused.
	}
	f, _ := parseRecord(s.buf[:end], s.line)
	for path, value := range f.values {
		if countWords(value) >= 3 || s.reader.namesText(leafOf(path)) {
			return true
		}
	}
	return false
}

// valueEnd returns the length of the JSON value at the start of text, or 0 if
// it does not end there, and the deepest nesting seen. It matches brackets and
// quotes, and leaves the rest of the syntax to the decoder.
func valueEnd(text string) (end, deepest int) {
	depth := 0
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '"':
			for at++; at < len(text) && text[at] != '"' && text[at] != '\n'; at++ {
				if text[at] == '\\' {
					at++
				}
			}
			if at < len(text) && (depth == 0 || text[at] == '\n') {
				return at + 1, deepest
			}
		case '{', '[':
			depth++
			deepest = max(deepest, depth)
		case '}', ']':
			if depth == 0 {
				return max(at, 1), deepest
			} else if depth--; depth == 0 {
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

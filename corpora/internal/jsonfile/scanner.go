package jsonfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// deepestWrapper holds whatever the options say, since each level takes stack.
	// It is the limit of encoding/json.
	deepestWrapper = 10_000
	// lookahead is how much of a value should be in sight before it is judged.
	lookahead = decode.HeadSize / 2
	// longArray is more bytes than a list of tags, links or column names has.
	longArray = decode.HeadSize
)

// errStopped unwinds a scan whose consumer wants no more.
var errStopped = errors.New("stopped")

// A scanner finds the records in JSON Lines, in an array, or in an array under a
// key, without holding more than one of them.
type scanner struct {
	*decode.Window
	in    *reading.Input
	notes *reading.Notes
	yield func(record, error) bool

	lines bool // every value at the top is a record

	unwrapped   bool   // an array of records has been found under a key
	recordsPath string // and this is its path
}

// records is the sequence of the file's records. It ends at the first error.
func (s *scanner) records(yield func(record, error) bool) {
	s.yield = yield
	if err := s.scan(); err != nil && err != errStopped {
		yield(record{}, err)
	}
}

func (s *scanner) send(rec record) error {
	if !s.yield(rec, nil) {
		return errStopped
	}
	return nil
}

func (s *scanner) scan() error {
	for first := true; ; first = false {
		c, err := s.peek()
		if err != nil || s.Done() {
			return err
		}
		switch {
		case first && c == '[' && !s.followed():
			err = s.items(']', s.record)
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

// followed reports whether the first value has others after it, as in JSON Lines.
func (s *scanner) followed() bool {
	text := s.Text()
	isObject := text[0] == '{'
	end, _ := valueEnd(text)
	if end == 0 {
		// A line that breaks off is a bad record if the next one starts another.
		_, rest, _ := strings.Cut(text, "\n")
		return isObject && (s.lines || strings.HasPrefix(rest, "{"))
	}
	moreMayCome := s.Eager() && !s.AtEnd()
	return strings.TrimSpace(text[end:]) != "" || (isObject && moreMayCome)
}

// record sends the next value.
func (s *scanner) record() error {
	rec, err := s.parse()
	if err != nil {
		return err
	}
	return s.send(rec)
}

// pass checks the next value, and drops it.
func (s *scanner) pass() error {
	_, err := s.parse()
	return err
}

func (s *scanner) parse() (record, error) {
	raw, line, err := s.value()
	if err != nil {
		return record{}, err
	}
	return parseRecord(raw, line)
}

// onlyObject reads a file that is one object: a table, a record, or a wrapper
// round an array of records. Only the last can be read without holding it all.
func (s *scanner) onlyObject() error {
	object, err := s.wholeObject()
	if err != nil {
		return err
	}
	wanted := s.in.Options.TextColumns
	if records := gridRecords(object, s.Line(), wanted); records != nil {
		for _, rec := range records {
			if err := s.send(rec); err != nil {
				return err
			}
		}
		s.Drop(len(object))
		return nil
	}
	if object != "" && isRecord(object, wanted) {
		return s.record()
	}
	if err := s.wrapper("", 1); err != nil || s.unwrapped {
		return err
	}
	return fault.ForOption(reading.OptionTextColumns,
		"the JSON object has neither a field named as text nor an array of records; name the field with %v",
		reading.OptionTextColumns)
}

// wholeObject returns the object that opens here without taking it, or "" if it is
// too large or never ends.
func (s *scanner) wholeObject() (string, error) {
	for {
		end, depth := valueEnd(s.Text())
		if err := s.checkDepth(depth); err != nil {
			return "", err
		}
		if end > 0 || s.AtEnd() || s.Overfull() {
			return s.Text()[:end], nil
		}
		if err := s.Fill(); err != nil {
			return "", err
		}
	}
}

// documentKeys are fewer than the names of text columns, since a wrapper may well
// have a "title" or a "description" of its own.
var documentKeys = []string{"text", "body", "content", "abstract"}

// isRecord reports whether the only object is itself a document, or at least
// holds no array of them.
func isRecord(object string, wanted []string) bool {
	if !strings.Contains(object, "[") {
		return true
	}
	return slices.ContainsFunc(membersOf(object), func(m member) bool {
		if m.isString() && table.IsNamed(m.key, documentKeys) {
			return true
		}
		return !m.isArray() && startsAny(wanted, m.key)
	})
}

// startsAny reports whether key is the first part of any of the paths.
func startsAny(paths []string, key string) bool {
	return slices.ContainsFunc(paths, func(path string) bool {
		start, _, _ := strings.Cut(path, ".")
		return table.Asked(key, start)
	})
}

// wrapper looks through an object for its array of records. The prefix is the
// object's path, with a final dot unless it is empty.
func (s *scanner) wrapper(prefix string, depth int) error {
	if err := s.checkDepth(depth); err != nil {
		return err
	}
	if depth > deepestWrapper {
		err := fault.OverLimit("", deepestWrapper, "the JSON is nested more than %d deep", deepestWrapper)
		return reading.OnLine(s.Line(), err)
	}
	return s.items('}', func() error {
		key, err := s.key()
		if err != nil {
			return err
		}
		return s.wrapped(prefix+key, depth)
	})
}

// wrapped deals with the value of one of a wrapper's members.
func (s *scanner) wrapped(path string, depth int) error {
	c, err := s.peek()
	if err != nil {
		return err
	}
	if len(s.Text()) < lookahead && !s.AtEnd() {
		if err := s.Fill(); err != nil {
			return err
		}
	}
	switch {
	case c == '{':
		return s.wrapper(path+".", depth+1)
	case c != '[' || !s.holdsRecords():
		return s.pass()
	case s.unwrapped:
		s.notes.Warn(reading.About{Path: s.in.Path, Line: s.Line()},
			"%s: the records under %.40q were read, and those under %.40q were not", s.in.Path, s.recordsPath, path)
		return s.items(']', s.pass)
	}
	s.unwrapped = true
	s.recordsPath = path
	s.notes.Columns.Add(fmt.Sprintf("records under %.40q", path))
	return s.items(']', s.record)
}

// holdsRecords reports whether the array that opens here has text in it, unlike
// a list of tags, links or column names.
func (s *scanner) holdsRecords() bool {
	end, depth := valueEnd(s.Text())
	if end == 0 || end > longArray || depth > s.in.Options.MaxJSONDepth {
		return true // It is long, or will be refused.
	}
	array, _ := parseRecord(s.Text()[:end], s.Line()) // A fault shows when it is passed over.
	return array.hasText(s.in.Options.TextColumns)
}

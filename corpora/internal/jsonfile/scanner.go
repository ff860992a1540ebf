package jsonfile

import (
	"errors"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// errStopped unwinds a scan whose consumer wants no more.
var errStopped = errors.New("stopped")

// A scanner finds the records in a file, whatever its shape.
type scanner struct {
	stream
	in    *reading.Input
	notes *reading.Notes
	yield func(record, error) bool

	started  bool   // a record or a page has been met
	inRows   bool   // the last record was an array
	pagePath string // where each object has its records, if the objects are pages
}

// records is the sequence of the file's records. It ends at the first error.
func (s *scanner) records(yield func(record, error) bool) {
	s.yield = yield
	scan := s.scan
	if s.in.Options.Records != "" {
		scan = s.scanPath
	}
	if err := scan(); err != nil && err != errStopped {
		yield(record{}, err)
	}
}

func (s *scanner) send(rec record) error {
	if limit := s.in.Options.MaxDocumentBytes; rec.size() > limit { // It may have come from a page or a table.
		return reading.OnLine(rec.line, reading.TooLarge("a record", limit))
	}
	s.started = true
	s.inRows = rec.isRow
	if !s.yield(rec, nil) {
		return errStopped
	}
	return nil
}

// atTop calls each to take every value that is in no other.
func (s *scanner) atTop(each func() error) error {
	for {
		if _, err := s.peek(); err != nil || s.Done() {
			return err
		}
		if err := each(); err != nil {
			return err
		}
	}
}

func (s *scanner) scan() error {
	first := true
	listed := false // the first value was a list of records, so other arrays are too
	return s.atTop(func() error {
		wasFirst := first
		first = false
		if wasFirst && s.atArray() {
			listed = !s.atFirstOfRows()
		}
		switch {
		case listed && s.atArray():
			return s.items(s.element)
		case wasFirst && s.atObject():
			return s.firstObject()
		}
		s.lines = true
		return s.element()
	})
}

// atFirstOfRows reports whether the array that opens here has other values after it,
// as in JSON Lines.
func (s *scanner) atFirstOfRows() bool {
	v, _ := s.buffered() // A fault shows when the items are taken.
	return v != "" && strings.TrimLeft(s.Text()[len(v):], blanks) != ""
}

// element sends the value that opens here: a record, or a page of them.
func (s *scanner) element() error {
	line := s.Line()
	if s.atArray() && opensObjects(s.Text()) {
		v, err := s.whole()
		if err != nil {
			return err
		}
		if v == "" || len(v) > s.in.Options.MaxDocumentBytes {
			return s.items(s.element)
		}
	}
	v, err := s.take()
	if err != nil {
		return err
	}
	return s.sendValue(v, line)
}

// opensObjects reports whether an object comes first in the arrays that open text.
func opensObjects(text string) bool {
	return strings.HasPrefix(strings.TrimLeft(text, "["+blanks), "{")
}

func (s *scanner) sendValue(v value, line int) error {
	if v.isObject() && !s.started {
		s.findPagePath(v)
	}
	switch {
	case v.isArray() && isPage(v), v.isArray() && isEmpty(v) && !s.inRows: // Among rows, [] is an empty one.
		return eachInPage(v, func(item value) error { return s.sendValue(item, line) })
	case v.isObject() && s.pagePath != "":
		return s.sendPage(v, line)
	}
	return s.send(newRecord(v, line))
}

// firstObject reads the object that opens a file. If it is the only value, it is a
// table, a record, or a wrapper round an array of records. Only the last can be read
// without holding it all.
func (s *scanner) firstObject() error {
	object, err := s.whole()
	if err != nil {
		return err
	}
	if object == "" {
		return s.unwrap("")
	}
	if !s.AtEnd() && s.Paused() && !s.dependsOnWhatFollows(object) {
		s.lines = true
		return s.element()
	}
	followed, err := s.followed(object)
	if err != nil {
		return err
	}
	if followed {
		s.lines = true
		return s.element()
	}
	wanted := s.in.Options.TextColumns
	if records := gridRecords(object, wanted); records != nil {
		return s.sendGrid(object, records)
	}
	if isRecord(object, wanted) {
		s.started = true // It is no page.
		return s.element()
	}
	return s.unwrap(object)
}

// dependsOnWhatFollows reports whether an object holds many records if it is the file's only
// value, and is one record if others follow. Then even a slow stream is waited for.
func (s *scanner) dependsOnWhatFollows(object value) bool {
	wanted := s.in.Options.TextColumns
	switch {
	case gridRecords(object, wanted) != nil:
		return true
	case isRecord(object, wanted), pagePathOf(object, wanted) != "":
		return false
	}
	return holdsTextArray(object, "", wanted)
}

// holdsTextArray reports whether the value at a path is an array with text, or has one inside.
func holdsTextArray(v value, path string, wanted []string) bool {
	if v.isArray() {
		return weigh(v.items(), path, wanted) > 0
	}
	return v.isObject() && slices.ContainsFunc(v.members(), func(m member) bool {
		return holdsTextArray(m.value, childPath(path, m.key), wanted)
	})
}

// documentKeys are fewer than the names of text columns, since a wrapper may well
// have a "title" or a "description" of its own.
var documentKeys = []string{"text", "body", "content", "abstract"}

// isRecord reports whether an object is itself a document, or at least holds no
// array of them.
func isRecord(object value, wanted []string) bool {
	if !strings.Contains(string(object), "[") {
		return true
	}
	return slices.ContainsFunc(object.members(), func(m member) bool {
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

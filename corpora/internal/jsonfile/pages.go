package jsonfile

// This file knows the pages in which a service hands out its records, and which people
// save one after another.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/table"
)

var (
	// pageKeys say nothing of what an array holds, unlike the "messages" or "comments"
	// that are parts of one record.
	pageKeys = strings.Fields(`data results result items records hits value values rows docs documents entries
		response`)
	// ownKeys show that an object is a record, whatever else it holds.
	ownKeys = strings.Fields("id uuid label class category topic")
)

// isPage reports whether an array holds objects, or pages, and nothing else but nulls.
func isPage(array value) bool {
	found := false
	for item := range array.items() {
		switch {
		case item.isNull(), item.isArray() && isEmpty(item):
		case item.isObject(), item.isArray() && isPage(item):
			found = true
		default:
			return false
		}
	}
	return found
}

// eachInPage calls each for the items of a page, and of the pages in it.
func eachInPage(v value, each func(value) error) error {
	if !v.isArray() {
		return each(v)
	}
	for item := range v.items() {
		if err := eachInPage(item, each); err != nil {
			return err
		}
	}
	return nil
}

func isEmpty(array value) bool {
	for range array.items() {
		return false
	}
	return true
}

// findPagePath judges by the first of several objects whether they are pages.
func (s *scanner) findPagePath(object value) {
	s.started = true
	s.pagePath = pagePathOf(object, s.in.Options.TextColumns)
	if s.pagePath != "" {
		s.noteRecords(s.pagePath)
	}
}

// pagePathOf returns the path of an object's records if it is a page, or "".
func pagePathOf(object value, wanted []string) string {
	isOwn := func(m member) bool {
		namedText := m.isString() && table.NamesText(m.key, nil)
		return namedText || table.IsNamed(m.key, ownKeys) || startsAny(wanted, m.key)
	}
	if slices.ContainsFunc(object.members(), isOwn) {
		return ""
	}
	return pagePathIn(object, "", wanted)
}

// pagePathIn returns the path of a page of texts that only pageKeys lead to, or "".
func pagePathIn(object value, parent string, wanted []string) string {
	for _, m := range object.members() {
		if !table.IsNamed(m.key, pageKeys) {
			continue
		}
		path := childPath(parent, m.key)
		if m.isArray() && isPage(m.value) && weigh(m.items(), path, wanted) > 0 {
			return path
		}
		if !m.isObject() {
			continue
		}
		if inner := pagePathIn(m.value, path, wanted); inner != "" {
			return inner
		}
	}
	return ""
}

// sendPage sends the records of an object that should have them at pagePath.
func (s *scanner) sendPage(object value, line int) error {
	array := arrayAt(object, s.pagePath)
	if array != "" {
		return s.sendRecords(array, nil, line)
	}
	if rec := newRecord(object, line); rec.hasText(s.in.Options.TextColumns) {
		return s.send(rec)
	}
	s.notes.Skip("page with no records")
	return nil
}

// arrayAt returns the array at a path in an object, or "".
func arrayAt(object value, path string) value {
	for _, m := range object.members() {
		key := strings.TrimSpace(m.key)
		if m.isArray() && key == path {
			return m.value
		}
		if rest, ok := strings.CutPrefix(path, key+"."); ok && m.isObject() {
			return arrayAt(m.value, rest)
		}
	}
	return ""
}

// sendRecords sends the items of an array that is known to hold the records. Names,
// if there are as many, head the cells of an item that is an array.
func (s *scanner) sendRecords(array value, names []string, line int) error {
	for item := range array.items() {
		if err := s.sendRecord(item, names, line); err != nil {
			return err
		}
	}
	return nil
}

func (s *scanner) sendRecord(v value, names []string, line int) error {
	if !v.isArray() {
		return s.send(newRecord(v, line))
	}
	if isPage(v) {
		return eachInPage(v, func(item value) error { return s.send(newRecord(item, line)) })
	}
	cells := v.members()
	if len(cells) != len(names) {
		return s.send(newRecord(v, line))
	}
	rec := record{line: line}
	for c, cell := range cells {
		rec.addMember(names[c], cell.value)
	}
	return s.send(rec)
}

// streamRecords is sendRecords for the array that opens here. It also counts the items.
func (s *scanner) streamRecords(names []string) (count int, err error) {
	err = s.items(func() error {
		line := s.Line()
		v, err := s.take()
		if err != nil {
			return err
		}
		count++
		return s.sendRecord(v, names, line)
	})
	return count, err
}

func (s *scanner) noteRecords(path string) {
	s.notes.Columns.Add(fmt.Sprintf("records under %.40q", path))
}

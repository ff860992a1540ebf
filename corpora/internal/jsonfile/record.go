package jsonfile

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
)

const (
	// maxPrefixBytes cuts the part of a path that fields share. A long key above many
	// fields would otherwise take memory by their product.
	maxPrefixBytes = 1024
	// usualLeaves is room for most records.
	usualLeaves = 6
	// Up to fewKeys, comparing each with each is quicker than a map.
	fewKeys = 16
)

// A record is the scalars in one JSON value, in the order of the file.
type record struct {
	leaves []leaf
	line   int
	// members are those of the record itself, which has them as an object or in parts.
	object value
	parts  []member
	isRow  bool // it was an array, so its paths start with positions
}

// A leaf is a scalar and its path. An array's items share its path.
type leaf struct{ path, text string }

func newRecord(v value, line int) record {
	rec := record{line: line, isRow: v.isArray()}
	switch {
	case v.isNull():
	case v.isScalar():
		rec.addMember("text", v)
	case v.isArray():
		for _, m := range v.members() {
			rec.addMember(m.key, m.value)
		}
	default:
		rec.leaves = make([]leaf, 0, usualLeaves)
		rec.addMember("", v)
	}
	return rec
}

// addMember adds a value under a key, or with no key all the members of an object.
func (r *record) addMember(key string, v value) {
	if key == "" && v.isObject() {
		r.object = v
	} else {
		r.parts = append(r.parts, member{key: key, value: v})
	}
	p := v.parser()
	r.addNext(key, &p)
}

// cells returns a cell for each member, with its type.
func (r record) cells() []document.Cell {
	members := r.parts
	if r.object != "" {
		members = slices.Concat(members, r.object.members())
	}
	cells := make([]document.Cell, len(members))
	for c, m := range members {
		cells[c] = document.Cell{Column: m.key, Text: m.text(), Type: m.cellType()}
	}
	return cells
}

// addNext adds the value that p has come to.
func (r *record) addNext(path string, p *parser) {
	switch p.peek() {
	case '{':
		r.addObject(path, p)
	case '[':
		p.items(']', func() error {
			r.addNext(path, p)
			return nil
		})
	default:
		v, _ := p.value()
		r.leaves = append(r.leaves, leaf{path: path, text: v.text()})
	}
}

// A span is the leaves that came of one member of an object.
type span struct {
	key        string
	start, end int
}

func (r *record) addObject(path string, p *parser) {
	spans := make([]span, 0, fewKeys)
	p.items('}', func() error {
		key, _ := p.key()
		s := span{key: key.text(), start: len(r.leaves)}
		r.addNext(childPath(path, s.key), p)
		s.end = len(r.leaves)
		spans = append(spans, s)
		return nil
	})
	if mayRepeat(spans) {
		r.keepLast(spans)
	}
}

func mayRepeat(spans []span) bool {
	if len(spans) > fewKeys {
		return true
	}
	for at, s := range spans {
		if slices.ContainsFunc(spans[:at], func(earlier span) bool { return earlier.key == s.key }) {
			return true
		}
	}
	return false
}

// keepLast drops the leaves of each key that comes again, as encoding/json does.
func (r *record) keepLast(spans []span) {
	last := make(map[string]int, len(spans))
	for at, s := range spans {
		last[s.key] = at
	}
	kept := r.leaves[:spans[0].start]
	for at, s := range spans {
		if last[s.key] == at {
			kept = append(kept, r.leaves[s.start:s.end]...)
		}
	}
	r.leaves = kept
}

func childPath(parent, key string) string {
	key = strings.TrimSpace(key)
	if parent == "" {
		return key
	}
	return parent[:min(len(parent), maxPrefixBytes)] + "." + key
}

func (r record) size() int {
	size := 0
	for _, l := range r.leaves {
		size += len(l.text)
	}
	return size
}

// hasText reports whether any field holds prose, or is named as text or in wanted.
func (r record) hasText(wanted []string) bool {
	return slices.ContainsFunc(r.leaves, func(l leaf) bool { return l.isNamedText(wanted) || table.IsProse(l.text) })
}

func (l leaf) isNamedText(wanted []string) bool {
	return table.NamesText(table.Leaf(l.path), wanted) || table.Asked(l.path, wanted...)
}

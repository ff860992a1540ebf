package jsonfile

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/table"
)

// A member is a key and its value, or an index and an item.
type member struct {
	key   string
	value json.RawMessage
}

func (m member) isString() bool { return m.value[0] == '"' }
func (m member) isNull() bool   { return m.value[0] == 'n' }
func (m member) isObject() bool { return m.value[0] == '{' }
func (m member) isArray() bool  { return m.value[0] == '[' }

func (m member) decoded() any {
	value, _, _ := decodeValue(string(m.value)) // It has been decoded once already.
	return value
}

// membersOf returns the members of an object or array in their order, and nil
// for any other value.
func membersOf(raw string) []member {
	d := json.NewDecoder(strings.NewReader(raw))
	opener, _ := d.Token()
	if _, nested := opener.(json.Delim); !nested {
		return nil
	}
	var members []member
	for d.More() {
		m := member{key: strconv.Itoa(len(members) + 1)}
		if opener == json.Delim('{') {
			key, _ := d.Token() // If it is bad, so is the value.
			m.key, _ = key.(string)
		}
		if err := d.Decode(&m.value); err != nil {
			return nil
		}
		members = append(members, m)
	}
	return members
}

// A grid is an object whose every member has members, as data frames are saved.
type grid struct {
	outer []member
	inner [][]member // of each outer one
	line  int
}

// gridRecords returns the records of an object that is a table by columns or by
// ids. For any other object it returns nil. Wanted are the caller's text columns.
func gridRecords(raw string, line int, wanted []string) []record {
	g := grid{outer: membersOf(raw), line: line}
	for _, m := range g.outer {
		inner := membersOf(string(m.value))
		if len(inner) == 0 {
			return nil
		}
		g.inner = append(g.inner, inner)
	}

	namesText := func(m member) bool { return table.NamesText(m.key, wanted) }
	if at := slices.IndexFunc(g.outer, namesText); at >= 0 {
		if texts := g.inner[at]; len(texts) > 1 && !texts[0].isObject() {
			return g.byColumns(texts)
		}
	}
	isText := func(m member) bool { return namesText(m) && (m.isString() || m.isNull()) }
	if len(g.inner) > 1 && slices.ContainsFunc(g.inner[0], isText) && slices.ContainsFunc(g.inner[1], isText) {
		return g.byIDs()
	}
	return nil
}

// byColumns reads {"text": [...], "label": [...]} or {"text": {"0": ...}}. It
// returns nil unless every column has the keys of the texts.
func (g grid) byColumns(texts []member) []record {
	sameKey := func(a, b member) bool { return a.key == b.key }
	for _, column := range g.inner {
		if !slices.EqualFunc(column, texts, sameKey) {
			return nil
		}
	}
	records := make([]record, len(texts))
	for row, text := range texts {
		records[row] = g.newRecord(text.key)
		for c, column := range g.inner {
			records[row].add(g.outer[c].key, column[row].decoded())
		}
	}
	return records
}

// byIDs reads {"a1": {"text": ...}, "a2": {"text": ...}}.
func (g grid) byIDs() []record {
	records := make([]record, len(g.outer))
	for row, m := range g.outer {
		records[row] = g.newRecord(m.key)
		records[row].add("", m.decoded())
	}
	return records
}

func (g grid) newRecord(key string) record {
	return record{values: map[string]string{"key": key}, line: g.line}
}

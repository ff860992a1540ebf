package corpora

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
)

// A member is a key and its value, or an index and an item.
type member struct {
	key   string
	value json.RawMessage
}

// membersOf returns the members of an object or array in their order, and nil
// for any other value.
func membersOf(raw []byte) (members []member) {
	d := json.NewDecoder(bytes.NewReader(raw))
	open, _ := d.Token()
	for _, nested := open.(json.Delim); nested && d.More(); {
		m := member{key: strconv.Itoa(len(members) + 1)}
		if open == json.Delim('{') {
			key, _ := d.Token()
			m.key, _ = key.(string)
		}
		if d.Decode(&m.value) != nil {
			return nil
		}
		members = append(members, m)
	}
	return members
}

// gridRecords returns the records of an object that is a table by columns or by
// ids, as data frames are saved: {"text": [...], "label": [...]}, {"text": {"0":
// ...}}, or {"a1": {"text": ...}}. For any other object it returns nil.
func (r *Reader) gridRecords(raw string, line int) (records []fields) {
	outer := membersOf([]byte(raw))
	grid := make([][]member, len(outer))
	for at, m := range outer {
		if grid[at] = membersOf(m.value); len(grid[at]) == 0 {
			return nil
		}
	}
	isText := func(m member) bool { return r.namesText(m.key) && (m.value[0] == '"' || m.value[0] == 'n') }
	add := func(f fields, path string, value json.RawMessage) {
		var v any
		d := json.NewDecoder(bytes.NewReader(value))
		d.UseNumber()
		_ = d.Decode(&v) // It has been decoded once already.
		f.add(path, v)
	}
	text := slices.IndexFunc(outer, func(m member) bool { return r.namesText(m.key) })
	switch {
	case text >= 0 && len(grid[text]) > 1 && grid[text][0].value[0] != '{':
		for row, first := range grid[text] {
			f := fields{map[string]string{"key": first.key}, line}
			for at, column := range grid {
				if len(column) != len(grid[text]) || column[row].key != first.key {
					return nil
				}
				add(f, outer[at].key, column[row].value)
			}
			records = append(records, f)
		}
	case len(grid) > 1 && slices.ContainsFunc(grid[0], isText) && slices.ContainsFunc(grid[1], isText):
		for _, m := range outer {
			f := fields{map[string]string{"key": m.key}, line}
			add(f, "", m.value)
			records = append(records, f)
		}
	}
	return records
}

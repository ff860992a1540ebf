package jsonfile

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/table"
)

const (
	// manyTexts is more fields of prose than one record has.
	manyTexts = 10
	// Two objects of one shape may be the parts of a record, such as a question and its answer.
	fewestAlike = 3
)

// A grid is the members of an object that may be a table, as data frames are saved.
type grid []member

// gridRecords returns the records of an object that is a table by columns or by
// ids. For any other object it returns nil. Wanted are the caller's text columns.
func gridRecords(object value, wanted []string) iter.Seq[record] {
	g := grid(object.members())
	if g.mapsIDsToTexts(wanted) {
		return g.byIDs("text")
	}
	if len(g) == 0 || slices.ContainsFunc(g, member.isScalar) {
		return nil
	}
	if g.namesTextColumn(wanted) {
		return g.byColumns()
	}
	if g.mapsIDsToRecords(wanted) {
		return g.byIDs("")
	}
	if g.looksLikeColumns() {
		return g.byColumns()
	}
	return nil
}

// sendGrid sends the records of the object that opens here.
func (s *scanner) sendGrid(object value, records iter.Seq[record]) error {
	for rec := range records {
		rec.line = s.Line()
		if err := s.send(rec); err != nil {
			return err
		}
	}
	s.Drop(len(object))
	return nil
}

// mapsIDsToTexts tells {"t1": "...", "t2": "..."} from a record with a few texts.
func (g grid) mapsIDsToTexts(wanted []string) bool {
	texts := 0
	for _, m := range g {
		if (!m.isString() && !m.isNull()) || table.Asked(m.key, wanted...) {
			return false
		}
		if m.isProse() {
			texts++
		}
	}
	return 2*texts > len(g) && (keysAreIDs(g) || texts > manyTexts)
}

func keysAreIDs(members []member) bool {
	isName := func(m member) bool { return !strings.ContainsAny(m.key, "0123456789./") }
	return len(members) > 1 && !slices.ContainsFunc(members, isName)
}

func (m member) isProse() bool { return m.isString() && table.IsProse(m.text()) }

func (g grid) namesTextColumn(wanted []string) bool {
	at := slices.IndexFunc(g, func(m member) bool { return table.NamesText(m.key, wanted) })
	return at >= 0 && isColumn(g[at].opening())
}

// opening returns the first members of an object or array, which are enough to judge by.
func (v value) opening() []member {
	if v.isObject() {
		members := v.members()
		return members[:min(len(members), table.SampleRows)]
	}
	var members []member
	for item := range v.items() {
		members = append(members, member{value: item})
		if len(members) == table.SampleRows {
			break
		}
	}
	return members
}

func isColumn(cells []member) bool { return len(cells) > 1 && !cells[0].isObject() }

// mapsIDsToRecords reports whether the first two members have a field named as text,
// or else whether there are several that have prose under one name.
func (g grid) mapsIDsToRecords(wanted []string) bool {
	if len(g) < 2 || !g[0].isObject() || !g[1].isObject() {
		return false
	}
	first, second := g[0].members(), g[1].members()
	isText := func(m member) bool { return table.NamesText(m.key, wanted) && (m.isString() || m.isNull()) }
	if slices.ContainsFunc(first, isText) && slices.ContainsFunc(second, isText) {
		return true
	}
	at := slices.IndexFunc(first, member.isProse)
	if len(g) < fewestAlike || at < 0 || table.IsNumber(first[at].key) {
		return false
	}
	sameProse := func(m member) bool { return m.key == first[at].key && m.isProse() }
	return slices.ContainsFunc(second, sameProse) && slices.ContainsFunc(g[fewestAlike-1].members(), sameProse)
}

// looksLikeColumns is for a data frame whose text has no name that we know. Objects must
// have the numbers or ids of rows for keys. Arrays that were all prose would more likely be
// the texts of different classes, and many short ones would be rows.
func (g grid) looksLikeColumns() bool {
	prose := 0
	for _, m := range g {
		cells := m.opening()
		if !isColumn(cells) {
			return false
		}
		if slices.ContainsFunc(cells, member.isProse) {
			prose++
		}
	}
	first := g[0].opening()
	if g[0].isObject() {
		couldBeRecord := prose == len(g) && len(first) <= manyTexts // such as {"answers": {"q1": ...}}
		byIDs := keysAreIDs(first) && !keysAreIDs(g) && !couldBeRecord
		return prose > 0 && (table.IsNumber(first[0].key) || byIDs)
	}
	return prose > 0 && prose < len(g) && len(first) >= len(g)
}

// byColumns reads {"text": [...], "label": [...]} or {"text": {"0": ...}}. It
// returns nil unless all columns have the same keys.
func (g grid) byColumns() iter.Seq[record] {
	sameKey := func(a, b member) bool { return a.key == b.key }
	columns := make([][]member, len(g))
	for c, m := range g {
		columns[c] = m.members()
		if !slices.EqualFunc(columns[c], columns[0], sameKey) {
			return nil
		}
	}
	return func(yield func(record) bool) {
		for row, first := range columns[0] {
			var rec record
			for c, column := range columns {
				rec.addMember(g[c].key, column[row].value)
			}
			if !yield(withKey(rec, first.key)) {
				return
			}
		}
	}
}

// byIDs reads {"a1": {"text": ...}, "a2": {"text": ...}}, with each value under path.
func (g grid) byIDs(path string) iter.Seq[record] {
	return func(yield func(record) bool) {
		for _, m := range g {
			var rec record
			rec.addMember(path, m.value)
			if !yield(withKey(rec, m.key)) {
				return
			}
		}
	}
}

// withKey gives a record the field "key", unless it has one of its own.
func withKey(rec record, key string) record {
	const path = "key"
	if !slices.ContainsFunc(rec.leaves, func(l leaf) bool { return l.path == path }) {
		rec.leaves = append(rec.leaves, leaf{path: path, text: key})
		quoted, _ := json.Marshal(key) // Any string will do.
		rec.parts = slices.Insert(rec.parts, 0, member{key: path, value: value(quoted)})
	}
	return rec
}

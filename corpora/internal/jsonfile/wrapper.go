package jsonfile

import (
	"iter"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// A byte in a field that is named as text weighs this many of other prose, so that
	// a long list of people's names does not beat a few tickets.
	namedWeight = 20
	// askedWeight lets the fields that the caller named outweigh all others.
	askedWeight = 1e9
	// longArray is more bytes than a list of tags, links or column names has.
	longArray = decode.HeadSize
)

// An array is one of those in a wrapper.
type array struct {
	path    string
	line    int
	value   value   // "" if it is too large to hold
	weight  float64 // of its text
	count   int     // of its items, once it has been passed
	scalars bool    // it could be a column of a data frame
}

// A wrapper is an object that is being searched for its array of records. That is the
// one with the most text. One that is too large to hold cannot wait to be compared
// with those after it, so it is read if it leads when it is met.
type wrapper struct {
	*scanner
	best     array
	longest  array        // of those with no text, in case none has any
	streamed bool         // best has been sent
	texts    reading.List // the paths of the arrays with text
	columns  map[int]int  // how many arrays of scalars have each length
	names    []string     // of the cells in a row, if the wrapper lists them
}

// unwrap reads the object that opens here, which is "" if it is too large to hold.
func (s *scanner) unwrap(object value) error {
	line := s.Line()
	w := &wrapper{scanner: s, columns: map[int]int{}}
	if err := w.search(""); err != nil {
		return err
	}
	if w.best.weight == 0 && object != "" {
		if rec := newRecord(object, line); rec.hasText(s.in.Options.TextColumns) {
			return s.send(rec)
		}
	}
	if w.best.weight == 0 {
		w.best = w.longest
	}
	found := w.best.count > 0
	inFrame := w.best.scalars && w.columns[w.best.count] > 1
	switch {
	case object == "" && (!found || inFrame):
		return s.tableTooLarge()
	case !found:
		return table.SkipOrFail(s.in, noText, fault.ForOption(reading.OptionTextColumns,
			"the JSON object has neither a field named as text nor an array of records; name the field with %v",
			reading.OptionTextColumns), s.notes)
	}
	return w.finish()
}

func (w *wrapper) finish() error {
	w.noteRecords(w.best.path)
	w.pagePath = w.best.path
	w.started = true
	others := slices.DeleteFunc(w.texts, func(path string) bool { return path == w.best.path })
	if len(others) > 0 {
		w.notes.Warn(reading.About{Path: w.in.Path, Option: reading.OptionRecords},
			"%s: the records under %.40q were read, and those under %.40q were not; %v chooses the array",
			w.in.Path, w.best.path, others[0], reading.OptionRecords)
	}
	if w.streamed {
		return nil
	}
	return w.sendRecords(w.best.value, w.names, w.best.line)
}

// search takes the value that opens here.
func (w *wrapper) search(path string) error {
	switch {
	case w.atObject():
		return w.members(func(key string) error { return w.search(childPath(path, key)) })
	case w.atArray():
		return w.consider(path)
	}
	return w.skip()
}

// consider takes the array that opens here.
func (w *wrapper) consider(path string) error {
	v, err := w.whole()
	if err != nil {
		return err
	}
	items := value(w.Text()).items() // those in sight
	a := array{path: path, line: w.Line(), value: v, scalars: startsWithScalar(items)}
	if names := columnNames(path, v); names != nil {
		w.names = names
	} else {
		a.weight = weigh(items, path, w.in.Options.TextColumns)
	}
	if a.weight > 0 {
		w.texts.Add(path)
	}

	leads := !w.streamed && a.weight > w.best.weight
	if leads && v == "" {
		w.streamed = true
		a.count, err = w.streamRecords(w.names)
	} else {
		a.count, err = w.passArray(v)
	}
	if leads {
		w.best = a
	}
	if len(v) > max(longArray, len(w.longest.value)) {
		w.longest = a
	}
	if a.scalars {
		w.columns[a.count]++
	}
	return err
}

// passArray drops the array that opens here, which is v unless that is "".
func (w *wrapper) passArray(v value) (count int, err error) {
	if v != "" {
		w.Drop(len(v))
		return countOf(v.items()), nil
	}
	err = w.items(func() error {
		count++
		return w.skip()
	})
	return count, err
}

func startsWithScalar(items iter.Seq[value]) bool {
	for item := range items {
		return item.isScalar()
	}
	return false
}

func countOf(items iter.Seq[value]) int {
	count := 0
	for range items {
		count++
	}
	return count
}

// weigh estimates how much text the array at a path has, from its first items. The
// weight of a list of tags, links or numbers is 0.
func weigh(items iter.Seq[value], path string, wanted []string) float64 {
	weight := 0.0
	count := 0
	for item := range items {
		count++
		if count > table.SampleRows {
			continue
		}
		var rec record
		rec.addMember("", item)
		for _, l := range rec.leaves {
			weight += weighLeaf(l, path, wanted)
		}
	}
	return weight * max(1, float64(count)/table.SampleRows)
}

func weighLeaf(l leaf, arrayPath string, wanted []string) float64 {
	size := float64(len(l.text) + 1) // A field counts even where it is empty.
	isProse := table.IsProse(l.text)
	switch {
	case table.Asked(l.path, wanted...):
		return size * askedWeight
	case l.isNamedText(wanted), isProse && l.path == "" && table.NamesText(table.Leaf(arrayPath), wanted):
		return size * namedWeight
	case isProse:
		return size
	}
	return 0
}

// listsColumns reports whether the array at a path may name the cells of rows, as it
// does in pandas' "split" and in the answers of databases.
func listsColumns(path string) bool {
	return slices.Contains([]string{"columns", "fields", "header", "headers"}, strings.ToLower(table.Leaf(path)))
}

// columnNames returns the names that the array at a path gives to cells, or nil.
func columnNames(path string, array value) []string {
	if array == "" || len(array) > longArray || !listsColumns(path) {
		return nil
	}
	var names []string
	for item := range array.items() {
		if !item.isScalar() {
			return nil
		}
		names = append(names, strings.TrimSpace(item.text()))
	}
	return names
}

func (s *scanner) tableTooLarge() error {
	const what = "a JSON object that is a table by columns or by ids, or one record, and so held in memory,"
	return reading.TooLarge(what, s.in.Options.MaxDocumentBytes)
}

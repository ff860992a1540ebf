package corpora

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A layout says which columns make a document.
type layout struct {
	text      []int
	label, id int // or -1
	width     int
	oneRow    bool // the file is a single record, and its name the id
}

// findLayout takes each role from the options, else by name, else by content.
func (r *Reader) findLayout(columns []column) (l layout, err error) {
	l.width = len(columns)
	free := slices.Clone(columns)
	claim := func(c int) int {
		free = slices.DeleteFunc(free, func(col column) bool { return col.index == c })
		return c
	}
	for _, wanted := range r.opts.TextColumns {
		c, err := findColumn(columns, wanted, "Options.TextColumns")
		if err != nil || c < 0 {
			return l, cmp.Or(err, errors.New("Options.TextColumns cannot be none"))
		}
		l.text = append(l.text, claim(c))
	}
	if l.label, err = findColumn(columns, r.opts.LabelColumn, "Options.LabelColumn"); err != nil {
		return l, err
	}
	if l.id, err = findColumn(columns, r.opts.IDColumn, "Options.IDColumn"); err != nil {
		return l, err
	}
	claim(l.label)
	claim(l.id)

	if r.opts.LabelColumn == "" {
		l.label = claim(byName(free, labelNames, func(c column) bool { return !c.isProse() || !c.isVaried() || c.words < 6*c.count }))
	}
	if r.opts.IDColumn == "" {
		l.id = claim(byName(free, idNames, func(c column) bool { return c.words < 6*max(c.count, 1) }))
	}
	if l.text == nil {
		for _, c := range textColumns(free) {
			l.text = append(l.text, claim(c))
		}
	}
	if l.text == nil {
		return l, fmt.Errorf("none of the columns (%s) holds text; name one with Options.TextColumns", list(columns))
	}
	if r.opts.IDColumn == "" && l.id < 0 {
		l.id = claim(first(free, column.holdsIDs))
	}
	if r.opts.LabelColumn == "" && l.label < 0 {
		l.label = first(free, func(c column) bool { return c.holdsLabels() && c.distinct > 1 })
	}
	if r.opts.LabelColumn == "" && l.label < 0 { // In a sorted table the sample may show one label.
		l.label = first(free, func(c column) bool { return c.holdsLabels() && c.count > sampleRows/2 })
	}
	r.describe(l, columns, free)
	return l, nil
}

func (r *Reader) describe(l layout, columns, free []column) {
	var text []column
	for _, c := range l.text {
		text = append(text, columns[c])
	}
	roles := "text from " + list(text)
	if l.label >= 0 {
		roles += "; labels from " + columns[l.label].String()
	}
	if l.id >= 0 {
		roles += "; ids from " + columns[l.id].String()
	}
	note(&r.summary.Columns, roles)
	unused := slices.DeleteFunc(free, func(c column) bool { return !c.isProse() || !c.isVaried() || c.index == l.label })
	if len(unused) > 0 && r.opts.TextColumns == nil {
		r.warn("the text in %s was not used; Options.TextColumns chooses the columns", list(unused))
	}
}

// textColumns returns the columns that are named as text, or else those that
// hold prose, or else the one with the most words.
func textColumns(columns []column) []int {
	var named, prose []int
	body := false
	for _, c := range columns {
		leaf := leafOf(c.name)
		// "Notes" that hold a few recurring words are a status, and not the text.
		isBody := isNamed(leaf, bodyNames) && (c.isVaried() || c.isProse() || c.count == 0)
		// A "subject" with a few recurring values is a category, and not a title.
		if (c.isWords() || c.count == 0) && (isBody || isNamed(leaf, titleNames) && c.isVaried()) {
			named, body = append(named, c.index), body || isBody && c.count > 0
			prose = append(prose, c.index)
		} else if c.isProse() && c.isVaried() {
			prose = append(prose, c.index)
		}
	}
	if body {
		return named
	} else if prose != nil {
		return prose
	}
	if words := slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return !c.isWords() }); len(words) > 0 {
		return []int{slices.MaxFunc(words, func(a, b column) int { return cmp.Or(a.words-b.words, a.bytes-b.bytes) }).index}
	}
	return nil
}

// leafOf returns the last part of a nested field's path.
func leafOf(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

func byName(columns []column, names []string, fits func(column) bool) int {
	for _, part := range []func(string) string{strings.TrimSpace, leafOf} {
		for _, name := range names {
			if c := first(columns, func(c column) bool {
				return canonical(part(c.name)) == name && fits(c) && (part(c.name) == c.name || c.distinct == c.count || name != "id")
			}); c >= 0 {
				return c
			}
		}
	}
	return -1
}

func first(columns []column, fits func(column) bool) int {
	if at := slices.IndexFunc(columns, fits); at >= 0 {
		return columns[at].index
	}
	return -1
}

// findColumn resolves an option's value, and returns -1 for "" or "none".
func findColumn(columns []column, wanted, option string) (int, error) {
	wanted = strings.TrimSpace(wanted)
	if wanted == "" {
		return -1, nil
	}
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		if c := first(columns, func(c column) bool { return same(c.name, wanted) }); c >= 0 {
			return c, nil
		}
	}
	if n, err := strconv.Atoi(wanted); err == nil && n >= 1 && n <= len(columns) || wanted == "none" {
		return n - 1, nil
	}
	return -1, fmt.Errorf("%s asks for %q, but the columns are %s", option, wanted, list(columns))
}

func list(columns []column) string {
	var names []string
	for _, c := range columns {
		note(&names, c.String())
	}
	return strings.Join(names, ", ")
}

package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/internal/fault"
)

// labelColumn returns the first column that looks like labels, or noColumn.
func labelColumn(columns []column) int {
	labels := filter(columns, column.holdsLabels)
	if label := first(labels, func(c column) bool { return c.distinct > 1 }); label != noColumn {
		return label
	}
	// In a long, sorted table the sample may show one label.
	return first(labels, func(c column) bool { return c.count > SampleRows/2 })
}

// textColumns returns the columns that are named as text, or else those that
// hold prose, or else the one with the most words.
func textColumns(columns []column) []column {
	hasBody := slices.ContainsFunc(columns, func(c column) bool { return isBody(c) && !c.isEmpty() })
	text := filter(columns, func(c column) bool {
		return isBody(c) || isTitle(c) || (!hasBody && c.holdsText())
	})
	if len(text) > 0 {
		return withoutLookups(text)
	}
	words := filter(columns, column.isWords)
	if len(words) == 0 {
		return nil
	}
	wordiest := slices.MaxFunc(words, func(a, b column) int {
		return cmp.Or(cmp.Compare(a.words, b.words), cmp.Compare(a.bytes, b.bytes))
	})
	return []column{wordiest}
}

// withoutLookups drops the fields that recur and lie deeper than a body that does not. A
// ticket's "status.description" is about something else, and would make the clusters.
func withoutLookups(text []column) []column {
	depth := func(c column) int { return strings.Count(c.name, ".") }
	own := filter(text, func(c column) bool { return isBody(c) && !c.recurs() })
	if len(own) == 0 {
		return text
	}
	top := slices.MinFunc(own, func(a, b column) int { return cmp.Compare(depth(a), depth(b)) })
	return filter(text, func(c column) bool {
		return depth(c) <= depth(top) || c.isEmpty() || !c.recurs()
	})
}

// isBody leaves out "notes" that hold a few recurring words, which are a status.
func isBody(c column) bool {
	fits := c.isEmpty() || c.isProse() || (c.isWords() && c.isVaried())
	return fits && IsNamed(Leaf(c.name), bodyNames)
}

// isTitle leaves out a "subject" with a few recurring values, which is a category.
func isTitle(c column) bool {
	fits := c.isEmpty() || (c.isWords() && c.isVaried())
	return fits && NamesTitle(Leaf(c.name))
}

// byName returns the column that fits and has the best of the names. A nested field
// goes by the last part of its path, if no other will do.
func byName(columns []column, names []string, fits func(column) bool) int {
	columns = filter(columns, fits)
	for _, name := range names {
		if index := first(columns, func(c column) bool { return canonical(c.name) == name }); index != noColumn {
			return index
		}
	}
	for _, name := range names {
		index := first(columns, func(c column) bool {
			idOfAnother := name == "id" && !c.isDistinct() // such as "author.id"
			return canonical(Leaf(c.name)) == name && !idOfAnother
		})
		if index != noColumn {
			return index
		}
	}
	return noColumn
}

// findColumn resolves an option's value, and returns noColumn for "" or "none".
func findColumn(columns []column, wanted string, option fault.Option) (int, error) {
	wanted = strings.TrimSpace(wanted)
	if wanted == "" {
		return noColumn, nil
	}
	if index := first(columns, func(c column) bool { return c.name == wanted }); index != noColumn {
		return index, nil
	}
	if index := first(columns, func(c column) bool { return strings.EqualFold(c.name, wanted) }); index != noColumn {
		return index, nil
	}
	if wanted == none {
		return noColumn, nil
	}
	if position, err := strconv.Atoi(wanted); err == nil && 1 <= position && position <= len(columns) {
		return position - 1, nil
	}
	return noColumn, fault.ForOption(option, "%v asks for %q, but the columns are %s", option, wanted, list(columns))
}

package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// A Layout says which columns make a document.
type Layout struct {
	// OneRow says that the file is a single record, and its name the id.
	OneRow bool

	text      []int
	label, id int // or noColumn
	width     int
}

// LastText returns the last of the columns that the text is joined from.
func (l Layout) LastText() int { return l.text[len(l.text)-1] }

// FindLayout returns the layout of rows whose columns' names are known.
func FindLayout(in *reading.Input, names []string, sample [][]string, notes *reading.Notes) (Layout, error) {
	return findLayout(in, profile(names, sample, len(names)), notes)
}

// findLayout takes each role from the options, else by name, else by content.
func findLayout(in *reading.Input, columns []column, notes *reading.Notes) (Layout, error) {
	c := &casting{
		Layout:  Layout{width: len(columns)},
		opts:    &in.Options,
		columns: columns,
		free:    slices.Clone(columns),
	}
	if err := c.fromOptions(); err != nil {
		return Layout{}, err
	}
	c.fromNames()
	if c.text == nil {
		return Layout{}, fault.ForOption(reading.OptionTextColumns,
			"none of the columns (%s) holds text; name one with %v", list(columns), reading.OptionTextColumns)
	}
	c.fromContent()

	notes.Columns.Add(c.describe())
	unused := filter(c.free, column.holdsText)
	if len(unused) > 0 && c.opts.TextColumns == nil {
		notes.Warn(reading.About{Path: in.Path, Option: reading.OptionTextColumns},
			"the text in %s was not used; %v chooses the columns", list(unused), reading.OptionTextColumns)
	}
	return c.Layout, nil
}

// A casting is a layout whose roles are being given out.
type casting struct {
	Layout
	opts    *reading.Options
	columns []column
	free    []column // those with no role yet
}

// claim returns its argument, which is then no longer free.
func (c *casting) claim(index int) int {
	c.free = slices.DeleteFunc(c.free, func(col column) bool { return col.index == index })
	return index
}

func (c *casting) fromOptions() error {
	for _, wanted := range c.opts.TextColumns {
		text, err := findColumn(c.columns, wanted, reading.OptionTextColumns)
		if err != nil {
			return err
		}
		if text == noColumn {
			return fault.ForOption(reading.OptionTextColumns, "%v cannot be none", reading.OptionTextColumns)
		}
		c.text = append(c.text, c.claim(text))
	}
	label, err := findColumn(c.columns, c.opts.LabelColumn, reading.OptionLabelColumn)
	if err != nil {
		return err
	}
	id, err := findColumn(c.columns, c.opts.IDColumn, reading.OptionIDColumn)
	if err != nil {
		return err
	}
	c.label = c.claim(label)
	c.id = c.claim(id)
	return nil
}

// fromNames also settles the text, which has first pick of the unnamed columns.
func (c *casting) fromNames() {
	if c.opts.LabelColumn == "" {
		c.label = c.claim(byName(c.free, labelNames, couldBeLabels))
	}
	if c.opts.IDColumn == "" {
		c.id = c.claim(byName(c.free, idNames, couldBeIDs))
	}
	if c.text == nil {
		for _, text := range textColumns(c.free) {
			c.text = append(c.text, c.claim(text.index))
		}
	}
}

func couldBeLabels(c column) bool { return !c.holdsText() || !c.averages(sentenceWords) }
func couldBeIDs(c column) bool    { return c.isEmpty() || !c.averages(sentenceWords) }

func (c *casting) fromContent() {
	if c.opts.IDColumn == "" && c.id == noColumn {
		c.id = c.claim(first(c.free, column.holdsIDs))
	}
	if c.opts.LabelColumn == "" && c.label == noColumn {
		c.label = c.claim(labelColumn(c.free))
	}
}

func (c *casting) describe() string {
	var text []column
	for _, index := range c.text {
		text = append(text, c.columns[index])
	}
	roles := "text from " + list(text)
	if c.label != noColumn {
		roles += "; labels from " + c.columns[c.label].String()
	}
	if c.id != noColumn {
		roles += "; ids from " + c.columns[c.id].String()
	}
	return roles
}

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
		return text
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

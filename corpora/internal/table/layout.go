package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// A Layout says which columns make a document.
type Layout struct {
	// OneRow says that the file is a single record, and its name the id.
	OneRow bool
	// TextIsAGuess says that neither the caller nor a known program fixed the text's columns.
	TextIsAGuess bool

	text         []int
	label, id    int // or noColumn
	spareID      int // for a row that has no id, or noColumn
	embedding    int // or noColumn
	time, group  int // or noColumn; they may have another role too
	all          []column
	width        int
	placeholders []string // that stand for no text
	delimiter    string   // that may have cut a text in pieces

	unseen []column // with no role and nothing in the sample, though text may come later
}

// LastText returns the last of the columns that the text is joined from.
func (l Layout) LastText() int { return l.text[len(l.text)-1] }

// FindLayout returns the layout of rows whose columns' names are known.
func FindLayout(in *reading.Input, names []string, sample [][]string, notes *reading.Notes) (Layout, error) {
	return findLayout(in, profile(names, sample, len(names)), originOf(names, nil), notes)
}

// findLayout takes each role from the options, else by origin, name or content.
func findLayout(in *reading.Input, columns []column, from origin, notes *reading.Notes) (Layout, error) {
	c := &layoutBuilder{
		Layout:  Layout{all: columns, width: len(columns), spareID: noColumn},
		opts:    &in.Options,
		columns: columns,
		origin:  from,
		claimed: make([]bool, len(columns)),
	}
	if err := c.fromOptions(); err != nil {
		return Layout{}, err
	}
	c.fromOrigin()
	c.fromNames()
	if c.text == nil {
		return Layout{}, fault.ForOption(reading.OptionTextColumns,
			"none of the columns (%s) holds text; name one with %v", list(columns), reading.OptionTextColumns)
	}
	c.fromContent()

	notes.Columns.Add(c.describe())
	notes.LabelsGuessed = notes.LabelsGuessed || c.guessesLabels()
	c.TextIsAGuess = c.opts.TextColumns == nil && from.text == nil
	if !c.TextIsAGuess {
		return c.Layout, nil
	}
	if unused := filter(c.freeForText(), column.holdsText); len(unused) > 0 {
		warnOfUnused(in.Path, unused, notes)
	}
	c.unseen = filter(c.freeForText(), column.isEmpty)
	return c.Layout, nil
}

func warnOfUnused(path string, unused []column, notes *reading.Notes) {
	notes.Warn(reading.About{Path: path, Option: reading.OptionTextColumns},
		"the text in %s was not used; %v chooses the columns", list(unused), reading.OptionTextColumns)
}

// A layoutBuilder assigns the roles of text, label and id to columns.
type layoutBuilder struct {
	Layout
	opts    *reading.Options
	columns []column
	origin  origin
	claimed []bool // for each column, whether it has a role
}

// claim returns its argument, which is then no longer free.
func (c *layoutBuilder) claim(index int) int {
	if index != noColumn {
		c.claimed[index] = true
	}
	return index
}

// free returns the columns with no role yet. Lists of numbers get one only on request.
func (c *layoutBuilder) free() []column {
	return filter(c.columns, func(col column) bool { return !c.claimed[col.index] && !col.isVectors() })
}

// freeForText is free, without the columns that the origin rules out as text.
func (c *layoutBuilder) freeForText() []column {
	if c.origin.isAside == nil {
		return c.free()
	}
	return slices.DeleteFunc(c.free(), c.origin.isAside)
}

func (c *layoutBuilder) fromOptions() error {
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
	embedding, err := findColumn(c.columns, c.opts.EmbeddingColumn, reading.OptionEmbeddingColumn)
	if err != nil {
		return err
	}
	c.label = c.claim(label)
	c.id = c.claim(id)
	c.embedding = c.claim(embedding)
	return c.findCounted()
}

// findCounted finds the columns that documents are counted by. They stay free, so that
// asking for counts never changes the clusters.
func (c *layoutBuilder) findCounted() (err error) {
	c.time, err = findColumn(c.columns, c.opts.TimeColumn, reading.OptionTimeColumn)
	if err != nil {
		return err
	}
	c.group, err = findColumn(c.columns, c.opts.GroupColumn, reading.OptionGroupColumn)
	return err
}

// fromOrigin gives out the roles that the program which wrote the table has fixed.
func (c *layoutBuilder) fromOrigin() {
	c.placeholders = c.origin.placeholders
	if c.text == nil {
		for _, text := range c.origin.text {
			c.text = append(c.text, c.claim(text))
		}
	}
	ids := c.origin.ids
	if c.opts.IDColumn != "" || len(ids) == 0 {
		return
	}
	c.id = c.claim(ids[0])
	if len(ids) > 1 {
		c.spareID = c.claim(ids[1])
	}
}

// fromNames also settles the text, which has first pick of the unnamed columns.
func (c *layoutBuilder) fromNames() {
	if c.opts.LabelColumn == "" {
		c.label = c.claim(c.namedLabel())
	}
	if c.opts.IDColumn == "" && c.id == noColumn {
		c.id = c.claim(byName(c.free(), idNames, couldBeIDs))
	}
	if c.text == nil {
		for _, text := range textColumns(c.freeForText()) {
			c.text = append(c.text, c.claim(text.index))
		}
	}
}

// namedLabel returns the column that is named as the label. One of sentences will do
// only if it leaves another to be the text.
func (c *layoutBuilder) namedLabel() int {
	free := c.free()
	label := byName(free, labelNames, func(col column) bool {
		return isShort(col) || col.recurs() || canonical(col.name) == "label"
	})
	leavesText := slices.ContainsFunc(free, func(col column) bool {
		return col.index != label && (col.holdsPhrases() || col.isProse() || isBody(col) || isTitle(col))
	})
	if c.text != nil || leavesText {
		return label
	}
	return byName(free, labelNames, isShort)
}

func isShort(c column) bool    { return !c.holdsText() || !c.averages(sentenceWords) }
func couldBeIDs(c column) bool { return c.isEmpty() || !c.averages(sentenceWords) }

// fromContent guesses at ids and labels. A known program's other columns are neither.
func (c *layoutBuilder) fromContent() {
	if c.origin.isKnown() {
		return
	}
	if c.opts.IDColumn == "" && c.id == noColumn {
		c.id = c.claim(first(c.free(), column.holdsIDs))
	}
	if c.opts.LabelColumn == "" && c.label == noColumn {
		c.label = c.claim(labelColumn(c.free()))
	}
}

// guessesLabels reports whether the column of labels is only a guess. One with no name is plain
// in the form of AG News and its kin: a number, a title and a text.
func (c *layoutBuilder) guessesLabels() bool {
	const newsColumns = 3
	if c.label == noColumn || c.opts.LabelColumn != "" {
		return false
	}
	label := c.columns[c.label]
	isNews := label.name == "" && label.index == 0 && label.isNumeric() && len(c.columns) == newsColumns
	return !isNews && !IsNamed(label.name, plainLabelNames)
}

func (c *layoutBuilder) describe() string {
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
	if c.spareID != noColumn {
		roles += " or else " + c.columns[c.spareID].String()
	}
	if c.embedding != noColumn {
		roles += "; vectors from " + c.columns[c.embedding].String()
	}
	return roles
}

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

// The names that mark a column's role, best first, as canonical writes them.
var (
	titleNames = strings.Fields("title headline subject heading titel titre título titulo betreff")
	bodyNames  = strings.Fields(`text body content contents fulltext description abstract summary article document
		message comment comments review reviewtext question answer sentence tweet post note notes details feedback
		transcript texte texto testo tekst inhalt beschreibung текст`)
	labelNames = strings.Fields(`label class category topic classname labelname classindex group target intent genre
		section tag type species kategorie catégorie categoria categoría thema категория`)
	plainLabelNames = strings.Fields("label labels class category classname labelname classindex")
	idNames         = strings.Fields("id docid documentid ticketid uuid guid key pmid doi filename file path url")
)

// none, as the name of a column, says that the table has no such column.
const none = "none"

// longHeader is more bytes than a header has, which spares looking through every cell of text.
const longHeader = 200

func canonical(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// IsNamed reports whether a header, but for case and punctuation, is on one of the lists.
func IsNamed(header string, lists ...[]string) bool {
	if len(header) >= longHeader {
		return false
	}
	name := canonical(header)
	return slices.ContainsFunc(lists, func(list []string) bool { return slices.Contains(list, name) })
}

// NamesTitle reports whether a header is a usual one for a title.
func NamesTitle(header string) bool { return IsNamed(header, titleNames) }

// NamesText reports whether a header is a usual one for text, or is one of wanted.
func NamesText(header string, wanted []string) bool {
	return IsNamed(header, titleNames, bodyNames) || Asked(header, wanted...)
}

func anyNamesText(headers, wanted []string) bool {
	return slices.ContainsFunc(headers, func(header string) bool { return NamesText(header, wanted) })
}

// IsHeader reports whether an option's value asks for a column by its header, and
// not by its position or for none.
func IsHeader(wanted string) bool { return wanted != "" && wanted != none && !IsNumber(wanted) }

// Asked reports whether the caller named a column by this header.
func Asked(header string, wanted ...string) bool {
	return slices.ContainsFunc(wanted, func(w string) bool {
		return IsHeader(w) && strings.EqualFold(strings.TrimSpace(w), strings.TrimSpace(header))
	})
}

// Leaf returns the last part of a nested field's path.
func Leaf(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

var idEndings = []string{"ID", "Id", "_id", " id", ".id", "-id"}

func endsInID(name string) bool {
	return slices.ContainsFunc(idEndings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

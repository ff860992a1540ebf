package table

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// noColumn is the index of a column that the table lacks.
const noColumn = -1

// Words in a cell, on average over a column.
const (
	proseWords    = 3 // With fewer, the cells are names.
	phraseWords   = 4 // With fewer, they may still be labels.
	sentenceWords = 6 // With this many they are text, even if they recur.
)

const (
	// A column is varied if its values come fewer times than this on average.
	labelRepeats = 3
	// fewLabels may be labels even in a sample too small for each to recur.
	fewLabels = 3
	// In no more rows than this, a column of words may be distinct by chance.
	chanceDistinctRows = 10
)

// A column is what a sample shows of one of a table's columns.
type column struct {
	index int
	name  string // empty if there is no header

	// Counts over the cells that are not blank.
	count, distinct, bytes int
	numbers, fractions     int
	dates, vectors         int
	words, spaced          int // of the cells that are none of those
}

func profile(names []string, rows [][]string, width int) []column {
	columns := make([]column, width)
	seen := map[string]bool{}
	for c := range columns {
		col := column{index: c, name: cell(names, c)}
		clear(seen)
		for _, row := range rows {
			if value := cell(row, c); value != "" {
				seen[value] = true
				col.add(value)
			}
		}
		col.distinct = len(seen)
		columns[c] = col
	}
	return columns
}

// IsSentence reports whether one cell has words enough to show that its column is text.
func IsSentence(value string) bool { return countWords(value) >= sentenceWords }

func firstColumn(rows [][]string) column { return profile(nil, rows, 1)[0] }

func (c *column) add(value string) {
	c.count++
	c.bytes += len(value)
	switch {
	case IsNumber(value):
		c.numbers++
		if strings.ContainsAny(value, ".,") {
			c.fractions++
		}
	case isDate(value):
		c.dates++
	case isVector(value):
		c.vectors++
	default:
		c.words += countWords(value)
		if strings.Contains(value, " ") {
			c.spaced++
		}
	}
}

// mostly reports whether n cells are two in three, which leaves room for "n/a" and the like.
func (c column) mostly(n int) bool { return 3*n >= 2*c.count }

func (c column) averages(words int) bool { return c.words >= words*c.count }

func (c column) isEmpty() bool    { return c.count == 0 }
func (c column) isDistinct() bool { return c.distinct == c.count }
func (c column) isNumeric() bool  { return !c.isEmpty() && c.mostly(c.numbers) }
func (c column) isDates() bool    { return c.dates > 0 && c.mostly(c.dates+c.numbers) }
func (c column) isVectors() bool  { return c.vectors > 0 && c.mostly(c.vectors) }
func (c column) isWords() bool {
	return c.words > 0 && !c.isNumeric() && !c.isDates() && !c.isVectors()
}
func (c column) isProse() bool   { return c.isWords() && c.averages(proseWords) }
func (c column) recurs() bool    { return labelRepeats*c.distinct <= c.count }
func (c column) isVaried() bool  { return !c.recurs() || c.averages(sentenceWords) }
func (c column) holdsText() bool { return c.isProse() && c.isVaried() }

// holdsPhrases reports whether most cells are of several words.
func (c column) holdsPhrases() bool { return c.isWords() && 2*c.spaced > c.count }

// holdsLabels wants a few short values that recur. Numbers under a name that we
// do not know are more likely a rating or a count.
func (c column) holdsLabels() bool {
	few := !c.isDistinct() && c.distinct <= max(c.count/2, fewLabels)
	short := c.fractions == 0 && c.dates == 0 && !c.averages(phraseWords)
	measures := c.name != "" && c.isNumeric()
	return few && short && !measures
}

// holdsIDs wants distinct tokens. Numbers must come first or be named as ids.
func (c column) holdsIDs() bool {
	tokens := c.spaced == 0 && c.fractions == 0 && c.dates == 0
	if !tokens || c.count <= 1 || !c.isDistinct() {
		return false
	}
	manyCodes := c.numbers == 0 && c.count > chanceDistinctRows
	return c.index == 0 || manyCodes || endsInID(c.name)
}

func (c column) String() string {
	if c.name == "" {
		return "column " + strconv.Itoa(c.index+1)
	}
	return fmt.Sprintf("%.40q", c.name)
}

// first returns the index in the table of the first column that fits, or noColumn.
func first(columns []column, fits func(column) bool) int {
	for _, c := range columns {
		if fits(c) {
			return c.index
		}
	}
	return noColumn
}

func filter(columns []column, fits func(column) bool) []column {
	var kept []column
	for _, c := range columns {
		if fits(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// list names the first few columns.
func list(columns []column) string {
	var names reading.List
	for _, c := range columns {
		names.Add(c.String())
	}
	return strings.Join(names, ", ")
}

package corpora

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// A column is what a sample shows of one of a table's columns.
type column struct {
	index int
	name  string // empty if there is no header
	// Counts over the cells that are not blank.
	count, distinct, numbers, fractions, dates, spaced, words, bytes int
}

func profile(names []string, rows [][]string, width int) []column {
	columns, seen := make([]column, width), map[string]bool{}
	for c := range columns {
		col := &columns[c]
		col.index, col.name = c, cell(names, c)
		clear(seen)
		for _, row := range rows {
			value := cell(row, c)
			if value == "" {
				continue
			}
			seen[value] = true
			col.count++
			col.bytes += len(value)
			switch {
			case isNumber(value):
				col.numbers++
				if strings.ContainsAny(value, ".,") {
					col.fractions++
				}
			case isDate(value):
				col.dates++
			default:
				col.words += countWords(value)
				if strings.Contains(value, " ") {
					col.spaced++
				}
			}
		}
		col.distinct = len(seen)
	}
	return columns
}

func (c column) isNumeric() bool { return c.count > 0 && 3*c.numbers >= 2*c.count }
func (c column) isDates() bool   { return c.dates > 0 && 3*(c.dates+c.numbers) >= 2*c.count }
func (c column) isWords() bool   { return c.words > 0 && !c.isNumeric() && !c.isDates() }
func (c column) isProse() bool   { return c.isWords() && c.words >= 3*c.count }
func (c column) isVaried() bool  { return 3*c.distinct > c.count || c.words >= 6*c.count }

// holdsLabels wants a few short values that recur. Numbers under a name that we
// do not know are more likely a rating or a count.
func (c column) holdsLabels() bool {
	few := c.distinct < c.count && c.distinct <= max(c.count/2, 3)
	return few && c.fractions+c.dates == 0 && c.words < 4*c.count && (c.name == "" || !c.isNumeric())
}

// holdsIDs wants distinct tokens. Numbers must come first or be named as ids.
func (c column) holdsIDs() bool {
	tokens := c.count > 1 && c.distinct == c.count && c.spaced+c.fractions+c.dates == 0
	return tokens && (c.index == 0 || c.numbers == 0 && c.count > 10 || endsInID(c.name))
}

func endsInID(name string) bool {
	return slices.ContainsFunc([]string{"ID", "Id", "_id", " id", ".id", "-id"}, func(end string) bool { return strings.HasSuffix(name, end) })
}

func (c column) String() string {
	if c.name == "" {
		return "column " + strconv.Itoa(c.index+1)
	}
	return fmt.Sprintf("%.40q", c.name)
}

// isNumber accepts numbers as people write them, with signs, separators and units.
func isNumber(s string) bool {
	if len(s) > 40 {
		return false
	}
	digits := false
	for at, c := range s {
		if c >= '0' && c <= '9' {
			digits = true
		} else if !strings.ContainsRune("+-.,%$€£¥()'−\u00a0\u202f ", c) && (c|0x20 != 'e' || !digits) || c == '-' && digits && s[at-1]|0x20 != 'e' {
			return false
		}
	}
	return digits
}

var dateWords = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:[\d\s.,:/+()年月日-]|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]*|[ap]\.?m|utc|gmt|[a-z]{1,2}[sd]?t\b|st|nd|rd|th|at|of|[tz])+$`)
})

func isDate(s string) bool {
	digits := 0
	for _, c := range []byte(s[:min(len(s), 51)]) {
		if c >= '0' && c <= '9' {
			digits++
		}
	}
	return len(s) <= 50 && digits >= 3 && dateWords().MatchString(s)
}

// countWords looks at the opening of s, and takes two characters for a word in
// scripts that have no spaces.
func countWords(s string) int {
	halves, counted := 0, false
	for _, c := range s[:min(len(s), 400)] {
		switch {
		case c >= 0x0e00 && c < 0x0f00 || c >= 0x3040 && c < 0xa000:
			halves++
		case unicode.IsSpace(c):
			counted = false
		case !counted && unicode.IsLetter(c):
			halves, counted = halves+2, true
		}
	}
	return (halves + 1) / 2
}

package report

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Printable replaces the characters that could steer a terminal: controls, and
// those that reverse the direction of what follows.
func Printable(s string) string {
	return strings.Map(printableRune, s)
}

func printableRune(c rune) rune {
	if unicode.IsSpace(c) {
		return ' '
	}
	if isControl(c) {
		return unicode.ReplacementChar
	}
	return c
}

// isControl includes the marks that change the direction of text.
func isControl(c rune) bool {
	return unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c)
}

// runeWidth returns the number of terminal cells that c takes.
func runeWidth(c rune) int {
	if c < utf8.RuneSelf {
		return 1
	}
	if unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	switch width.LookupRune(c).Kind() {
	case width.EastAsianWide, width.EastAsianFullwidth:
		return 2
	}
	return 1
}

func widthOf(s string) int {
	total := 0
	for _, c := range s {
		total += runeWidth(c)
	}
	return total
}

// maxBytesPerCell bounds a text of marks that take no cell. It leaves room for a
// letter and a mark or two in any script.
const maxBytesPerCell = 8

// clip makes s printable and at most limit cells wide.
func clip(s string, limit int) string {
	s = Printable(s)
	maxBytes := maxBytesPerCell * limit
	if len(s) <= maxBytes && widthOf(s) <= limit {
		return s
	}
	used := 0
	for at, c := range s {
		used += runeWidth(c)
		if used >= limit || at > maxBytes {
			return s[:at] + "…"
		}
	}
	return s
}

// clipID is clip for an id, whose end tells it from the others of its folder or file.
func clipID(id string, limit int) string {
	return reversed(clip(reversed(id), limit))
}

func reversed(s string) string {
	runes := []rune(s)
	slices.Reverse(runes)
	return string(runes)
}

func padRight(s string, n int) string { return s + padding(s, n) }
func padLeft(s string, n int) string  { return padding(s, n) + s }

// padding returns the spaces that bring s to n cells.
func padding(s string, n int) string {
	missing := max(n-widthOf(s), 0)
	return strings.Repeat(" ", missing)
}

// Package report lays results out for people and for programs: terminal text,
// JSON, CSV and a web page. Users' text is inert in every one of them.
package report

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/width"

	"github.com/doccluster/doccluster/internal/markup"
)

// Printable replaces the characters that could steer a terminal: controls, and
// those that reverse the direction of what follows.
func Printable(s string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) {
			return ' '
		} else if steers(c) {
			return '\uFFFD'
		}
		return c
	}, s)
}

func steers(c rune) bool { return unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) }

var headerBlock = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:[\w-]+:.*\n(?:[ \t].*\n)*){3,}\n`) })

// preview turns the opening of a document into a line that is worth reading. Of
// a leading block of headers, it keeps the subject.
func preview(excerpt string) string {
	if headers := headerBlock().FindString(excerpt); headers != "" {
		_, subject, _ := strings.Cut("\n"+headers, "\nSubject:")
		subject, _, _ = strings.Cut(subject, "\n")
		excerpt = subject + "\n\n" + excerpt[len(headers):]
	}
	if title, body, ok := strings.Cut(strings.TrimSpace(excerpt), "\n\n"); ok && !strings.ContainsAny(title[len(title)-1:], ".!?:") {
		excerpt = title + " – " + body
	}
	return Printable(strings.Join(strings.Fields(markup.Clean(excerpt)), " "))
}

// cells returns the number of terminal cells that c takes.
func cells(c rune) int {
	switch kind := width.LookupRune(c).Kind(); {
	case unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}

func widthOf(s string) (n int) {
	for _, c := range s {
		n += cells(c)
	}
	return n
}

// clip makes s printable and at most limit cells wide.
func clip(s string, limit int) string {
	if s = Printable(s); widthOf(s) <= limit && len(s) <= 8*limit {
		return s
	}
	used := 0
	for at, c := range s {
		if used += cells(c); used >= limit || at > 8*limit {
			return s[:at] + "…"
		}
	}
	return s
}

func padRight(s string, n int) string { return s + strings.Repeat(" ", max(n-widthOf(s), 0)) }
func padLeft(s string, n int) string  { return strings.Repeat(" ", max(n-widthOf(s), 0)) + s }

// thousands writes a count with commas.
func thousands(n int) string {
	s := strconv.Itoa(n)
	for at := len(s) - 3; at > 0; at -= 3 {
		s = s[:at] + "," + s[at:]
	}
	return s
}

// Count writes a number of things.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return thousands(n) + " " + noun
}

func percent(part, whole int) string {
	if part > 0 && 200*part < whole {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", 100*float64(part)/float64(whole))
}

package report

import (
	"fmt"
	"io"
	"strings"
)

// A screen gathers text for a terminal of some width.
type screen struct {
	width int
	text  strings.Builder
}

// line writes one line, without trailing spaces.
func (s *screen) line(text string) {
	s.text.WriteString(strings.TrimRight(text, " "))
	s.text.WriteByte('\n')
}

func (s *screen) linef(format string, args ...any) {
	s.line(fmt.Sprintf(format, args...))
}

func (s *screen) blankLine() { s.line("") }

// wrap writes the items with separator between them, on as many lines as they
// need. No item gets more than half a line.
func (s *screen) wrap(indent, separator string, items []string) {
	var clipped []string
	for _, item := range items {
		clipped = append(clipped, clip(item, s.width/2))
	}
	s.flow(indent, indent, separator, clipped)
}

// flow is wrap for items that are printable and fit a line. The first line opens with start.
func (s *screen) flow(start, indent, separator string, items []string) {
	line := start
	for at, item := range items {
		if at < len(items)-1 {
			item += separator
		}
		overflows := widthOf(line+strings.TrimRight(item, " ")) > s.width
		if overflows && at > 0 {
			s.line(line)
			line = indent
		}
		line += item
	}
	s.line(line)
}

// prose wraps paragraphs between their words.
func (s *screen) prose(paragraphs ...string) {
	for _, paragraph := range paragraphs {
		s.wrap("", " ", strings.Fields(paragraph))
	}
}

// lineEndingIn writes start, and as much of end as there is room for.
func (s *screen) lineEndingIn(start, end string) {
	room := s.width - widthOf(start)
	s.line(start + clip(end, room))
}

func (s *screen) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, s.text.String())
	return err
}

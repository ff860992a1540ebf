package corpora

import (
	"iter"
	"strconv"
	"strings"
)

// paragraphsOf yields a document for each paragraph of d. One with no text keeps its place.
func paragraphsOf(d Document) iter.Seq[Document] {
	return func(yield func(Document) bool) {
		if strings.TrimSpace(d.Text) == "" {
			yield(d)
			return
		}
		number := 0
		for text := range paragraphs(d.Text) {
			number++
			part := d
			part.ID += "#" + strconv.Itoa(number)
			part.Text = text
			if d.Row != nil && number > 1 {
				part.Row = new(*d.Row)
				part.Row.EmptyAbove = 0
			}
			if !yield(part) {
				return
			}
		}
	}
}

// paragraphs yields the stretches of text between blank lines.
func paragraphs(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, end := 0, 0
		for line := range strings.Lines(text) {
			end += len(line)
			if strings.TrimSpace(line) != "" && end < len(text) {
				continue
			}
			paragraph := strings.TrimSpace(text[start:end])
			start = end
			if paragraph != "" && !yield(paragraph) {
				return
			}
		}
	}
}

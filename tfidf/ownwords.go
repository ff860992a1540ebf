package tfidf

import (
	"strings"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/words"
)

// mostKeptText is the longest text whose scratch memory is kept for the next.
const mostKeptText = 64 << 10

// A coverer finds the passages in one text at a time.
type coverer struct {
	scanner *words.Scanner
	words   []boilerplate.Word
	cover   []int32
}

// find sets the cover of each word of text, and reports whether any is in a passage.
func (c *coverer) find(filter *boilerplate.Filter, text string) bool {
	c.scanner.Scan(text)
	c.words = resize(c.words, c.scanner.Len())
	c.cover = resize(c.cover, c.scanner.Len())
	for at, mark := range c.scanner.Marks {
		c.words[at] = boilerplate.Word{Hash: boilerplate.Hash(c.scanner.Word(at)), Mark: mark}
	}
	return filter.Cover(c.words, c.cover)
}

// OwnWords returns text without the passages that the fit left out. A text that has
// none is returned as it is.
func (v *Vectorizer) OwnWords(text string) string {
	if v.rules == nil || v.rules.filter == nil || len(text) >= maxDocumentBytes {
		return text
	}
	room := v.coverers.take(func() *coverer {
		return &coverer{scanner: v.rules.scanning().newScanner()}
	})
	if len(text) <= mostKeptText {
		defer v.coverers.put(room)
	}
	if !room.find(v.rules.filter, text) {
		return text
	}

	cover := room.cover
	var own strings.Builder
	for start := 0; start < len(cover); start++ {
		if cover[start] != boilerplate.Own {
			continue
		}
		end := start + 1
		for end < len(cover) && cover[end] == boilerplate.Own {
			end++
		}
		own.WriteString(textOf(room.scanner, start, end))
		start = end
	}
	return strings.TrimSpace(own.String())
}

// textOf returns the scanner's words from start up to end, with what follows them
// before the next, less any signs that open that one.
func textOf(scanner *words.Scanner, start, end int) string {
	from := 0
	if start > 0 {
		from, _ = scanner.Span(start)
	}
	if end == scanner.Len() {
		return scanner.Source[from:]
	}
	to, _ := scanner.Span(end)
	return strings.TrimRight(scanner.Source[from:to], "([{<*#")
}

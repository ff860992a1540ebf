package corpora

import (
	"slices"
	"strings"
)

// A splitter cuts text into records. It reads RFC 4180 exactly, and beyond that
// takes a quote that cannot be one of a pair as an ordinary character, where
// encoding/csv would fail or run on through the rows that follow.
type splitter struct {
	dialect
	cells  []string
	quoted int   // cells so far that were properly quoted
	stray  bool  // the last record had a quote that opened and never closed
	open   bool  // and the search for its end reached the end of the text
	known  *keys // of the rows so far, or nil
}

// split reads the record at the start of text into s.cells and returns its
// length, or 0 if more text is needed to tell.
func (s *splitter) split(text string, eof bool) int {
	s.cells, s.stray, s.open = s.cells[:0], false, false
	lineEnd := -1
	for at := 0; ; at++ {
		if lineEnd < at {
			if lineEnd = indexFrom(text, at, '\n'); lineEnd == len(text) && !eof {
				return 0
			}
		}
		start := at
		for start < lineEnd && text[start] == ' ' {
			start++
		}
		end := -1
		if start < lineEnd && text[start] == s.quote {
			var closing int
			if closing, end = s.closingQuote(text, start, lineEnd); end == len(text) && !eof {
				return 0
			}
			if closing < 0 || closing > lineEnd && s.swallowsRows(text[:closing]) {
				s.stray, s.open, end = s.stray || end > lineEnd || end == len(text), end == len(text) && closing < 0, -1
			} else {
				q := string(s.quote)
				s.cells = append(s.cells, strings.ReplaceAll(text[start+1:closing], q+q, q))
				s.quoted++
			}
		}
		if end < 0 {
			end = indexFrom(text[:lineEnd], at, s.delimiter)
			s.cells = append(s.cells, text[at:end])
		}
		if at = end; at == len(text) || text[at] == '\n' {
			return min(at+1, len(text))
		}
	}
}

func indexFrom(text string, from int, c byte) int {
	if at := strings.IndexByte(text[from:], c); at >= 0 {
		return from + at
	}
	return len(text)
}

// closingQuote returns the quote that closes the one at open, and the end of the
// cell. If there is none it returns -1 and where the search stopped.
func (s *splitter) closingQuote(text string, open, lineEnd int) (closing, end int) {
	for at, loose := open+1, false; ; at++ {
		if loose {
			// After a quote that was not doubled, look no further than the line.
			if at = indexFrom(text[:lineEnd], at, s.quote); at == lineEnd {
				return -1, open
			}
		} else if at = indexFrom(text, at, s.quote); at == len(text) {
			return -1, at
		}
		if !loose && at+1 < len(text) && text[at+1] == s.quote {
			at++
			continue
		}
		end := at + 1
		for end < len(text) && text[end] == ' ' {
			end++
		}
		switch {
		case end == len(text) || text[end] == s.delimiter || text[end] == '\n':
			return at, end
		case at > lineEnd, text[at-1] == s.delimiter: // It opens a later cell.
			return -1, at
		}
		loose = true
	}
}

// swallowsRows reports whether what would be one record with a quoted line break
// is, line by line, rows like those before it: two stray quotes that pair up.
func (s *splitter) swallowsRows(record string) bool {
	if s.known == nil || s.width < 2 {
		return false
	}
	// Either every line has a value that we know, or all are cut as no prose is.
	familiar, regular := true, s.delimiter == '\t' || strings.Count(record, "\n") >= 2
	for line := range strings.Lines(record) {
		cells := strings.SplitN(strings.TrimSuffix(line, "\n"), string(s.delimiter), s.width+1)
		// The last line ends at the quote, short of any cells after it.
		if last := !strings.HasSuffix(line, "\n"); len(cells) > s.width || len(cells) < s.width && !last {
			return false
		}
		familiar = familiar && len(cells) > 1 && s.known.match(cells)
		regular = regular && !slices.ContainsFunc(cells[1:], func(c string) bool { return c == "" || c[0] == ' ' })
	}
	return familiar || regular
}

// keys remembers the short values of a table's first columns, with any number
// as "0", to tell a row from a line of prose.
type keys [8]map[string]bool

func keyOf(cell string) string {
	if len(cell) > 24 {
		return ""
	}
	if stem := strings.TrimRight(cell, "0123456789"); stem != cell {
		return stem + "0"
	}
	return cell
}

func (k *keys) learn(cells []string) {
	for c, cell := range cells[:min(len(cells), len(k))] {
		if k[c] == nil {
			k[c] = map[string]bool{}
		}
		if key := keyOf(cell); key != "" && len(k[c]) < 256 && !k[c][key] {
			k[c][strings.Clone(key)] = true
		}
	}
}

func (k *keys) has(c int, cell string) bool { return c < len(k) && k[c][keyOf(cell)] }

func (k *keys) match(cells []string) bool {
	for c, cell := range cells {
		if k.has(c, cell) {
			return true
		}
	}
	return false
}

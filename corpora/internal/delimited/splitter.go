package delimited

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/table"
)

// unclosed stands for the position of a closing quote that there is not.
const unclosed = -1

// One line break between quotes, with commas on both sides, is common in prose.
// It takes this many to look like rows.
const rowLikeBreaks = 2

// A splitter cuts text into records. It reads RFC 4180 exactly, and beyond that
// takes a quote that cannot be one of a pair as an ordinary character, where
// encoding/csv would fail or run on through the rows that follow.
type splitter struct {
	dialect
	known *table.Keys // of rows beyond doubt, or nil

	cells  []string // of the last record
	quoted int      // cells so far that were properly quoted
	stray  bool     // the last record had a quote that opened and never closed
	ranOut bool     // and the search for its end reached the end of the text
}

// split reads the record at the start of text into s.cells and returns its
// length, or 0 if more text is needed to tell.
func (s *splitter) split(text string, atEnd bool) int {
	s.cells = s.cells[:0]
	s.stray = false
	s.ranOut = false
	lineEnd := -1
	for start := 0; ; {
		if lineEnd < start {
			lineEnd = indexFrom(text, start, '\n')
			if lineEnd == len(text) && !atEnd {
				return 0
			}
		}
		end, isQuoted := 0, false
		if open := skipSpaces(text, start); open < lineEnd && text[open] == s.quote {
			var closing int
			closing, end = s.closingQuote(text, open, lineEnd)
			if end == len(text) && !atEnd {
				return 0
			}
			isQuoted = s.pairsUp(text, closing, lineEnd)
			if isQuoted {
				s.addQuoted(text[open+1 : closing])
			} else {
				s.stray = s.stray || end > lineEnd || end == len(text)
				s.ranOut = closing == unclosed && end == len(text)
			}
		}
		if !isQuoted {
			end = indexFrom(text[:lineEnd], start, s.delimiter)
			s.cells = append(s.cells, text[start:end])
		}
		if end == len(text) {
			return end
		}
		if text[end] == '\n' {
			return end + 1
		}
		start = end + 1
	}
}

func (s *splitter) addQuoted(inside string) {
	quote := string(s.quote)
	s.cells = append(s.cells, strings.ReplaceAll(inside, quote+quote, quote))
	s.quoted++
}

// closingQuote returns the quote that closes the one at open, and the end of the
// cell. If there is none it returns unclosed and where the search stopped.
func (s *splitter) closingQuote(text string, open, lineEnd int) (closing, end int) {
	at := s.undoubledQuote(text, open+1)
	if at == len(text) {
		return unclosed, at
	}
	for {
		end := skipSpaces(text, at+1)
		if end == len(text) || text[end] == s.delimiter || text[end] == '\n' {
			return at, end
		}
		opensLaterCell := at > lineEnd || text[at-1] == s.delimiter
		if opensLaterCell {
			return unclosed, at
		}
		// After a quote that should have been doubled, look no further than the line.
		at = indexFrom(text[:lineEnd], at+1, s.quote)
		if at == lineEnd {
			return unclosed, open
		}
	}
}

// undoubledQuote returns the next quote that stands alone, or the length of text.
func (s *splitter) undoubledQuote(text string, from int) int {
	for {
		at := indexFrom(text, from, s.quote)
		if at+1 >= len(text) || text[at+1] != s.quote {
			return at
		}
		from = at + 2
	}
}

// pairsUp reports whether a closing quote was found and is to be believed.
func (s *splitter) pairsUp(text string, closing, lineEnd int) bool {
	if closing == unclosed {
		return false
	}
	return closing < lineEnd || !s.swallowsRows(text[:closing])
}

// swallowsRows reports whether what would be one record with a quoted line break
// is, line by line, rows like those before it: two stray quotes that pair up.
func (s *splitter) swallowsRows(record string) bool {
	if s.known == nil || s.delimiter == oneColumn {
		return false
	}
	// Either every line has a value that we know, or all are cut as no prose is.
	familiar := true
	regular := s.delimiter == '\t' || strings.Count(record, "\n") >= rowLikeBreaks
	for line := range strings.Lines(record) {
		line, isWhole := strings.CutSuffix(line, "\n")
		cells := strings.SplitN(line, string(s.delimiter), s.width+1)
		// The last line ends at the quote, short of any cells after it.
		if len(cells) > s.width || (isWhole && len(cells) < s.width) {
			return false
		}
		familiar = familiar && len(cells) > 1 && s.known.Match(cells)
		regular = regular && !slices.ContainsFunc(cells[1:], couldFollowPunctuation)
	}
	return familiar || regular
}

func couldFollowPunctuation(cell string) bool { return cell == "" || cell[0] == ' ' }

// indexFrom returns the position of the next c, or the length of text.
func indexFrom(text string, from int, c byte) int {
	if at := strings.IndexByte(text[from:], c); at >= 0 {
		return from + at
	}
	return len(text)
}

func skipSpaces(text string, at int) int {
	for at < len(text) && text[at] == ' ' {
		at++
	}
	return at
}

package delimited

import "strings"

// unclosed stands for the position of a closing quote that there is not.
const unclosed = -1

// maxInnerQuotes is more undoubled quotes than a line of prose has. Without a bound,
// every cell of a long line could search all the rest for its end.
const maxInnerQuotes = 64

// A record is the text of one row, cut into cells.
type record struct {
	cells  []string
	quoted int // cells that stood between quotes

	misquoted bool // it has a quote where its dialect allows none
	stray     bool // that quote opens a cell and never closes
	ranOut    bool // and the search for its end reached the end of the text
}

// isPadding reports whether the record is a blank line or a fence.
func (r *record) isPadding() bool {
	if len(r.cells) > 1 || r.quoted > 0 || r.misquoted {
		return false
	}
	only := strings.TrimSpace(r.cells[0])
	return only == "" || isFence(only)
}

// A splitter cuts text into records. It reads RFC 4180 exactly, and beyond that
// takes a quote that cannot be one of a pair as an ordinary character, where
// encoding/csv would fail or run on through the rows that follow.
type splitter struct {
	dialect
	record // the last one
}

// split reads the record at the start of text and returns its length, or 0 if more
// text is needed to tell.
func (s *splitter) split(text string, atEnd bool) int {
	s.record = record{cells: s.cells[:0]}
	lineEnd := -1
	for start := 0; ; {
		if lineEnd < start {
			lineEnd = indexFrom(text, start, '\n')
		}
		var end, seen int
		if s.escapes {
			end, seen = s.addEscapedCell(text, start)
		} else {
			end, seen = s.addCell(text, start, lineEnd)
		}
		switch {
		case !atEnd && max(seen, lineEnd) == len(text):
			return 0
		case end == len(text):
			return end
		case text[end] == '\n':
			return end + 1
		}
		start = end + 1
	}
}

// addCell reads the cell at start. It returns where the cell ends, and how far it
// had to look.
func (s *splitter) addCell(text string, start, lineEnd int) (end, seen int) {
	open := skipSpaces(text, start)
	if open == lineEnd || !s.isQuote(text[open]) {
		end = s.addBare(text[:lineEnd], start)
		return end, end
	}
	closing, seen := s.closingQuote(text, open, lineEnd)
	if closing == unclosed {
		s.ranOut = seen == len(text)
		s.stray = s.stray || s.ranOut || seen > lineEnd
		return s.addBare(text[:lineEnd], start), seen
	}
	padded := open > start || seen > closing+1
	s.misquoted = s.misquoted || padded
	s.addQuoted(text[open+1 : closing])
	return seen, seen
}

// addBare reads a cell that is not quoted, and returns its end.
func (s *splitter) addBare(line string, start int) (end int) {
	end = indexFrom(line, start, s.delimiter)
	cell := line[start:end]
	s.cells = append(s.cells, cell)
	if s.quote != noQuote && strings.IndexByte(cell, s.quote) >= 0 {
		s.misquoted = true
	}
	return end
}

func (s *splitter) addQuoted(inside string) {
	if strings.IndexByte(inside, s.quote) >= 0 {
		quote := string(s.quote)
		inside = strings.ReplaceAll(inside, quote+quote, quote)
	}
	s.cells = append(s.cells, inside)
	s.quoted++
}

// closingQuote returns the quote that closes the one at open, and the end of the
// cell. If there is none it returns unclosed and where the search stopped.
func (s *splitter) closingQuote(text string, open, lineEnd int) (closing, end int) {
	at := s.undoubledQuote(text, open+1)
	if at == len(text) {
		return unclosed, at
	}
	for range maxInnerQuotes {
		end := skipSpaces(text, at+1)
		if end == len(text) || s.endsCell(text[end]) {
			return at, end
		}
		s.misquoted = true
		opensLaterCell := at > lineEnd || text[at-1] == s.delimiter
		if opensLaterCell {
			return unclosed, at
		}
		// After a quote that should have been doubled, look no further than the line.
		at = indexFrom(text[:lineEnd], at+1, s.quote)
		if at == lineEnd {
			break
		}
	}
	return unclosed, open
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

const (
	// anyDelimiter has the rarest in prose first, to win ties.
	anyDelimiter = "\t|;,"
	// oneColumn is the delimiter of a table that has none.
	oneColumn = '\n'
	// noQuote is the quote of a dialect in which quotes are ordinary characters.
	noQuote = 0
)

// A dialect is a way to write a table as text.
type dialect struct {
	delimiter byte
	quote     byte
	escapes   bool // a backslash changes the meaning of the next character
	width     int  // cells in a usual row
}

// standard returns RFC 4180 with any delimiter.
func standard(delimiter byte) dialect { return dialect{delimiter: delimiter, quote: '"'} }

// escaped returns what MySQL and Spark write, with \" for a quote.
func escaped(delimiter byte) dialect { return dialect{delimiter: delimiter, quote: '"', escapes: true} }

// databaseText is what PostgreSQL's COPY and MySQL's INTO OUTFILE write by default.
var databaseText = dialect{delimiter: '\t', quote: noQuote, escapes: true}

var dialectNames = map[byte]string{
	',':       "CSV",
	';':       "CSV with semicolons",
	'|':       "CSV with bars",
	'\t':      "TSV",
	oneColumn: "table of one column",
}

func (d dialect) name() string {
	name := dialectNames[d.delimiter]
	switch {
	case d.escapes:
		return name + " with backslash escapes"
	case d.quote == '\'':
		return name + " in single quotes"
	}
	return name
}

func (d dialect) isQuote(c byte) bool { return c == d.quote && d.quote != noQuote }

func (d dialect) endsCell(c byte) bool { return c == d.delimiter || c == '\n' }

// null is how PostgreSQL and MySQL write a cell that has no value.
const null = `\N`

// unescaped has what a backslash and one character stand for. PostgreSQL also reads
// octal and hexadecimal escapes, but never writes them.
var unescaped = map[byte]string{
	'\\': `\`, '"': `"`, '\'': `'`,
	'\n': "\n", '\t': "\t", ',': ",", ';': ";", '|': "|",
	'n': "\n", 'r': "\r", 't': "\t", 'b': "\b", 'f': "\f", 'v': "\v", '0': "\x00", 'Z': "\x1a",
}

// addEscapedCell is addCell for a dialect with backslash escapes.
func (s *splitter) addEscapedCell(text string, start int) (end, seen int) {
	if start < len(text) && s.isQuote(text[start]) {
		closing := indexUnescaped(text, start+1, s.isQuote)
		seen = min(closing+1, len(text))
		if closing < len(text) && (seen == len(text) || s.endsCell(text[seen])) {
			s.cells = append(s.cells, unescape(text[start+1:closing]))
			s.quoted++
			return seen, seen
		}
		s.ranOut = closing == len(text)
		s.stray = s.stray || s.ranOut || strings.Contains(text[start:closing], "\n")
	}
	end = indexUnescaped(text, start, s.endsCell)
	cell := text[start:end]
	if indexUnescaped(cell, 0, s.isQuote) < len(cell) {
		s.misquoted = true
	}
	if cell == null {
		cell = ""
	}
	s.cells = append(s.cells, unescape(cell))
	return end, max(end, seen)
}

// indexUnescaped returns the position of the next character that matches and is not
// escaped, or the length of text.
func indexUnescaped(text string, from int, matches func(byte) bool) int {
	for at := from; at < len(text); at++ {
		if text[at] == '\\' {
			at++
		} else if matches(text[at]) {
			return at
		}
	}
	return len(text)
}

// unescape keeps a backslash that starts no escape, as in a path.
func unescape(cell string) string {
	if !strings.Contains(cell, `\`) {
		return cell
	}
	var plain strings.Builder
	for {
		before, after, _ := strings.Cut(cell, `\`)
		if after == "" {
			plain.WriteString(cell)
			return plain.String()
		}
		plain.WriteString(before)
		meaning, isEscape := unescaped[after[0]]
		if !isEscape {
			meaning = `\` + after[:1]
		}
		plain.WriteString(meaning)
		cell = after[1:]
	}
}

// databaseEscapes reports whether a database could have written every backslash in
// some text with tabs, and whether one of them stands for a null.
func databaseEscapes(text string) (all, hasNull bool) {
	for at := indexFrom(text, 0, '\\'); at+1 < len(text); at = indexFrom(text, at+2, '\\') {
		_, isEscape := unescaped[text[at+1]]
		isNull := text[at+1] == 'N' && isCellEdge(text, at-1) && isCellEdge(text, at+len(null))
		if !isEscape && !isNull {
			return false, false
		}
		hasNull = hasNull || isNull
	}
	return true, hasNull
}

func isCellEdge(text string, at int) bool {
	return at < 0 || at == len(text) || databaseText.endsCell(text[at])
}

package delimited

import "strings"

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

package records

// This file parses one BibTeX entry:
//
//	entry = "@" kind ( "{" body "}" | "(" body ")" )
//	body  = [ key "," ] { name "=" value [ "," ] }
//	value = piece { "#" piece }
//	piece = "{" text "}" | `"` text `"` | number | macro
//
// The braces in a text balance, and "%" is a comment only outside one.

import (
	"errors"
	"strings"
)

// The kinds of entry that are no reference.
const (
	commentEntry  = "comment"
	preambleEntry = "preamble"
	stringEntry   = "string"
)

const (
	blanks = " \t\n" + byteOrderMark + noBreakSpace
	// entryStartReach is more bytes than there are from an "@" to its brace.
	entryStartReach = 64
)

var (
	errUnclosed = errors.New("a brace or quote is never closed")
	errNoField  = errors.New("something other than a field comes before its closing brace")
	errTooLarge = errors.New("the entry is too large")
)

type entry struct {
	kind   string // in lower case
	key    string
	fields record
}

// An entryParser consumes an entry from the front of a text. If it fails with
// nothing left, more text might have mended it.
type entryParser struct {
	rest   string
	macros map[string]string
	budget int // bytes that values may yet take
}

func startsEntry(text string) bool {
	_, _, size := entryStart(text)
	return size > 0
}

// entryStart reads "@article{". Its size is 0 if text starts otherwise.
func entryStart(text string) (kind string, closer byte, size int) {
	text = text[:min(len(text), entryStartReach)]
	rest, ok := strings.CutPrefix(text, "@")
	if !ok {
		return "", 0, 0
	}
	at := strings.IndexAny(rest, "{(")
	if at < 0 {
		return "", 0, 0
	}
	kind = strings.Trim(rest[:at], blanks)
	if kind == "" || strings.ContainsFunc(kind, isNotInKind) {
		return "", 0, 0
	}
	closer = '}'
	if rest[at] == '(' {
		closer = ')'
	}
	return strings.ToLower(kind), closer, len("@") + at + len("{")
}

// isNotInKind lets spaces be, for Scopus writes "@Conference paper{".
func isNotInKind(c rune) bool { return !isASCIILetter(c) && !strings.ContainsRune(" -_", c) }

func isASCIILetter(c rune) bool { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') }

// entry parses a text that startsEntry. With an error it returns what came before the fault.
func (p *entryParser) entry() (entry, error) {
	kind, closer, size := entryStart(p.rest)
	p.rest = p.rest[size:]
	e := entry{kind: kind}
	if kind == commentEntry || kind == preambleEntry {
		_, err := p.until(closer)
		return e, err
	}
	if kind != stringEntry {
		e.key = p.key(closer)
	}
	for {
		p.skipBlanks()
		if p.accept(',') {
			continue
		}
		if p.accept(closer) {
			return e, nil
		}
		name, err := p.name()
		if err != nil {
			return e, err
		}
		value, err := p.value()
		e.fields = append(e.fields, field{name: name, value: value})
		if err != nil {
			return e, err
		}
	}
}

// key allows the spaces and braces that exports put in keys, and an entry with none.
func (p *entryParser) key(closer byte) string {
	p.skipBlanks()
	depth := 0
	end := 0
	for ; end < len(p.rest); end++ {
		c := p.rest[end]
		if c == ',' || c == '\n' || (c == closer && depth == 0) {
			break
		}
		switch {
		case c == '{':
			depth++
		case c == '}':
			depth--
		case startsValue(p.rest[end:]):
			return ""
		}
	}
	return strings.TrimSpace(p.take(end))
}

// startsValue reports whether text starts with "=" and then a brace or quote.
func startsValue(text string) bool {
	value, ok := strings.CutPrefix(text, "=")
	return ok && hasAnyPrefix(strings.TrimLeft(value, blanks), []string{"{", `"`})
}

// name reads as far as the "=". Web of Science has names with spaces in them.
func (p *entryParser) name() (string, error) {
	name := strings.TrimSpace(p.takeBefore("={},\"@\n"))
	p.skipBlanks()
	if p.rest == "" {
		return "", errUnclosed
	}
	if !p.accept('=') {
		return "", errNoField
	}
	return name, nil
}

func (p *entryParser) value() (string, error) {
	var pieces []string
	for {
		p.skipBlanks()
		piece, err := p.piece()
		p.budget -= len(piece)
		if p.budget < 0 {
			return "", errTooLarge
		}
		pieces = append(pieces, piece)
		p.skipBlanks()
		if !p.accept('#') {
			return strings.Join(pieces, ""), err
		}
	}
}

func (p *entryParser) piece() (string, error) {
	if p.accept('{') {
		return p.until('}')
	}
	if p.accept('"') {
		return p.until('"')
	}
	word := p.takeBefore(" \t\n,#%{})" + noBreakSpace)
	if text, ok := p.macros[strings.ToLower(word)]; ok {
		return text, nil
	}
	return word, nil // A number, a month, or a macro from another file.
}

// until returns the text before a closer that is outside all braces, and drops the closer.
func (p *entryParser) until(closer byte) (string, error) {
	depth := 0
	for at := range len(p.rest) {
		c := p.rest[at]
		isUmlaut := c == '"' && at > 0 && p.rest[at-1] == '\\'
		switch {
		case c == closer && depth <= 0 && !isUmlaut:
			text := p.take(at)
			p.accept(closer)
			return text, nil
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return p.take(len(p.rest)), errUnclosed
}

// skipBlanks passes over comments too.
func (p *entryParser) skipBlanks() {
	p.rest = strings.TrimLeft(p.rest, blanks)
	for p.accept('%') {
		p.takeBefore("\n")
		p.rest = strings.TrimLeft(p.rest, blanks)
	}
}

func (p *entryParser) accept(c byte) bool {
	if p.rest == "" || p.rest[0] != c {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

// takeBefore takes the text before the first of the stops, or all of it.
func (p *entryParser) takeBefore(stops string) string {
	end := strings.IndexAny(p.rest, stops)
	if end < 0 {
		end = len(p.rest)
	}
	return p.take(end)
}

func (p *entryParser) take(n int) string {
	taken := p.rest[:n]
	p.rest = p.rest[n:]
	return taken
}

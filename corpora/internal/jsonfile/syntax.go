package jsonfile

// This file checks the syntax of RFC 8259. It allows two things more, since programs
// write them and they can mean only one thing: a comma after the last item, and
// Python's NaN and Infinity.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

var (
	errShort = errors.New("the value is cut short")
	errDeep  = errors.New("the value is nested too deep")
)

var literals = []string{"null", "true", "false", "NaN", "Infinity", "-Infinity"}

// A parser moves over JSON text. After an error it is at the byte that is to blame.
type parser struct {
	text string
	at   int
	room int // for further levels of nesting
}

// value passes over blanks and then one value, which it returns. A number that
// reaches the end of the text counts as whole.
func (p *parser) value() (value, error) {
	c := p.peek()
	start := p.at
	var err error
	switch {
	case c == '"':
		err = p.quoted()
	case c == '{':
		err = p.items('}', p.passMember)
	case c == '[':
		err = p.items(']', p.passValue)
	case isDigit(c), c == '-' && !strings.HasPrefix(p.text[p.at:], "-I"):
		err = p.number()
	default:
		err = p.literal()
	}
	return value(p.text[start:p.at]), err
}

func (p *parser) passValue() error {
	_, err := p.value()
	return err
}

func (p *parser) passMember() error {
	if _, err := p.key(); err != nil {
		return err
	}
	return p.passValue()
}

// key passes over a key and its colon.
func (p *parser) key() (value, error) {
	if p.peek() != '"' {
		return "", p.unexpected("a key in double quotes")
	}
	key, err := p.value()
	if err != nil {
		return "", err
	}
	if p.peek() != ':' {
		return "", p.unexpected("a colon")
	}
	p.at++
	return key, nil
}

// items calls each to pass over every item of the array or object that opens here.
func (p *parser) items(closer byte, each func() error) error {
	if p.room == 0 {
		return errDeep
	}
	p.room--
	p.at++
	for p.peek() != closer {
		if err := each(); err != nil {
			return err
		}
		switch p.peek() {
		case ',':
			p.at++
		case closer:
		default:
			return p.unexpected("a comma or " + string(closer))
		}
	}
	p.at++
	p.room++
	return nil
}

func (p *parser) quoted() error {
	p.at++
	for {
		p.at += plainPrefix(p.text[p.at:])
		switch p.next() {
		case '"':
			p.at++
			return nil
		case '\\':
			if err := p.escape(); err != nil {
				return err
			}
		default:
			return p.unexpected("an escape or the closing quote")
		}
	}
}

// plainPrefix counts the opening bytes that stand for themselves in a string. Most of
// a corpus passes through here, so it takes eight at a time while it can.
func plainPrefix(text string) int {
	at := 0
	for at+wordBytes <= len(text) && isAllPlain(binary.LittleEndian.Uint64([]byte(text[at:at+wordBytes]))) {
		at += wordBytes
	}
	for at < len(text) && text[at] >= ' ' && text[at] != '"' && text[at] != '\\' {
		at++
	}
	return at
}

const (
	wordBytes = 8
	eachByte  = 0x0101010101010101 // times a byte, it fills a word with that byte
)

func isAllPlain(word uint64) bool {
	return !hasByteBelow(word, ' ') && !hasByte(word, '"') && !hasByte(word, '\\')
}

func hasByte(word, c uint64) bool { return hasByteBelow(word^(c*eachByte), 1) }

// hasByteBelow looks for a top bit that was clear, and is set once c is subtracted.
func hasByteBelow(word, c uint64) bool { return (word-c*eachByte)&^word&(0x80*eachByte) != 0 }

func (p *parser) escape() error {
	p.at++
	if p.accept(escapeLetters) {
		return nil
	}
	if !p.accept("u") {
		return p.unexpected("the letter of an escape")
	}
	for range hexDigits {
		if !p.accept("0123456789abcdefABCDEF") {
			return p.unexpected("a hexadecimal digit")
		}
	}
	return nil
}

func (p *parser) number() error {
	p.accept("-")
	if !p.accept("0") && !p.digits() {
		return p.unexpected("a digit")
	}
	if p.accept(".") && !p.digits() {
		return p.unexpected("a digit")
	}
	if p.accept("eE") {
		p.accept("+-")
		if !p.digits() {
			return p.unexpected("a digit")
		}
	}
	if isDigit(p.next()) { // Or 007 would be three values, one after another.
		return p.unexpected("the end of a number that starts with 0")
	}
	return nil
}

// digits passes over digits, and reports whether there were any.
func (p *parser) digits() bool {
	start := p.at
	for isDigit(p.next()) {
		p.at++
	}
	return p.at > start
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (p *parser) literal() error {
	rest := p.text[p.at:]
	for _, word := range literals {
		if strings.HasPrefix(rest, word) {
			p.at += len(word)
			return nil
		}
		if strings.HasPrefix(word, rest) {
			return errShort
		}
	}
	return p.unexpected("a value")
}

// next returns the next byte, or 0 at the end.
func (p *parser) next() byte {
	if p.at == len(p.text) {
		return 0
	}
	return p.text[p.at]
}

// peek is next, after any blanks.
func (p *parser) peek() byte {
	for {
		c := p.next()
		if c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
		p.at++
	}
}

// accept passes over the next byte if it is one of those allowed.
func (p *parser) accept(allowed string) bool {
	if strings.IndexByte(allowed, p.next()) < 0 {
		return false
	}
	p.at++
	return true
}

func (p *parser) unexpected(wanted string) error {
	if p.at == len(p.text) {
		return errShort
	}
	return misplaced(p.text[p.at:], wanted)
}

// misplaced says that text opens with something other than what is wanted.
func misplaced(text, wanted string) error {
	switch {
	case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "/*"), strings.HasPrefix(text, "#"):
		return errors.New("found a comment, which JSON does not allow; remove it")
	case strings.HasPrefix(text, "```"):
		return errors.New("found the ``` of a Markdown code block; remove that line")
	}
	return fmt.Errorf("found %.1q where %s belongs", text, wanted)
}

package jsonfile

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/document"
)

const (
	// Each of escapeLetters, after a backslash, stands for its byte of escapedBytes.
	escapeLetters = `"\/bfnrt`
	escapedBytes  = "\"\\/\b\f\n\r\t"
	hexDigits     = 4 // after \u
)

// A value is the text of one JSON value that a parser has found sound. It is taken
// apart only on demand, so it takes no more memory than it does in the file.
type value string

func (v value) isString() bool { return v[0] == '"' }
func (v value) isObject() bool { return v[0] == '{' }
func (v value) isArray() bool  { return v[0] == '[' }
func (v value) isScalar() bool { return !v.isObject() && !v.isArray() }
func (v value) isNull() bool   { return v == "null" || v == "NaN" }

func (v value) parser() parser { return parser{text: string(v), room: math.MaxInt} }

// items yields the items of an array. If that is cut short, they are the whole ones.
func (v value) items() iter.Seq[value] {
	return func(yield func(value) bool) {
		p := v.parser()
		p.items(']', func() error {
			item, err := p.value()
			if err != nil || !yield(item) {
				return errStopped
			}
			return nil
		})
	}
}

// A member is a key and its value, or a position from 1 and an item.
type member struct {
	key string
	value
}

// members returns the members of an object or array in their order, and nil for any
// other value. Of keys that repeat, the last holds, as in encoding/json.
func (v value) members() []member {
	var members []member
	switch {
	case v.isArray():
		for item := range v.items() {
			members = append(members, member{key: strconv.Itoa(len(members) + 1), value: item})
		}
	case v.isObject():
		p := v.parser()
		p.items('}', func() error {
			key, _ := p.key()
			item, _ := p.value()
			members = append(members, member{key: key.text(), value: item})
			return nil
		})
		members = withoutRepeats(members)
	}
	return members
}

func withoutRepeats(members []member) []member {
	places := make(map[string]int, len(members))
	kept := members[:0]
	for _, m := range members {
		if at, seen := places[m.key]; seen {
			kept[at] = m
			continue
		}
		places[m.key] = len(kept)
		kept = append(kept, m)
	}
	return kept
}

// text returns a scalar as a cell. A number keeps its spelling, since a long id would
// be rounded as a float.
func (v value) text() string {
	switch {
	case v.isNull():
		return ""
	case v.isString():
		return unescape(string(v[1 : len(v)-1]))
	}
	return string(v)
}

func (v value) cellType() document.CellType {
	if v.isString() {
		return document.StringCell
	}
	return document.JSONCell
}

func unescape(s string) string {
	at := strings.IndexByte(s, '\\')
	if at < 0 {
		return s
	}
	var text strings.Builder
	text.Grow(len(s))
	for at >= 0 {
		c, size := firstEscape(s[at:])
		text.WriteString(s[:at])
		text.WriteRune(c)
		s = s[at+size:]
		at = strings.IndexByte(s, '\\')
	}
	text.WriteString(s)
	return text.String()
}

// firstEscape decodes the escape that opens s. Half a surrogate pair gives U+FFFD.
func firstEscape(s string) (c rune, size int) {
	const unitSize = len(`\u`) + hexDigits
	if at := strings.IndexByte(escapeLetters, s[1]); at >= 0 {
		return rune(escapedBytes[at]), len(`\n`)
	}
	c = codeUnit(s)
	if !utf16.IsSurrogate(c) {
		return c, unitSize
	}
	if rest := s[unitSize:]; strings.HasPrefix(rest, `\u`) {
		if pair := utf16.DecodeRune(c, codeUnit(rest)); pair != utf8.RuneError {
			return pair, 2 * unitSize
		}
	}
	return utf8.RuneError, unitSize
}

// codeUnit returns the number in the \u escape that opens s.
func codeUnit(s string) rune {
	digits := s[len(`\u`):][:hexDigits]
	unit, _ := strconv.ParseUint(digits, 16, 16)
	return rune(unit)
}

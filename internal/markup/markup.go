// Package markup removes the traces of HTML and of terminal colours that feeds
// and exports leave in what is otherwise plain text.
//
// [Clean] decodes entities, then drops colour codes, and then blanks out tags.
package markup

import (
	"html"
	"strings"

	"golang.org/x/net/html/atom"
)

const (
	// longestEntity bounds an entity's name. Longer ones are all but unused.
	longestEntity = 10
	// longestTag bounds the search for a tag's end, so that time stays linear.
	longestTag = 2000
)

// Clean decodes entities, including those that were escaped twice or have lost
// their ampersand, and blanks out HTML tags. Angle brackets round anything
// else, as in List<String> or an address, stay. Text that holds no markup is
// returned without a copy.
func Clean(text string) string {
	return blankTags(decoded(text))
}

// decoded is [Clean] but for the tags.
func decoded(text string) string {
	text = decodeEntities(decodeEntities(text))
	return dropColors(text)
}

// ForReading is [Clean] for a text that is to be shown. Its tags go only if it is plainly HTML. Otherwise
// they are what the writer speaks of, as in "the <select> tag is broken".
func ForReading(text string) string {
	text = decoded(text)
	lower := strings.ToLower(text)
	for _, sign := range []string{"</", "/>", "<br>", "<p>", "href=", "src="} {
		if strings.Contains(lower, sign) {
			return blankTags(text)
		}
	}
	return text
}

// dropColors removes a terminal's colour codes, which would cling to the next word.
func dropColors(text string) string {
	if strings.IndexByte(text, '\x1b') < 0 {
		return text
	}
	parts := strings.Split(text, "\x1b[")
	for at := 1; at < len(parts); at++ {
		afterCodes := strings.TrimLeft(parts[at], "0123456789;")
		if rest, ok := strings.CutPrefix(afterCodes, "m"); ok {
			parts[at] = rest
		}
	}
	return strings.Join(parts, "")
}

func decodeEntities(text string) string {
	edit := Edit{Text: text}
	for end := indexFrom(text, ';', 0); end >= 0; end = indexFrom(text, ';', end+1) {
		name, size := entityAtEnd(text[edit.done:end])
		if size < 0 {
			continue
		}
		// A partial match, such as "&not" in "&notes;", keeps the semicolon.
		decoded := html.UnescapeString("&" + name + ";")
		if decoded == ";" || !strings.HasSuffix(decoded, ";") {
			edit.Replace(end-size, end+1, decoded)
		}
	}
	return edit.String()
}

// entityAtEnd returns the name of the entity that ends text, which a semicolon
// follows, and the bytes that it takes up. The size is -1 if there is none.
func entityAtEnd(text string) (name string, size int) {
	start := len(text)
	for start > 0 && len(text)-start < longestEntity && isNameByte(text[start-1]) {
		start--
	}
	before, name := text[:start], text[start:]
	switch {
	case strings.HasSuffix(before, "&"):
		return name, len(name) + 1
	case name == "#39" && strings.HasSuffix(before, " "):
		return name, len(name) + 1 // The space stands where the ampersand did, inside a word.
	case isOrphan(name):
		return name, len(name)
	}
	return "", -1
}

// isOrphan reports whether name is an entity even with no ampersand.
func isOrphan(name string) bool {
	switch name {
	case "quot", "amp", "lt", "gt", "nbsp", "apos", "hellip", "mdash", "ndash", "lsquo", "rsquo", "ldquo", "rdquo":
		return true
	}
	return strings.HasPrefix(name, "#")
}

func isNameByte(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '#'
}

func blankTags(text string) string {
	edit := Edit{Text: text}
	for start := indexFrom(text, '<', 0); start >= 0; start = indexFrom(text, '<', start+1) {
		rest := text[start+1 : min(len(text), start+longestTag)]
		size := strings.IndexAny(rest, "<>")
		if size > 0 && rest[size] == '>' && isTag(rest[:size]) {
			edit.Replace(start, start+size+len("<>"), " ")
		}
	}
	return edit.String()
}

// isTag reports whether the text between two angle brackets is a known element,
// alone or with attributes.
func isTag(inside string) bool {
	name, attributes, _ := strings.Cut(strings.Trim(inside, "/"), " ")
	attributes = strings.TrimSpace(attributes)
	if attributes != "" && !strings.Contains(attributes, "=") {
		return false
	}
	return atom.Lookup([]byte(strings.ToLower(name))) != 0
}

// indexFrom returns the place of the first c in text at or after from, or -1.
func indexFrom(text string, c byte, from int) int {
	at := strings.IndexByte(text[from:], c)
	if at < 0 {
		return -1
	}
	return from + at
}

// An Edit replaces parts of a text, from left to right. It makes no copy of a text
// that it does not change.
type Edit struct {
	Text string
	out  strings.Builder
	done int // Text up to here is in out
}

// Replace puts with in place of Text[start:end], which lies after all earlier parts.
func (e *Edit) Replace(start, end int, with string) {
	e.out.WriteString(e.Text[e.done:start])
	e.out.WriteString(with)
	e.done = end
}

// String ends the edit, and returns the text.
func (e *Edit) String() string {
	if e.done == 0 {
		return e.Text
	}
	e.Replace(len(e.Text), len(e.Text), "")
	return e.out.String()
}

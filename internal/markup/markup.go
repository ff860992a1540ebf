// Package markup removes the traces of HTML and of terminal colours that feeds
// and exports leave in what is otherwise plain text.
package markup

import (
	"html"
	"strings"

	"golang.org/x/net/html/atom"
)

// Clean decodes entities, including those that were escaped twice or have lost
// their ampersand, and blanks out HTML tags. Angle brackets round anything
// else, as in List<String> or an address, stay. Text that holds no markup is
// returned without a copy.
func Clean(text string) string {
	for range 2 {
		text = decodeEntities(text)
	}
	return blankTags(dropColors(text))
}

// dropColors removes a terminal's colour codes, which would cling to the next word.
func dropColors(text string) string {
	if strings.IndexByte(text, '\x1b') < 0 {
		return text
	}
	parts := strings.Split(text, "\x1b[")
	for at, part := range parts[1:] {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(part, "0123456789;"), "m"); ok {
			parts[at+1] = rest
		}
	}
	return strings.Join(parts, "")
}

func decodeEntities(text string) string {
	const longest = 10 // Longer names are all but unused.
	var out strings.Builder
	done := 0
	for end := 0; ; end++ {
		at := strings.IndexByte(text[end:], ';')
		if at < 0 {
			break
		}
		end += at
		start := end
		for start > done && end-start < longest && isNameByte(text[start-1]) {
			start--
		}
		name := text[start:end]
		if start > done && text[start-1] == '&' {
			start--
		} else if !isOrphan(name) {
			continue
		} else if name == "#39" && start > done && text[start-1] == ' ' {
			start-- // The space stands where the ampersand did, inside a word.
		}
		// A partial match, such as "&not" in "&notes;", keeps the semicolon.
		if decoded := html.UnescapeString("&" + name + ";"); decoded == ";" || !strings.HasSuffix(decoded, ";") {
			out.WriteString(text[done:start])
			out.WriteString(decoded)
			done = end + 1
		}
	}
	return finish(&out, text, done)
}

func isOrphan(name string) bool {
	switch name {
	case "quot", "amp", "lt", "gt", "nbsp", "apos", "hellip", "mdash", "ndash", "lsquo", "rsquo", "ldquo", "rdquo":
		return true
	}
	return strings.HasPrefix(name, "#")
}

func blankTags(text string) string {
	const longest = 2000 // Bounds the search, so that time stays linear.
	var out strings.Builder
	done := 0
	for start := 0; ; start++ {
		at := strings.IndexByte(text[start:], '<')
		if at < 0 {
			break
		}
		start += at
		rest := text[start+1 : min(len(text), start+longest)]
		if end := strings.IndexAny(rest, "<>"); end > 0 && rest[end] == '>' && isTag(rest[:end]) {
			out.WriteString(text[done:start])
			out.WriteByte(' ')
			done = start + end + 2
		}
	}
	return finish(&out, text, done)
}

// isTag reports whether the text between two angle brackets is a known element,
// alone or with attributes.
func isTag(inside string) bool {
	name, attributes, _ := strings.Cut(strings.Trim(inside, "/"), " ")
	if attributes = strings.TrimSpace(attributes); attributes != "" && !strings.Contains(attributes, "=") {
		return false
	}
	return atom.Lookup([]byte(strings.ToLower(name))) != 0
}

func isNameByte(c byte) bool {
	return c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || c == '#'
}

// finish completes a rewrite of text that has reached the offset done.
func finish(out *strings.Builder, text string, done int) string {
	if done == 0 {
		return text
	}
	out.WriteString(text[done:])
	return out.String()
}

package text

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	yamlFence = "---"
	yamlEnd   = "..."
	tomlFence = "+++"
)

// cutFrontMatter returns the title in a page's YAML or TOML front matter, the rest of
// which is not text, and what follows. A page that has none is all body.
func cutFrontMatter(page string) (title, body string) {
	if lines, body, ok := cutFenced(page, yamlFence, yamlEnd); ok && isYAML(lines) {
		return yamlTitle(lines), body
	}
	if lines, body, ok := cutFenced(page, tomlFence, tomlFence); ok && isTOML(lines) {
		return tomlTitle(lines), body
	}
	return "", page
}

// cutFenced returns the lines between a fence that opens the page, and the next fence or end.
func cutFenced(page, fence, end string) (lines []string, body string, ok bool) {
	line, body, _ := strings.Cut(page, "\n")
	if trimEnd(line) != fence {
		return nil, "", false
	}
	for body != "" {
		line, body, _ = strings.Cut(body, "\n")
		line = trimEnd(line)
		if line == fence || line == end {
			return lines, body, true
		}
		lines = append(lines, line)
	}
	return nil, "", false
}

func trimEnd(line string) string { return strings.TrimRight(line, " \t") }

// isYAML tells a mapping from the prose between two horizontal rules.
func isYAML(lines []string) bool {
	var keys []string
	for _, line := range lines {
		if line == "" || line[0] == '#' || (keys != nil && continuesValue(line)) {
			continue
		}
		key, _, ok := cutYAMLKey(line)
		if !ok {
			return false
		}
		keys = append(keys, key)
	}
	if keys == nil {
		return false
	}
	// "Note: this matters" is a mapping too, but prose leaves room under its rule.
	hugsFence := lines[0] != ""
	isOneWord := func(key string) bool { return !strings.Contains(key, " ") }
	isSetting := func(key string) bool { return isOneWord(key) && key == strings.ToLower(key) }
	return slices.ContainsFunc(keys, isSetting) || (hugsFence && slices.ContainsFunc(keys, isOneWord))
}

// continuesValue reports whether a line is indented, or is an item or the end of a list.
func continuesValue(line string) bool { return strings.ContainsAny(line[:1], " \t-]}") }

func cutYAMLKey(line string) (key, value string, ok bool) {
	key, value, ok = strings.Cut(strings.Replace(line, ":\t", ": ", 1)+" ", ": ")
	key = strings.Trim(key, `"' `)
	return key, strings.TrimSpace(value), ok && key != "" && !strings.ContainsAny(key, "*[`>")
}

func yamlTitle(lines []string) string {
	for at, line := range lines {
		key, value, ok := cutYAMLKey(line)
		if !ok || isIndented(line) || !strings.EqualFold(key, "title") {
			continue
		}
		below := lines[at+1:]
		if end := slices.IndexFunc(below, func(l string) bool { return l != "" && !isIndented(l) }); end >= 0 {
			below = below[:end]
		}
		return yamlScalar(value, strings.Join(below, " "))
	}
	return ""
}

func isIndented(line string) bool { return line != strings.TrimLeftFunc(line, unicode.IsSpace) }

// yamlScalar reads a value from what follows its key, and the indented lines below.
func yamlScalar(value, below string) string {
	if strings.HasPrefix(value, ">") || strings.HasPrefix(value, "|") {
		return oneLine(below)
	}
	value = oneLine(value + " " + below)
	if text, ok := unquote(value); ok {
		return text
	}
	value, _, _ = strings.Cut(" "+value, " #")
	return strings.TrimSpace(value)
}

// isTOML wants a key or a table before anything else but comments.
func isTOML(lines []string) bool {
	for _, line := range lines {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		key, _, isPair := strings.Cut(line, "=")
		isTable := strings.HasPrefix(line, "[") && strings.HasSuffix(line, "]")
		return isTable || (isPair && len(strings.Fields(key)) == 1)
	}
	return false
}

func tomlTitle(lines []string) string {
	for at, line := range lines {
		key, value, _ := strings.Cut(line, "=")
		if strings.HasPrefix(key, "[") { // The keys below belong to a table.
			break
		}
		if strings.EqualFold(strings.Trim(key, "\"' \t"), "title") {
			return tomlString(strings.TrimSpace(value) + "\n" + strings.Join(lines[at+1:], "\n"))
		}
	}
	return ""
}

// tomlString reads the string that text starts with.
func tomlString(text string) string {
	for _, quotes := range []string{`"""`, "'''"} {
		if rest, ok := strings.CutPrefix(text, quotes); ok {
			inside, _, _ := strings.Cut(rest, quotes)
			return oneLine(strings.ReplaceAll(inside, "\\\n", ""))
		}
	}
	line, _, _ := strings.Cut(text, "\n")
	if inside, ok := unquote(line); ok {
		return inside
	}
	return line
}

// unquote reads the quoted string that text starts with, as YAML and TOML write one.
func unquote(text string) (inside string, ok bool) {
	if rest, ok := strings.CutPrefix(text, "'"); ok {
		const apostrophe = "\n" // stands in for a doubled quote, since text is one line
		inside, _, _ = strings.Cut(strings.ReplaceAll(rest, "''", apostrophe), "'")
		return strings.ReplaceAll(inside, apostrophe, "'"), true
	}
	if !strings.HasPrefix(text, `"`) {
		return "", false
	}
	quoted, err := strconv.QuotedPrefix(text)
	if err != nil {
		return strings.Trim(text, `"`), true
	}
	inside, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it.
	return strings.ToValidUTF8(inside, ""), true
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

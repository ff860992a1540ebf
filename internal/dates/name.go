package dates

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// namePatterns match a date among other words and numbers, the most precise first. Each has a year of
// four digits, since two could be anything.
var namePatterns = sync.OnceValue(func() (patterns []*regexp.Regexp) {
	const (
		year  = `(?:1[6-9]|20)\d\d`
		month = `(?:0?[1-9]|1[0-2])`
		day   = `(?:0?[1-9]|[12]\d|3[01])`
		word  = `\pL{3,}`
		gap   = `[-_./ ]`
	)
	for _, date := range []string{
		year + gap + month + gap + day,
		year + `[01]\d[0-3]\d(?:\d{4}|\d{6})?`,
		day + gap + day + gap + year,
		day + gap + `?` + word + gap + `?` + year,
		word + gap + `?` + day + `,?` + gap + year,
		year + gap + word + gap + day,
		year + `-?w\d\d`,
		year + gap + `?q[1-4]|q[1-4]` + gap + `?` + year,
		word + gap + `?` + year,
		year + gap + word,
		year + gap + `?(?:0[1-9]|1[0-2])`,
		year,
	} {
		patterns = append(patterns, regexp.MustCompile(`(?:^|\D)(`+date+`)(?:\D|$)`))
	}
	return patterns
})

// InName returns the part of a file's name or path that is a date, in a form that [Parse] reads. That
// is the last of the most precise ones. If there is none it returns "".
func InName(name string) string {
	for _, pattern := range namePatterns() {
		for _, match := range slices.Backward(pattern.FindAllStringSubmatch(strings.ToLower(name), -1)) {
			date := strings.ReplaceAll(match[1], "_", "-")
			if _, isDate := Parse(date); isDate && hasOnlyMonths(date) {
				return date
			}
		}
	}
	return ""
}

// hasOnlyMonths reports whether every word in a text is a month. A single letter is no word.
func hasOnlyMonths(text string) bool {
	isOther := func(word string) bool { return len(word) > 1 && monthOf()[word] <= 0 }
	return !slices.ContainsFunc(wordsOf(text), isOther)
}

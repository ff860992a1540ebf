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
		// This cannot follow a letter: the number in "note1_jan2026" belongs to the word.
		dayApart = day + gap + word + gap + `?` + year
	)
	for _, date := range []string{
		year + gap + month + gap + day,
		year + `[01]\d[0-3]\d(?:\d{4}|\d{6})?`,
		day + gap + day + gap + year,
		dayApart,
		day + word + gap + `?` + year,
		word + gap + `?` + day + `,?` + gap + year,
		year + gap + word + gap + day,
		year + `-?w\d\d`,
		year + gap + `?q[1-4]|q[1-4]` + gap + `?` + year,
		word + gap + `?` + year,
		year + gap + word,
		year + gap + `?(?:0[1-9]|1[0-2])`,
		year,
	} {
		before := `\D`
		if date == dayApart {
			before = `[^\d\pL]`
		}
		patterns = append(patterns, regexp.MustCompile(`(?:^|`+before+`)(`+date+`)(?:\D|$)`))
	}
	return patterns
})

// wordBreak matches where two words meet, as in "minutesJan".
var wordBreak = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\p{Ll})(\p{Lu})`) })

// InName returns the part of a file's name or path that is a date, in a form that [Parse] reads, or "".
// The file's date beats a folder's, and an inner folder's an outer one's, unless that only adds to it.
func InName(name string) (date string) {
	name = strings.ToLower(wordBreak().ReplaceAllString(name, "$1 $2"))
	parts := strings.Split(name, "/")
	for from := range slices.Backward(parts) {
		wider := mostPrecise(strings.Join(parts[from:], "/")) // A date may span folders: 2024/03/15.
		if strings.Contains(wider, date) {
			date = wider
		}
	}
	return date
}

// mostPrecise returns the last of the most precise dates in a name of small letters, or "".
func mostPrecise(name string) string {
	for _, pattern := range namePatterns() {
		for _, match := range slices.Backward(pattern.FindAllStringSubmatch(name, -1)) {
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

package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

const (
	maxNumberBytes = 40  // room for any float64 with separators and a unit
	maxDateBytes   = 50  // room for a weekday, a month, a time and a zone, in words
	minDateDigits  = 3   // With fewer, "1st" and "2 pm" would be dates.
	wordCountReach = 400 // enough bytes to tell prose from a label

	numberMarks = "+-.,%$€£¥()'−\u00a0\u202f "
)

func isDigit(c rune) bool    { return '0' <= c && c <= '9' }
func isExponent(c rune) bool { return c == 'e' || c == 'E' }

// IsNumber accepts numbers as people write them, with signs, separators and units.
func IsNumber(s string) bool {
	if len(s) > maxNumberBytes {
		return false
	}
	afterDigit := false
	for at, c := range s {
		switch {
		case isDigit(c):
			afterDigit = true
		case c == '-' && afterDigit && !isExponent(rune(s[at-1])): // a date, a range or a code
			return false
		case isExponent(c) && afterDigit:
		case !strings.ContainsRune(numberMarks, c):
			return false
		}
	}
	return afterDigit
}

// parseNumber takes a comma for the decimal mark only if told to. Thousands
// separators are ambiguous, and refused.
func parseNumber(s string, decimalComma bool) (float64, bool) {
	if decimalComma {
		s = strings.Replace(s, ",", ".", 1)
	}
	s = strings.Replace(s, "−", "-", 1)
	v, err := strconv.ParseFloat(s, 64)
	return v, err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}

var dateWords = sync.OnceValue(func() *regexp.Regexp {
	parts := []string{
		`[\d\s.,:/+()年月日-]`,
		`\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]*`,
		`[ap]\.?m`,
		`utc|gmt|[a-z]{1,2}[sd]?t\b`, // time zones
		`st|nd|rd|th|at|of`,
		`[tz]`, // as in ISO 8601
	}
	return regexp.MustCompile(`(?i)^(?:` + strings.Join(parts, "|") + `)+$`)
})

func isDate(s string) bool {
	if len(s) > maxDateBytes {
		return false
	}
	digits := 0
	for _, c := range s {
		if isDigit(c) {
			digits++
		}
	}
	return digits >= minDateDigits && dateWords().MatchString(s)
}

// IsProse reports whether a value has more words than a name or a label would.
func IsProse(value string) bool { return countWords(value) >= proseWords }

// countWords looks at the opening of s, and takes two characters for a word in
// scripts that have no spaces.
func countWords(s string) int {
	halves := 0
	inWord := false
	for _, c := range s[:min(len(s), wordCountReach)] {
		switch {
		case isUnspaced(c):
			halves++
		case unicode.IsSpace(c):
			inWord = false
		case !inWord && unicode.IsLetter(c):
			halves += 2
			inWord = true
		}
	}
	return (halves + 1) / 2
}

func isUnspaced(c rune) bool {
	thaiOrLao := 0x0e00 <= c && c < 0x0f00
	kanaOrHan := 0x3040 <= c && c < 0xa000
	return thaiOrLao || kanaOrHan
}

package dates

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
)

// patterns are compiled at first use, since most runs read no date.
var patterns = sync.OnceValue(func() (p struct{ clock, week, quarter *regexp.Regexp }) {
	const zone = `(?:\s*(?:z\b|utc|gmt))?(?:\s*[+-]\d\d:?\d\d\b|[+-]\d\d\b)?(?:\s*\(.*\))?`
	p.clock = regexp.MustCompile(`(?:^|\D)(\d\d?):(\d\d)(?::\d\d(?:[.,]\d+)?)?\s*(?:([ap])\.?m\b\.?)?` + zone)
	p.week = regexp.MustCompile(`^(\d{4})-?w(\d\d)(?:-?[1-7])?$`)
	p.quarter = regexp.MustCompile(`^(?:(\d{4})[ /-]?q([1-4])|q([1-4])[ /-]?(\d{4}))$`)
	return p
})

// fromText reads a date that has several parts.
func fromText(cell string) (Date, bool) {
	cell = strings.Join(strings.Fields(strings.ToLower(cell)), " ")
	if d, ok := fromPeriod(cell); ok {
		return d, true
	}
	rest, hour, minute, hasClock := cutClock(cell)
	numbers := strings.FieldsFunc(rest, func(c rune) bool { return c < '0' || c > '9' })
	var d Date
	var ok bool
	if month := monthIn(rest); month > 0 {
		d, ok = aroundMonth(month, numbers)
	} else {
		d, ok = fromNumbers(numbers)
		d.isDotted = d.isOpen && strings.Contains(rest, numbers[0]+".")
		ok = ok && (d.finest < Year || strings.HasPrefix(rest, numbers[0])) // "T-1015" is no year.
	}
	if hasClock && d.finest == Day {
		d.hour = hour
		d.minute = minute
		d.finest = Hour
	}
	return d, ok
}

// fromPeriod reads "2026-w05", whose day it leaves aside, "2026q1" and "q1 2026".
func fromPeriod(cell string) (Date, bool) {
	if m := patterns().week.FindStringSubmatch(cell); m != nil {
		inFirstWeek := time.Date(atoi(m[1]), time.January, 4, 0, 0, 0, 0, time.UTC)
		return fromTime(Week.add(Week.start(inFirstWeek), atoi(m[2])-1), Week), true
	}
	if m := patterns().quarter.FindStringSubmatch(cell); m != nil {
		newYear := time.Date(atoi(m[1]+m[4]), time.January, 1, 0, 0, 0, 0, time.UTC)
		return fromTime(Quarter.add(newYear, atoi(m[2]+m[3])-1), Quarter), true
	}
	return Date{}, false
}

// cutClock takes out the time of day and its zone.
func cutClock(cell string) (rest string, hour, minute int, found bool) {
	const halfDay, lastMinute = 12, 59
	m := patterns().clock.FindStringSubmatch(cell)
	if m == nil {
		return cell, 0, 0, false
	}
	hour = atoi(m[1])
	switch m[3] {
	case "a":
		hour %= halfDay
	case "p":
		hour = hour%halfDay + halfDay
	}
	return strings.Replace(cell, m[0], " ", 1), min(hour, 2*halfDay-1), min(atoi(m[2]), lastMinute), true
}

// monthNames are in English, German, French, Spanish, Italian, Portuguese and Dutch.
var monthNames = [...]string{
	"january januar jänner janvier enero gennaio janeiro januari",
	"february februar février fevrier febrero febbraio fevereiro februari",
	"march märz maerz mrz mars marzo março maart mrt",
	"april avril abril aprile",
	"may mai mayo maggio maio mei",
	"june juni juin junio giugno junho",
	"july juli juillet julio luglio julho",
	"august août aout agosto augustus",
	"september septembre septiembre settembre setembro",
	"october oktober octobre octubre ottobre outubro",
	"november novembre noviembre novembro",
	"december dezember décembre decembre diciembre dicembre dezembro",
}

// monthOf has each name, and each opening of three letters or more that only one month has.
var monthOf = sync.OnceValue(func() map[string]int {
	const shortest, several = 3, -1
	months := map[string]int{}
	for at, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			letters := []rune(name)
			for length := shortest; length <= len(letters); length++ {
				opening := string(letters[:length])
				if known := months[opening]; known == 0 {
					months[opening] = at + 1
				} else if known != at+1 {
					months[opening] = several
				}
			}
		}
	}
	return months
})

// monthIn returns the first month that a text names, or 0. "Mar" before the day and another
// month is a Tuesday, in Spanish, French or Italian.
func monthIn(text string) int {
	words := slices.DeleteFunc(wordsOf(text), func(word string) bool { return monthOf()[word] <= 0 })
	switch {
	case len(words) == 0:
		return 0
	case len(words) > 1 && words[0] == "mar" && strings.HasPrefix(text, "mar"):
		return monthOf()[words[1]]
	}
	return monthOf()[words[0]]
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) })
}

const yearDigits = 4

// aroundMonth reads the numbers beside a month's name.
func aroundMonth(month int, numbers []string) (Date, bool) {
	d := Date{first: month, second: 1, finest: Day}
	switch {
	case len(numbers) == 1 && len(numbers[0]) == yearDigits:
		d.year = atoi(numbers[0])
		d.finest = Month
	case len(numbers) < 2: // "Jan-26" may be a month, or a day in no known year.
		return Date{}, false
	case len(numbers[0]) == yearDigits:
		d.year = atoi(numbers[0])
		d.second = atoi(numbers[1])
	default:
		d.second = atoi(numbers[0])
		d.year = fullYear(numbers[1])
	}
	return d, true
}

// fromNumbers reads a date in which the month is a number too.
func fromNumbers(numbers []string) (Date, bool) {
	const whole = 3 // parts
	if len(numbers) == 0 {
		return Date{}, false
	}
	if len(numbers[0]) > yearDigits { // 20260103T1015
		return fromDigits(numbers[0])
	}
	yearFirst := len(numbers[0]) == yearDigits
	switch {
	case yearFirst && len(numbers) == 1:
		return Date{year: atoi(numbers[0]), first: 1, second: 1, finest: Year}, true
	case yearFirst && len(numbers) < whole:
		return Date{year: atoi(numbers[0]), first: atoi(numbers[1]), second: 1, finest: Month}, true
	case yearFirst:
		return Date{year: atoi(numbers[0]), first: atoi(numbers[1]), second: atoi(numbers[2]), finest: Day}, true
	case len(numbers) >= whole:
		year := fullYear(numbers[2])
		return Date{year: year, first: atoi(numbers[0]), second: atoi(numbers[1]), isOpen: true, finest: Day}, true
	case len(numbers) > 1 && len(numbers[1]) == yearDigits:
		return Date{year: atoi(numbers[1]), first: atoi(numbers[0]), second: 1, finest: Month}, true
	}
	return Date{}, false
}

// fullYear takes two digits for a year from 1969 to 2068, as POSIX does.
func fullYear(digits string) int {
	if t, err := time.Parse("06", digits); err == nil {
		return t.Year()
	}
	return atoi(digits)
}

// atoi returns 0, which is no part of a date, if the digits are too many.
func atoi(digits string) int {
	n, err := strconv.ParseInt(digits, 10, 16)
	if err != nil {
		return 0
	}
	return int(n)
}

package office

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// A dateFormat says what a number format shows of a date. It is zero for a plain number.
type dateFormat struct {
	date, clock bool
	elapsed     bool // the hours go on past 24
	fraction    bool // of a second
	// digits is instead the width of a plain number that has leading zeros, as a postcode does.
	digits int
}

// builtInFormat returns a format that files give by number alone (18.8.30). Those from
// 27 to 36 and from 50 on are East Asian and Thai.
func builtInFormat(id string) dateFormat {
	switch id {
	case "14", "15", "16", "17", "27", "28", "29", "30", "31", "34", "35", "36",
		"50", "51", "52", "53", "54", "55", "56", "57", "58", "71", "72", "73", "74", "81":
		return dateFormat{date: true}
	case "18", "19", "20", "21", "32", "33", "45", "75", "76", "78":
		return dateFormat{clock: true}
	case "22", "77":
		return dateFormat{date: true, clock: true}
	case "46", "79":
		return dateFormat{clock: true, elapsed: true}
	case "47", "80":
		return dateFormat{clock: true, fraction: true}
	}
	return dateFormat{}
}

// parseFormat reads a format's code (18.8.31), such as `[$-409]d mmm yyyy "at" h:mm`.
func parseFormat(code string) dateFormat {
	if len(code) > 1 && strings.Trim(code, "0") == "" {
		return dateFormat{digits: len(code)}
	}
	symbols, elapsed := symbolsOf(strings.ToLower(code))
	symbols, _, fraction := strings.Cut(symbols, "s.0")
	if strings.ContainsAny(symbols, "0#?") {
		return dateFormat{}
	}
	clock := elapsed || fraction || strings.ContainsAny(symbols, "hs")
	// Beside hours or seconds, "m" is minutes.
	month := !clock && strings.Contains(symbols, "m")
	return dateFormat{
		date:     month || strings.ContainsAny(symbols, "yd"),
		clock:    clock,
		elapsed:  elapsed,
		fraction: fraction,
	}
}

// symbolsOf returns a code's first section without its literal text, colours and
// conditions. It also reports a unit in brackets, which counts elapsed time.
func symbolsOf(code string) (symbols string, elapsed bool) {
	var kept strings.Builder
	for code != "" && code[0] != ';' {
		c := code[0]
		code = code[1:]
		switch c {
		case '"':
			_, code, _ = strings.Cut(code, `"`)
		case '\\', '_', '*': // The next character is shown, or makes a gap.
			code = code[min(1, len(code)):]
		case '[':
			var inside string
			inside, code, _ = strings.Cut(code, "]")
			if inside != "" && strings.Trim(inside, "hms") == "" {
				elapsed = true
				kept.WriteString(inside)
			}
		default:
			kept.WriteByte(c)
		}
	}
	return kept.String(), elapsed
}

const (
	millisPerDay = 24 * 60 * 60 * 1000
	// maxDays is past the year 9999, and keeps a count of milliseconds from overflowing.
	maxDays  = 3e6
	lastYear = 9999
	// falseLeapDay is the number of 29 February 1900, which Excel takes to have existed.
	falseLeapDay = 60
)

// apply writes a count of days (18.17.4) as in ISO 8601. It gives the date and the time
// if the format shows them or the number has them. It returns false if the format is
// not for dates, or there is no such date.
func (f dateFormat) apply(days float64, from1904 bool) (string, bool) {
	inRange := math.Abs(days) < maxDays
	if f == (dateFormat{digits: f.digits}) || !inRange {
		return "", false
	}
	millis := f.round(days)
	if f.elapsed {
		return f.duration(millis), true
	}

	moment := time.UnixMilli(dayZero(millis, from1904).UnixMilli() + millis).UTC()
	withinADay := 0 <= millis && millis < millisPerDay
	dateless := withinADay && !(f.date && from1904) // Only the count from 1904 has a day 0.
	hasClock := f.clock || millis%millisPerDay != 0
	switch {
	case moment.Year() < 1 || moment.Year() > lastYear, dateless && !hasClock:
		return "", false
	case dateless:
		return f.duration(millis), true
	case !hasClock:
		return moment.Format(time.DateOnly), true
	case f.fraction:
		return moment.Format("2006-01-02T15:04:05.000"), true
	}
	return moment.Format("2006-01-02T15:04:05"), true
}

// round returns days as milliseconds. A stored time is seldom exact, so it is taken
// to the nearest second unless the format shows more.
func (f dateFormat) round(days float64) int64 {
	step := 1000.0
	if f.fraction {
		step = 1
	}
	return int64(math.Round(days*millisPerDay/step) * step)
}

// dayZero returns the day that a count starts from.
func dayZero(millis int64, from1904 bool) time.Time {
	switch {
	case from1904:
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case millisPerDay <= millis && millis < falseLeapDay*millisPerDay:
		return time.Date(1899, time.December, 31, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// duration writes hours, minutes and seconds.
func (f dateFormat) duration(millis int64) string {
	if millis < 0 {
		return "-" + f.duration(-millis)
	}
	seconds := millis / 1000
	minutes := seconds / 60
	text := fmt.Sprintf("%02d:%02d:%02d", minutes/60, minutes%60, seconds%60)
	if f.fraction {
		text += fmt.Sprintf(".%03d", millis%1000)
	}
	return text
}

// tidy drops a midnight that the format does not show from a date that is stored as text.
func (f dateFormat) tidy(iso string) string {
	date, clock, _ := strings.Cut(iso, "T")
	midnight := strings.Trim(clock, "0:.Z") == ""
	if midnight && !f.clock {
		return date
	}
	return iso
}

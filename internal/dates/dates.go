// Package dates reads dates as people and programs save them, and counts them in periods.
//
//  1. [Parse] reads one cell, as a number (dates.go) or as text (text.go). A date such as 3/4/2024
//     keeps both of its readings.
//  2. A [Column] gathers the cells, and settles from all of them whether the day or the month comes
//     first (column.go).
//  3. That makes a [Span] of them, which picks a [Unit] that suits it (span.go, unit.go).
//  4. [Span.Timeline] counts the dates in each period, and finds those that are unfinished (timeline.go).
//
// [InName] finds the date in a file's name (name.go).
//
// A date is taken as it is written, whatever its time zone. A Unix time is in UTC.
package dates

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// An Order says whether the day or the month comes first in a date such as 1/3/26.
type Order int

// The zero Order is not known.
const (
	DayFirst Order = iota + 1
	MonthFirst
)

// OrderNamed returns the order "dmy" or "mdy", and otherwise the zero one.
func OrderNamed(name string) Order { return ordersByName[name] }

var ordersByName = map[string]Order{"dmy": DayFirst, "mdy": MonthFirst}

// A Date is one cell's. Its day and month may still be in doubt.
type Date struct {
	year, hour, minute int
	// These are the month and the day or, if the date is open, two numbers as they came.
	first, second int
	isOpen        bool
	isDotted      bool // as in 3.1.2026
	isCount       bool // of days or seconds, as any stray number could be
	// finest is the smallest unit that the date gives.
	finest Unit
}

// Dates outside these years are placeholders or mistakes, such as 9999-12-31.
const firstYear, lastYear = 1000, 2200

// Parse reads a cell. It reports false if that holds no date.
func Parse(cell string) (Date, bool) {
	const longest = 100 // bytes of a date with a weekday and a zone, in words
	cell = strings.TrimSpace(cell)
	if cell == "" || len(cell) > longest {
		return Date{}, false
	}
	d, ok := fromNumber(cell)
	if !ok {
		d, ok = fromText(cell)
	}
	_, byDay := d.In(DayFirst)
	_, byMonth := d.In(MonthFirst)
	return d, ok && (byDay || byMonth)
}

// In returns the date as it reads in one order, if there is such a date.
func (d Date) In(order Order) (time.Time, bool) {
	month, day := d.first, d.second
	if d.isOpen && order != MonthFirst {
		month, day = day, month
	}
	t := time.Date(d.year, time.Month(month), day, d.hour, 0, 0, 0, time.UTC)
	exists := int(t.Month()) == month && t.Day() == day
	return t, exists && firstYear <= d.year && d.year <= lastYear
}

// Moment is [Date.In] to the minute.
func (d Date) Moment(order Order) (time.Time, bool) {
	t, exists := d.In(order)
	return t.Add(time.Duration(d.minute) * time.Minute), exists
}

// Period names the one that the date lies in, as a [Timeline] does, or returns "" if there is none.
func (d Date) Period(order Order, u Unit) string {
	t, exists := d.In(order)
	if !exists || d.finest > u {
		return ""
	}
	return u.label(u.start(t))
}

// Numbers between these bounds are each kind of date.
const (
	firstSerial, lastSerial = 10_000, 99_999 // Excel's days, from 1927
	firstUnix, lastUnix     = 1e8, 1e10      // seconds, from 1973
)

// fromNumber reads a year, Excel's count of days, digits such as 20260103, or a Unix time in
// seconds or in any thousandth of them.
func fromNumber(cell string) (Date, bool) {
	number, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || math.IsInf(number, 0) {
		return Date{}, false
	}
	if d, ok := fromDigits(strings.TrimSuffix(cell, ".0")); ok { // pandas adds that to a column with gaps.
		return d, true
	}
	if firstSerial <= number && number <= lastSerial {
		return fromSerial(number), true
	}
	for _, perSecond := range []float64{1, 1e3, 1e6, 1e9} {
		if seconds := number / perSecond; firstUnix <= seconds && seconds < lastUnix {
			return fromUnix(seconds), true
		}
	}
	return Date{}, false
}

func fromUnix(seconds float64) Date {
	d := fromTime(time.Unix(int64(seconds), 0).UTC(), Hour)
	d.isCount = true
	return d
}

func fromTime(t time.Time, finest Unit) Date {
	return Date{year: t.Year(), first: int(t.Month()), second: t.Day(), hour: t.Hour(), minute: t.Minute(), finest: finest}
}

// digitLayouts are told apart by their lengths.
var digitLayouts = map[string]Unit{
	"2006": Year, "200601": Month, "20060102": Day, "200601021504": Hour, "20060102150405": Hour,
}

func fromDigits(digits string) (Date, bool) {
	for layout, finest := range digitLayouts {
		if len(layout) != len(digits) {
			continue
		}
		t, err := time.Parse(layout, digits)
		return fromTime(t, finest), err == nil && firstYear <= t.Year() && t.Year() <= lastYear
	}
	return Date{}, false
}

const (
	secondsPerDay = 24 * 60 * 60
	unixSerial    = 25_569 // Excel's number for 1 January 1970
)

// Serial returns Excel's count of days for a moment from March 1900 on.
func Serial(t time.Time) float64 { return unixSerial + float64(t.UnixMilli())/1000/secondsPerDay }

// fromSerial is the inverse of [Serial], to the nearest second.
func fromSerial(days float64) Date { return fromUnix(math.Round((days - unixSerial) * secondsPerDay)) }

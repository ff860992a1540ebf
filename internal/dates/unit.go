package dates

import (
	"fmt"
	"slices"
	"time"
)

// A Unit is the length of a period.
type Unit int

// The units, from the finest.
const (
	Hour Unit = iota
	Day
	Week
	Month
	Quarter
	Year
)

const (
	daysPerWeek      = 7
	monthsPerQuarter = 3
)

var unitNames = []string{"hour", "day", "week", "month", "quarter", "year"}

func (u Unit) String() string { return unitNames[u] }

// UnitNamed is the inverse of [Unit.String]. It reports false if there is none.
func UnitNamed(name string) (Unit, bool) {
	at := slices.Index(unitNames, name)
	return Unit(at), at >= 0
}

// start returns that of the period in which t lies. A week starts on Monday.
func (u Unit) start(t time.Time) time.Time {
	year, month, day := t.Date()
	switch u {
	case Hour:
		return t.Truncate(time.Hour)
	case Week:
		day -= (int(t.Weekday()-time.Monday) + daysPerWeek) % daysPerWeek
	case Month:
		day = 1
	case Quarter:
		day = 1
		month -= (month - time.January) % monthsPerQuarter
	case Year:
		day = 1
		month = time.January
	}
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// add returns the start of the period that comes n after the one which starts at t.
func (u Unit) add(t time.Time, n int) time.Time {
	switch u {
	case Hour:
		return t.Add(time.Duration(n) * time.Hour)
	case Day:
		return t.AddDate(0, 0, n)
	case Week:
		return t.AddDate(0, 0, n*daysPerWeek)
	case Month:
		return t.AddDate(0, n, 0)
	case Quarter:
		return t.AddDate(0, n*monthsPerQuarter, 0)
	}
	return t.AddDate(n, 0, 0)
}

// spans reports whether n periods reach from one time to another.
func (u Unit) spans(n int, from, to time.Time) bool {
	return u.add(u.start(from), n).After(to)
}

// label names the period that starts at t, as ISO 8601 does where it can.
func (u Unit) label(t time.Time) string {
	switch u {
	case Hour:
		return t.Format("2006-01-02T15:04")
	case Day:
		return t.Format(time.DateOnly)
	case Week:
		year, week := t.ISOWeek()
		return fmt.Sprintf("%d-W%02d", year, week)
	case Month:
		return t.Format("2006-01")
	case Quarter:
		return fmt.Sprintf("%d-Q%d", t.Year(), (t.Month()-time.January)/monthsPerQuarter+1)
	}
	return t.Format("2006")
}

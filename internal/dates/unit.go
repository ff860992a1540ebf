package dates

import (
	"fmt"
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

func (u Unit) String() string {
	return [...]string{"hour", "day", "week", "month", "quarter", "year"}[u]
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

// usualPeriods is the most of each unit that the bulk of the dates may span. With more, the
// next unit has enough periods to show a trend.
var usualPeriods = [...]int{Hour: 48, Day: 45, Week: 18, Month: 60, Quarter: 48}

const (
	// The bulk is all but one date in strayOneIn at either end, so that a mistyped year
	// does not choose the unit. Even so the whole span has at most mostPeriods.
	strayOneIn  = 100
	mostPeriods = 400
	// A unit is too fine if over one date in vagueOneIn does not give it.
	vagueOneIn = 10
)

// unitFor returns the finest unit that suits some moments, which are in order.
func unitFor(moments []moment) Unit {
	total := totalOf(moments)
	strays := total / strayOneIn
	from, to := nth(moments, strays), nth(moments, total-1-strays)
	first, last := nth(moments, 0), nth(moments, total-1)

	for u := usedUnit(moments); u < Year; u++ {
		vague := 0
		for _, m := range moments {
			if m.date.finest > u {
				vague += m.count
			}
		}
		if vagueOneIn*vague <= total && u.spans(usualPeriods[u], from, to) && u.spans(mostPeriods, first, last) {
			return u
		}
	}
	return Year
}

// nth returns the time of one cell, counting from 0.
func nth(moments []moment, n int) time.Time {
	at := 0
	for n >= moments[at].count {
		n -= moments[at].count
		at++
	}
	return moments[at].time
}

// usedUnit is Month if all dates are the first of one, as in monthly figures, and Day if all are
// at midnight.
func usedUnit(moments []moment) Unit {
	for _, u := range []Unit{Month, Day} {
		allStart := true
		for _, m := range moments {
			allStart = allStart && m.time.Equal(u.start(m.time))
		}
		if allStart {
			return u
		}
	}
	return Hour
}

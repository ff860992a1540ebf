package dates

import "time"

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

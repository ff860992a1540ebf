package dates

import (
	"slices"
	"time"
)

// A Span is the dates of a column, once their order is settled.
type Span struct {
	moments []moment // in order
	unread  int      // the other cells
	// Example is one of those, if any is not empty.
	Example string
}

// A moment is an entry whose order is settled.
type moment struct {
	time time.Time
	entry
	tally
}

// Span reads the cells in one order. It reports false if none has a date.
func (c *Column) Span(order Order) (Span, bool) {
	s := Span{unread: c.unread, Example: c.unreadable}
	keepFirst(&s.Example, c.only[DayFirst+MonthFirst-order])
	for e, t := range c.counts {
		if at, exists := e.date.In(order); exists {
			s.moments = append(s.moments, moment{time: at, entry: e, tally: t})
		} else {
			s.unread += t.count
		}
	}
	slices.SortFunc(s.moments, func(a, b moment) int { return a.time.Compare(b.time) })
	s.dropStrays()
	return s, s.moments != nil
}

// dropStrays leaves out the numbers that lie over a year from all the written dates, if most are written.
func (s *Span) dropStrays() {
	written := slices.DeleteFunc(slices.Clone(s.moments), func(m moment) bool { return m.date.isCount })
	if 2*totalOf(written) <= totalOf(s.moments) {
		return
	}
	from, to := Year.add(written[0].time, -1), Year.add(written[len(written)-1].time, 1)
	s.unread += totalOf(s.moments)
	s.moments = slices.DeleteFunc(s.moments, func(m moment) bool { return m.time.Before(from) || m.time.After(to) })
	s.unread -= totalOf(s.moments)
}

func totalOf(moments []moment) (total int) {
	for _, m := range moments {
		total += m.count
	}
	return total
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

// UsualUnit returns the finest that suits a chart of the dates.
func (s Span) UsualUnit() Unit {
	total := totalOf(s.moments)
	strays := total / strayOneIn
	from, to := s.nth(strays), s.nth(total-1-strays)
	for u := s.usedUnit(); u < Year; u++ {
		if s.Gives(u) && u.spans(usualPeriods[u], from, to) && s.FitsIn(mostPeriods, u) {
			return u
		}
	}
	return Year
}

// FineUnit returns the finest in which a change can be sought. That is no hour unless a chart would
// have hours, since the night has other topics than the day.
func (s Span) FineUnit() Unit {
	usual := s.UsualUnit()
	for u := max(s.usedUnit(), Day); u < usual; u++ {
		if s.Gives(u) && s.FitsIn(mostPeriods, u) {
			return u
		}
	}
	return usual
}

// Gives reports whether nearly all the dates say which period of a unit they are in.
func (s Span) Gives(u Unit) bool {
	vague := 0
	for _, m := range s.moments {
		if m.date.finest > u {
			vague += m.count
		}
	}
	return vagueOneIn*vague <= totalOf(s.moments)
}

// FitsIn reports whether so many periods reach from the first date to the last.
func (s Span) FitsIn(periods int, u Unit) bool {
	return u.spans(periods, s.moments[0].time, s.moments[len(s.moments)-1].time)
}

// nth returns the time of one cell, counting from 0.
func (s Span) nth(n int) time.Time {
	at := 0
	for n >= s.moments[at].count {
		n -= s.moments[at].count
		at++
	}
	return s.moments[at].time
}

// usedUnit is Month if all dates are the first of one, as in monthly figures, and Day if all are
// at midnight.
func (s Span) usedUnit() Unit {
	for _, u := range []Unit{Month, Day} {
		isLater := func(m moment) bool { return !m.time.Equal(u.start(m.time)) }
		if !slices.ContainsFunc(s.moments, isLater) {
			return u
		}
	}
	return Hour
}

package dates

import (
	"slices"
	"time"
)

// A Timeline has the counts of each series in every period from the first date to the last.
type Timeline struct {
	Periods []string
	Counts  [][]int
	// Coverage has the share of each period that the dates cover. It is 1 unless that is unfinished.
	Coverage []float64
	// Unread counts the other cells.
	Unread int
}

// Timeline counts so many series, in a unit that the span [Span.Gives].
func (s Span) Timeline(u Unit, series int) Timeline {
	isVague := func(m moment) bool { return m.date.finest > u } // "2026" lies in no one month.
	moments := slices.DeleteFunc(slices.Clone(s.moments), isVague)
	t := Timeline{Counts: make([][]int, series), Unread: s.unread + totalOf(s.moments) - totalOf(moments)}
	next := u.start(moments[0].time) // the start of the first period that is not yet there
	for _, m := range moments {
		for !next.After(m.time) {
			t.Periods = append(t.Periods, u.label(next))
			for at := range t.Counts {
				t.Counts[at] = append(t.Counts[at], 0)
			}
			next = u.add(next, 1)
		}
		t.Counts[m.series][len(t.Periods)-1] += m.count
	}
	t.Coverage = coverage(moments, u, s.usedUnit(), len(t.Periods))
	return t
}

// Unfinished lists the periods that the dates cover only in part.
func (t Timeline) Unfinished() (periods []string) {
	for at, share := range t.Coverage {
		if share < 1 {
			periods = append(periods, t.Periods[at])
		}
	}
	return periods
}

// A period is unfinished if the dates leave out a part that would usually have missingShare of its
// cells, and leastMissing of them. A smaller gap can be chance.
const (
	missingShare = 0.1
	leastMissing = 3
)

// coverage returns that of each period. The missing part of the first and the last is weighed by
// what the periods between have there, so that a week which ends on Friday can be whole. Of two
// periods, each is weighed by the other.
func coverage(moments []moment, u, used Unit, periods int) []float64 {
	first, last := u.start(moments[0].time), u.start(moments[len(moments)-1].time)
	var inFirst, inner, inLast []moment
	opens, closes := 1.0, 0.0
	for _, m := range moments {
		start := u.start(m.time)
		from, to := m.extent(u, used)
		if start.Equal(first) {
			opens = min(opens, from)
			inFirst = append(inFirst, m)
		}
		if start.Equal(last) {
			closes = max(closes, to)
			inLast = append(inLast, m)
		}
		if start.After(first) && start.Before(last) {
			inner = append(inner, m)
		}
	}

	before, after := opens, 1-closes
	if periods == 2 { // The other may be unfinished too, which inflates its share, so the clock is a limit.
		early, _ := shareBeyond(inLast, u, used, opens, closes)
		_, late := shareBeyond(inFirst, u, used, opens, closes)
		before = min(before, early)
		after = min(after, late)
	}
	usual := float64(totalOf(moments)) / (float64(periods) - before - after)
	if inner != nil {
		before, after = shareBeyond(inner, u, used, opens, closes)
		usual = float64(totalOf(inner)) / float64(periods-2)
	}
	covered := slices.Repeat([]float64{1}, periods)
	if before >= missingShare && before*usual >= leastMissing {
		covered[0] -= before
	}
	if after >= missingShare && after*usual >= leastMissing {
		covered[periods-1] -= after
	}
	return covered
}

// shareBeyond returns the shares of some cells that come before one point of their period, and
// after another.
func shareBeyond(moments []moment, u, used Unit, opens, closes float64) (before, after float64) {
	for _, m := range moments {
		from, to := m.extent(u, used)
		count := float64(m.count)
		before += count * min(max((opens-from)/(to-from), 0), 1)
		after += count * min(max((to-closes)/(to-from), 0), 1)
	}
	total := float64(totalOf(moments))
	return before / total, after / total
}

// extent returns where a moment's cells begin and end, as shares of the way through their period.
// A date with no time of day fills its day, and so does one that is as precise as the used unit.
func (m moment) extent(u, used Unit) (from, to float64) {
	precision := max(m.date.finest, used)
	begins, ends := m.time, precision.add(m.time, 1)
	if u == Hour && m.lastMinute > 0 {
		ends = m.time.Add(time.Duration(m.lastMinute+1) * time.Minute)
		begins = m.time.Add(time.Duration(m.firstMinute) * time.Minute)
	}
	start := u.start(m.time)
	length := u.add(start, 1).Sub(start).Seconds()
	return begins.Sub(start).Seconds() / length, min(ends.Sub(start).Seconds()/length, 1)
}

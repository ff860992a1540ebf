package dates

import (
	"errors"
	"slices"
	"strings"
	"time"
)

// A Column counts dated cells in several series, in memory that follows the distinct dates.
// The zero Column is empty.
type Column struct {
	counts map[entry]int
	unread int

	// The first cell that reads only in each order, and how many do.
	only     [MonthFirst + 1]string
	evidence [MonthFirst + 1]int
	// The first cells that read differently in the two orders, and that have no date.
	doubtful, unreadable string
	undotted             bool // some doubtful cell is not like 3.1.2026
}

type entry struct {
	date   Date
	series int
}

// Add takes one cell. One whose series is negative is only evidence of the order.
func (c *Column) Add(cell string, series int) {
	d, ok := Parse(cell)
	if ok && d.isOpen {
		c.weigh(d, cell)
	}
	switch {
	case series < 0:
	case !ok:
		c.unread++
		keepFirst(&c.unreadable, cell)
	case c.counts == nil:
		c.counts = map[entry]int{{date: d, series: series}: 1}
	default:
		c.counts[entry{date: d, series: series}]++
	}
}

func keepFirst(kept *string, cell string) {
	if *kept == "" {
		*kept = strings.Clone(strings.TrimSpace(cell))
	}
}

func (c *Column) weigh(d Date, cell string) {
	_, byDay := d.In(DayFirst)
	_, byMonth := d.In(MonthFirst)
	switch {
	case !byMonth:
		c.evidence[DayFirst]++
		keepFirst(&c.only[DayFirst], cell)
	case !byDay:
		c.evidence[MonthFirst]++
		keepFirst(&c.only[MonthFirst], cell)
	case d.first != d.second:
		keepFirst(&c.doubtful, cell)
		c.undotted = c.undotted || !d.isDotted
	}
}

// A Doubt is why a column does not settle its order.
type Doubt struct {
	// Either is a cell that reads both ways, if no cell reads only one way.
	Either string
	// DayFirst and MonthFirst are otherwise cells that disagree.
	DayFirst, MonthFirst string
}

// Order returns the one that the cells show. If they show none there is a doubt, and the
// order is zero, unless the dates have dots: those hardly ever start with the month.
func (c *Column) Order() (Order, *Doubt) {
	const slipOneIn = 10 // So few cells against the rest are mistakes.
	byDay, byMonth := c.evidence[DayFirst], c.evidence[MonthFirst]
	switch {
	case byDay > slipOneIn*byMonth:
		return DayFirst, nil
	case byMonth > slipOneIn*byDay:
		return MonthFirst, nil
	case byDay > 0:
		return 0, &Doubt{DayFirst: c.only[DayFirst], MonthFirst: c.only[MonthFirst]}
	case c.doubtful == "":
		return DayFirst, nil
	case c.undotted:
		return 0, &Doubt{Either: c.doubtful}
	}
	return DayFirst, &Doubt{Either: c.doubtful}
}

// A Timeline has the counts of each series in every period from the first date to the last.
type Timeline struct {
	Unit    Unit
	Periods []string
	Counts  [][]int
	// Unread counts the other cells, and Example is one of them, if any is not empty.
	Unread  int
	Example string
}

var errNoDates = errors.New("no cell holds a date")

// A moment is an entry whose order is settled.
type moment struct {
	time          time.Time
	date          Date
	series, count int
}

// Timeline counts so many series, in the unit that suits their span. It fails if no cell
// has a date.
func (c *Column) Timeline(order Order, series int) (Timeline, error) {
	t := Timeline{Unread: c.unread, Example: c.unreadable}
	keepFirst(&t.Example, c.only[DayFirst+MonthFirst-order])
	var moments []moment
	for e, count := range c.counts {
		if at, exists := e.date.In(order); exists {
			moments = append(moments, moment{time: at, date: e.date, series: e.series, count: count})
		} else {
			t.Unread += count
		}
	}
	if moments == nil {
		return t, errNoDates
	}
	slices.SortFunc(moments, func(a, b moment) int { return a.time.Compare(b.time) })
	moments = t.withoutStrays(moments)
	t.Unit = unitFor(moments)
	t.Counts = make([][]int, series)
	t.count(moments)
	return t, nil
}

// withoutStrays takes moments in their order. If most are written dates, it leaves out the
// numbers that lie over a year from all of those.
func (t *Timeline) withoutStrays(moments []moment) []moment {
	written := slices.DeleteFunc(slices.Clone(moments), func(m moment) bool { return m.date.isCount })
	if 2*totalOf(written) <= totalOf(moments) {
		return moments
	}
	from, to := Year.add(written[0].time, -1), Year.add(written[len(written)-1].time, 1)
	t.Unread += totalOf(moments)
	moments = slices.DeleteFunc(moments, func(m moment) bool { return m.time.Before(from) || m.time.After(to) })
	t.Unread -= totalOf(moments)
	return moments
}

func totalOf(moments []moment) (total int) {
	for _, m := range moments {
		total += m.count
	}
	return total
}

// count takes moments in their order.
func (t *Timeline) count(moments []moment) {
	var next time.Time // the start of the first period that is not yet there
	for _, m := range moments {
		if m.date.finest > t.Unit { // "2026" lies in no one month.
			t.Unread += m.count
			continue
		}
		if t.Periods == nil {
			next = t.Unit.start(m.time)
		}
		for !next.After(m.time) {
			t.Periods = append(t.Periods, t.Unit.label(next))
			for s := range t.Counts {
				t.Counts[s] = append(t.Counts[s], 0)
			}
			next = t.Unit.add(next, 1)
		}
		t.Counts[m.series][len(t.Periods)-1] += m.count
	}
}

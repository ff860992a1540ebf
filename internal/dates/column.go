package dates

import (
	"strings"
)

// A Column counts dated cells in several series, in memory that follows the distinct dates.
// The zero Column is empty.
type Column struct {
	counts map[entry]tally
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

// A tally counts the cells of an entry. Their minutes are no part of that, or a column would need
// sixty times the memory, so only the least and the most are kept.
type tally struct{ count, firstMinute, lastMinute int }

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
	default:
		c.count(d, series)
	}
}

func (c *Column) count(d Date, series int) {
	if c.counts == nil {
		c.counts = map[entry]tally{}
	}
	minute := d.minute
	d.minute = 0
	e := entry{date: d, series: series}
	t, isKnown := c.counts[e]
	if !isKnown {
		t.firstMinute = minute
	}
	c.counts[e] = tally{count: t.count + 1, firstMinute: min(t.firstMinute, minute), lastMinute: max(t.lastMinute, minute)}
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

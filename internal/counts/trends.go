package counts

import (
	"fmt"

	"github.com/doccluster/doccluster/internal/dates"
	"github.com/doccluster/doccluster/internal/fault"
)

// Trends count each topic's documents in each period. The public type of that name describes them.
type Trends struct {
	Unit              string
	Periods           []string
	Counts            [][]int
	Unfinished        []string
	Directions, Since []string
}

// A Calendar is what a user says of dates. Either may be empty.
type Calendar struct {
	Order  string // of the day and the month
	Period string
}

const optionDateOrder, optionPeriod = fault.Option("DateOrder"), fault.Option("Period")

// Check reports what is wrong with the calendar whatever the dates.
func (c Calendar) Check() error {
	if c.Order != "" && dates.OrderNamed(c.Order) == 0 {
		return fault.BadValue(optionDateOrder, c.Order, "it must be dmy or mdy")
	}
	if _, isUnit := dates.UnitNamed(c.Period); c.Period != "" && !isUnit {
		return fault.BadValue(optionPeriod, c.Period, "it must be hour, day, week, month, quarter or year")
	}
	return nil
}

// Trends returns nil unless the documents came with dates, and any doubts about those.
func (c *Counter) Trends(topics [][]int, asked Calendar) (t *Trends, doubts []error, err error) {
	if !c.Columns.hasTimes {
		return nil, nil, nil
	}
	column := datedColumn{Column: &c.byTime, name: c.Columns.time}
	span, doubts, err := column.span(asked.Order)
	if err != nil {
		return nil, nil, err
	}
	unit, err := column.unit(span, asked.Period)
	if err != nil {
		return nil, nil, err
	}
	timeline := span.Timeline(unit, len(c.mentions))
	if timeline.Unread > 0 {
		doubts = append(doubts, fmt.Errorf("the trends leave out %s with no readable date in %s%s; "+
			"write those dates as 2026-01-31 to count them",
			countOf(timeline.Unread, "row"), column.subject(), example(span)))
	}

	t = &Trends{
		Unit:       unit.String(),
		Periods:    timeline.Periods,
		Counts:     c.arrange(timeline.Counts, topics),
		Unfinished: timeline.Unfinished(),
	}
	fine := span.Timeline(span.FineUnit(), len(c.mentions))
	fine.Counts = c.arrange(fine.Counts, topics)
	t.Directions, t.Since = directions(fine)
	return t, doubts, nil
}

// A datedColumn counts documents by their cluster and date.
type datedColumn struct {
	*dates.Column
	name string // of the column, if it has one
}

func (c *datedColumn) subject() string {
	if c.name == "" {
		return "the documents' times"
	}
	return fmt.Sprintf("%.40q", c.name)
}

// span returns the dates in order, and any doubts about them. The order may be empty.
func (c *datedColumn) span(givenOrder string) (span dates.Span, doubts []error, err error) {
	order, doubt := c.Order()
	switch {
	case givenOrder != "":
		order = dates.OrderNamed(givenOrder)
	case order == 0:
		return span, nil, c.errOrder(doubt)
	case doubt != nil:
		doubts = append(doubts, fault.ForOption(optionDateOrder,
			"dates such as %.40q in %s were read with the day first; if the month is first, set %v to mdy",
			doubt.Either, c.subject(), optionDateOrder))
	}

	span, hasDates := c.Span(order)
	if !hasDates {
		return span, nil, fmt.Errorf("no row has a readable date in %s%s", c.subject(), example(span))
	}
	return span, doubts, nil
}

// example follows a message about dates that cannot be read.
func example(span dates.Span) string {
	if span.Example == "" {
		return ""
	}
	return fmt.Sprintf(" (one has %.40q)", span.Example)
}

// unit returns the one that is named, if the dates allow it, or with no name one that suits them.
func (c *datedColumn) unit(span dates.Span, name string) (dates.Unit, error) {
	const mostPeriods = 10_000 // over a year of hours
	unit, isGiven := dates.UnitNamed(name)
	switch {
	case !isGiven:
		return span.UsualUnit(), nil
	case !span.Gives(unit):
		return 0, fault.BadValue(optionPeriod, name, "the dates in %s do not say which %s they are in", c.subject(), name)
	case !span.FitsIn(mostPeriods, unit):
		return 0, fault.BadValue(optionPeriod, name,
			"the dates in %s span over %d of those, so choose a longer one", c.subject(), mostPeriods)
	}
	return unit, nil
}

func (c *datedColumn) errOrder(doubt *dates.Doubt) error {
	if doubt.Either != "" {
		return fault.ForOption(optionDateOrder,
			"dates such as %.40q in %s may have the day or the month first; set %v to dmy or mdy",
			doubt.Either, c.subject(), optionDateOrder)
	}
	return fault.ForOption(optionDateOrder,
		"in %s, %.40q has the day first and %.40q the month; set %v to dmy or mdy to leave the others out",
		c.subject(), doubt.DayFirst, doubt.MonthFirst, optionDateOrder)
}

func countOf(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

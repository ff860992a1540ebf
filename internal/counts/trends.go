package counts

import (
	"fmt"

	"github.com/doccluster/doccluster/internal/dates"
	"github.com/doccluster/doccluster/internal/fault"
)

// Trends count each topic's documents in each period.
type Trends struct {
	Unit    string
	Periods []string
	Counts  [][]int
}

// Trends returns nil unless the documents came with dates, and any doubts about those. The order
// of day and month may be empty.
func (c *Counter) Trends(topics [][]int, order string) (t *Trends, doubts []error, err error) {
	if !c.Columns.hasTimes {
		return nil, nil, nil
	}
	dated := calendar{Column: &c.byTime, name: c.Columns.time}
	t, doubts, err = dated.trends(len(topics), order)
	if err != nil {
		return nil, nil, err
	}
	t.Counts = c.arrange(t.Counts, topics)
	return t, doubts, nil
}

const optionDateOrder = fault.Option("DateOrder")

var dateOrders = map[string]dates.Order{"dmy": dates.DayFirst, "mdy": dates.MonthFirst}

// CheckDateOrder accepts the empty order too.
func CheckDateOrder(order string) error {
	if order != "" && dateOrders[order] == 0 {
		return fault.BadValue(optionDateOrder, order, "it must be dmy or mdy")
	}
	return nil
}

// A calendar counts documents by their cluster and date.
type calendar struct {
	*dates.Column
	name string // of the column, if it has one
}

func (c *calendar) subject() string {
	if c.name == "" {
		return "the documents' times"
	}
	return fmt.Sprintf("%.40q", c.name)
}

// trends counts k clusters, and returns any doubts about the dates. The order may be empty.
func (c *calendar) trends(k int, givenOrder string) (t *Trends, doubts []error, err error) {
	order, doubt := c.Order()
	switch {
	case givenOrder != "":
		order = dateOrders[givenOrder]
	case order == 0:
		return nil, nil, c.errOrder(doubt)
	case doubt != nil:
		doubts = append(doubts, fault.ForOption(optionDateOrder,
			"dates such as %.40q in %s were read with the day first; if the month is first, set %v to mdy",
			doubt.Either, c.subject(), optionDateOrder))
	}

	timeline, err := c.Timeline(order, k)
	example := ""
	if timeline.Example != "" {
		example = fmt.Sprintf(" (one has %.40q)", timeline.Example)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("no row has a readable date in %s%s", c.subject(), example)
	}
	if timeline.Unread > 0 {
		doubts = append(doubts, fmt.Errorf("the trends leave out %s with no readable date in %s%s; "+
			"write those dates as 2026-01-31 to count them",
			countOf(timeline.Unread, "row"), c.subject(), example))
	}
	return &Trends{Unit: timeline.Unit.String(), Periods: timeline.Periods, Counts: timeline.Counts}, doubts, nil
}

func (c *calendar) errOrder(doubt *dates.Doubt) error {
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

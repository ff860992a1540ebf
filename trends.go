package doccluster

import (
	"fmt"
	"math"

	"github.com/doccluster/doccluster/internal/dates"
	"github.com/doccluster/doccluster/internal/fault"
)

// Trends count each cluster's documents over time.
type Trends struct {
	// Unit suits the span of the dates: hour, day, week, month, quarter or year.
	Unit string `json:"unit"`
	// Periods run from the first date to the last, empty ones included. They read as
	// "2026-01-31T09:00", "2026-01-31", "2026-W05", "2026-01", "2026-Q1" or "2026".
	Periods []string `json:"periods"`
	// Counts has a row for each of the result's Clusters. It leaves out the documents
	// with no readable date, which a warning counts.
	Counts [][]int `json:"counts"`
}

const (
	// A cluster rises or falls if its count and its share both change by leastChange, and
	// the share by standardErrors. That is rare by chance even among a hundred clusters.
	leastChange    = 1.25
	standardErrors = 3
)

// Direction is 1 if a row of Counts rises from the first half of the periods to the
// second, -1 if it falls, and otherwise 0. Both its count and its share of all documents
// must clearly do so, so that neither a busy season nor another cluster's growth moves it.
func (t *Trends) Direction(row int) int {
	early, late := halves(t.Counts[row])
	var allEarly, allLate float64
	for _, counts := range t.Counts {
		a, b := halves(counts)
		allEarly += a
		allLate += b
	}
	if allEarly == 0 || allLate == 0 {
		return 0
	}
	earlyShare, lateShare := early/allEarly, late/allLate
	share := (early + late) / (allEarly + allLate)
	deviation := math.Sqrt(share * (1 - share) * (1/allEarly + 1/allLate))
	switch {
	case math.Abs(lateShare-earlyShare) <= standardErrors*deviation:
		return 0
	case late > leastChange*early && lateShare > leastChange*earlyShare:
		return 1
	case early > leastChange*late && earlyShare > leastChange*lateShare:
		return -1
	}
	return 0
}

// halves leaves out the middle one of an odd number of periods.
func halves(counts []int) (early, late float64) {
	for at := range len(counts) / 2 {
		early += float64(counts[at])
		late += float64(counts[len(counts)-1-at])
	}
	return early, late
}

const optionDateOrder = fault.Option("DateOrder")

var dateOrders = map[string]dates.Order{"dmy": dates.DayFirst, "mdy": dates.MonthFirst}

func checkDateOrder(order string) error {
	if order != "" && dateOrders[order] == 0 {
		return fault.BadValue(optionDateOrder, order, "it must be dmy or mdy")
	}
	return nil
}

// A calendar counts documents by their cluster and date.
type calendar struct {
	dates.Column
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
		doubts = append(doubts, fmt.Errorf("the trends leave out %s with no readable date in %s%s",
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

package counts

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/doccluster/doccluster/internal/dates"
)

func TestDirectionNeedsBothCountAndShare(t *testing.T) {
	of := func(counts ...[]int) []string {
		n := len(counts[0])
		got, _ := directions(dates.Timeline{Periods: make([]string, n), Counts: counts, Coverage: slices.Repeat([]float64{1}, n)})
		return got
	}
	got := of(
		[]int{10, 20, 999, 200, 300}, // grows
		[]int{100, 100, 0, 100, 100}, // only loses share
		[]int{90, 80, 50, 20, 10},    // shrinks
		[]int{0, 1, 0, 2, 2},         // is too small to tell
	)
	if !slices.Equal(got, []string{"rising", "", "falling", ""}) {
		t.Errorf("got %q", got)
	}
	if got := of([]int{100, 300}, []int{200, 600}); got[0]+got[1] != "" {
		t.Errorf("a busy season is %q", got)
	}
}

var monday = time.Date(2026, time.January, 5, 0, 0, 0, 0, time.UTC)

// trendsOf draws the documents of some topics for so many hours, at the given rates a day.
func trendsOf(t *testing.T, seed uint64, topics, hours int, period string, rate func(topic int, at time.Time) float64) *Trends {
	t.Helper()
	var rows [][]int
	for topic := range topics {
		rows = append(rows, []int{topic})
	}
	c := New(rows)
	c.Columns.hasTimes = true
	rng := rand.New(rand.NewPCG(seed, 0))
	const step, stepsPerDay = 10 * time.Minute, 144
	for at := monday; at.Before(monday.Add(time.Duration(hours) * time.Hour)); at = at.Add(step) {
		for topic := range topics {
			if rng.Float64()*stepsPerDay < rate(topic, at) {
				c.Add(Verdict{Row: topic, Nearest: topic}, "", Facets{time: at.Format(time.DateTime)})
			}
		}
	}
	trends, _, err := c.Trends(rows, Calendar{Period: period})
	if err != nil {
		t.Fatal(err)
	}
	return trends
}

func dayOf(at time.Time) int { return int(at.Sub(monday).Hours() / 24) }

func TestTheLatestChangeIsCaughtInAnyUnit(t *testing.T) {
	for _, period := range []string{"", "day", "month"} {
		got := trendsOf(t, 1, 5, 60*24, period, func(topic int, at time.Time) float64 {
			switch {
			case topic == 0 && dayOf(at) >= 58:
				return 32
			case topic == 1 && dayOf(at) >= 39:
				return 0
			case topic == 2 && dayOf(at) >= 53: // It has been growing, and then stops.
				return 0
			case topic == 2:
				return float64(dayOf(at)) / 3
			}
			return 8
		})
		if !slices.Equal(got.Directions, []string{"rising", "falling", "falling", "", ""}) || got.Since[0] != "2026-03-04" {
			t.Errorf("by %q: got %q since %q", period, got.Directions, got.Since)
		}
	}
}

func TestASpikeThatIsOverIsNoRise(t *testing.T) {
	const usual, spike = 6, 40
	for afterwards, rises := range map[float64]bool{usual: false, 3 * usual: true} {
		for seed := range uint64(5) {
			got := trendsOf(t, seed, 6, 60*24, "", func(topic int, at time.Time) float64 {
				switch {
				case topic > 0 || dayOf(at) < 35:
					return usual
				case dayOf(at) < 40:
					return spike
				}
				return afterwards
			})
			if (got.Directions[0] == rising) != rises {
				t.Errorf("seed %d, then %v a day: got %q since %q", seed, afterwards, got.Directions, got.Since)
			}
		}
	}
}

func TestSteadyTopicsSeldomGetAMark(t *testing.T) {
	marked := 0
	for seed := range uint64(10) {
		got := trendsOf(t, seed, 20, 62*24+12, "", func(topic int, at time.Time) float64 {
			if topic == 0 && at.Weekday() == time.Saturday {
				return 12
			}
			return 3
		})
		marked += len(strings.Fields(strings.Join(got.Directions, " ")))
	}
	if marked > 4 {
		t.Errorf("%d of 200 have one", marked)
	}
}

func TestUnfinishedPeriods(t *testing.T) {
	always := func(int, time.Time) float64 { return 40 }
	atWork := func(_ int, at time.Time) float64 {
		if at.Hour() < 9 || at.Hour() >= 17 || dayOf(at)%7 >= 5 {
			return 0
		}
		return 100
	}
	for name, c := range map[string]struct {
		hours  int
		period string
		rate   func(int, time.Time) float64
		want   string
	}{
		"to noon":              {9*24 + 12, "", always, "[2026-01-14]"},
		"to midnight":          {10 * 24, "", always, "[]"},
		"both months":          {40 * 24, "month", always, "[2026-01 2026-02]"},
		"to closing time":      {10 * 24, "", atWork, "[]"},
		"to Friday":            {26 * 24, "week", atWork, "[]"},
		"to Tuesday":           {23 * 24, "week", atWork, "[2026-W05]"},
		"two office weeks":     {12 * 24, "week", atWork, "[]"},
		"two office days":      {2 * 24, "day", atWork, "[]"},
		"to the next Tuesday":  {9 * 24, "week", atWork, "[2026-W03]"},
		"part of a single one": {48, "week", always, "[2026-W02]"},
	} {
		got := trendsOf(t, 1, 2, c.hours, c.period, c.rate)
		if fmt.Sprint(got.Unfinished) != c.want || got.Directions[0]+got.Directions[1] != "" {
			t.Errorf("%s: %q are unfinished, and the directions are %q", name, got.Unfinished, got.Directions)
		}
	}
}

package dates

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestEveryLayoutReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for order, layouts := range map[Order][]string{
		DayFirst: {
			time.RFC3339Nano, time.DateTime, time.RFC1123Z, time.RFC1123, time.RFC822, time.RFC850, time.ANSIC, time.UnixDate,
			time.RubyDate, "2006/01/02 15:04", "2.1.2006 15:04", "02/01/06 3:04 PM", "02/Jan/06 3:04 pm", "20060102150405",
			"02/Jan/2006:15:04:05 -0700", "02Jan2006:15:04:05", "200601021504",
			"Mon, 2 Jan 2006 15:04:05 -0700 (MST)", "2006年1月2日 15:04", "2006-01-02 15:04:05.000-07", "Mon Jan 02 2006 15:04:05 GMT-0700",
		},
		MonthFirst: {"1/2/06 15:04", "01-02-2006 03:04:05 PM", "January 2, 2006 at 3:04PM", "Jan. 2 2006, 15:04"},
	} {
		for _, layout := range layouts {
			for range 200 {
				at := time.Unix(rng.Int64N(3e9), 0).In(time.FixedZone("EST", -5*3600))
				d, ok := Parse(at.Format(layout))
				got, exists := d.In(order)
				if !ok || !exists || got.Format("2006-01-02 15") != at.Format("2006-01-02 15") {
					t.Fatalf("%q was read as %v, %v", at.Format(layout), got, ok)
				}
			}
		}
	}
}

func TestOtherForms(t *testing.T) {
	for want, cells := range map[string][]string{
		"2026-03-01 day": {
			"2026-03-01", "20260301", "20260301.0", "1st March 2026", "1. März 2026", "1 de marzo de 2026", "dim. 1 mars 2026",
			"01-Mar-26", "2026 Mar 1", " 1.3.2026 ", "2026/03/01/", "March 1st, 2026", "2026. 3. 1.",
		},
		"2026-03-01 hour":    {"46082", "46082,5", "1772366400", "1772366400000", "1772366400.000200", "1.7723664e18"},
		"2026-03-01 month":   {"2026-03", "202603", "03/2026", "March 2026", "2026 Mar-Apr"},
		"2026-02-03 day":     {"mar, 3 feb 2026", "mardi 3 février 2026"},
		"2026-01-26 week":    {"2026-W05", "2026-W05-3"},
		"2026-04-01 quarter": {"2026Q2", "Q2 2026"},
		"2026-01-01 year":    {"2026", "2026.0", "2026///"},
		"none": {
			"", "n/a", "unknown", "0", "12", "31/31/2026", "30.2.2026", "9999-12-31", "0000-00-00", "Jan-26", "12:30", "1e999",
			"NaN", "v1.2.3", "3.5", "T-1015", "ticket 2026 of the lot",
		},
	} {
		for _, cell := range cells {
			got := "none"
			if d, ok := Parse(cell); ok {
				at, _ := d.In(DayFirst)
				got = fmt.Sprint(at.Format(time.DateOnly), " ", d.finest)
			}
			if got != want {
				t.Errorf("%q: got %s, want %s", cell, got, want)
			}
		}
	}
}

func columnOf(cells string) *Column {
	c := new(Column)
	for cell := range strings.FieldsSeq(cells) {
		c.Add(cell, 0)
	}
	return c
}

func TestTheWholeColumnDecidesTheOrder(t *testing.T) {
	for _, c := range []struct {
		cells   string
		order   Order
		inDoubt bool
	}{
		{"1/3/26 2/3/26 13/3/26", DayFirst, false},
		{"1/3/26 1/13/26", MonthFirst, false},
		{"1.3.2026 1.13.2026", MonthFirst, false},
		{"1/1/26 2/2/26 2026-03-01", DayFirst, false},
		{"1.3.2026 2.3.2026", DayFirst, true},
		{"1/3/26 2/3/26", 0, true},
		{"13/1/26 1/13/26", 0, true},
		{strings.Repeat("13/1/26 ", 11) + "1/13/26", DayFirst, false},
	} {
		if order, doubt := columnOf(c.cells).Order(); order != c.order || (doubt != nil) != c.inDoubt {
			t.Errorf("%s: got %v, %v", c.cells, order, doubt)
		}
	}
}

func TestTheUnitSuitsTheSpan(t *testing.T) {
	for cells, want := range map[string]string{
		"2026-01-01T22:10 2026-01-02T00:30": "hour 3 2026-01-01T22:00",
		"2026-01-30 2026-02-02":             "day 4 2026-01-30",
		"2025-12-30 2026-03-01":             "week 9 2026-W01",
		"2026-01-01 2026-03-01":             "month 3 2026-01",
		"2025-11-30 2026-06-02":             "month 8 2025-11",
		"2019-05-05 2026-01-02":             "quarter 28 2019-Q2",
		"1990-05-05 2026-01-02":             "year 37 1990",
		"2025-01-05 2025-09-09 2025-03-03 2025-04-04 45800 12345 5551234567": "month 9 2025-01",
		"2025 2026-03-02": "year 2 2025",
		strings.Repeat("2026-01-05 2026-09-09 ", 60) + "2026 ":      "month 9 2026-01",
		strings.Repeat("2026-01-05 2026-09-09 ", 60) + "2016-02-02": "month 128 2016-02",
	} {
		span, _ := columnOf(cells + " junk").Span(DayFirst)
		line := span.Timeline(span.UsualUnit(), 2)
		counted := line.Unread
		for _, n := range line.Counts[0] {
			counted += n
		}
		got := fmt.Sprint(span.UsualUnit(), " ", len(line.Periods), " ", line.Periods[0])
		if got != want || counted != len(strings.Fields(cells))+1 || slices.Max(line.Counts[1]) != 0 || span.Example != "junk" {
			t.Errorf("%.40s: got %s and %d cells, want %s", cells, got, counted, want)
		}
	}
}

func FuzzDate(f *testing.F) {
	for _, cell := range []string{"Mon, 2 Jan 2006 15:04:05 -0700", "1/3/26", "2026-W05", "46082.5", "q1 2026"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		c := columnOf("2026-01-02")
		c.Add(cell, 0)
		span, _ := c.Span(MonthFirst)
		line := span.Timeline(span.UsualUnit(), 1)
		if len(line.Periods) > lastYear-firstYear || !(slices.Min(line.Coverage) >= 0) {
			t.Fatalf("got %v", line)
		}
		if _, isDate := Parse(InName(cell)); InName(cell) != "" && !isDate {
			t.Fatalf("found %q", InName(cell))
		}
	})
}

func TestAnHourCanBeUnfinished(t *testing.T) {
	var c Column
	for minute := range 5*60 + 20 {
		c.Add(fmt.Sprintf("2026-01-05 %02d:%02d", minute/60, minute%60), 0)
	}
	span, _ := c.Span(DayFirst)
	if got := span.Timeline(Hour, 1).Unfinished(); !slices.Equal(got, []string{"2026-01-05T05:00"}) {
		t.Errorf("got %q", got)
	}
}

func TestTheDateInAName(t *testing.T) {
	for name, want := range map[string]string{
		"minutes_19940816.txt":           "1994-08-16",
		"v2/report-2024-03-15 final.pdf": "2024-03-15",
		"2023/notes_2024_3_5_v12.md":     "2024-03-05",
		"2024/03/15/17.txt":              "2024-03-15",
		"call 25.12.2021 (3).docx":       "2021-12-25",
		"Board 3 March 2020.txt":         "2020-03-03",
		"Board March 3, 2020.txt":        "2020-03-03",
		"7_summary_2019.txt":             "2019-01-01",
		"sales_october_2019.txt":         "2019-10-01",
		"FY 2021-Q3.txt":                 "2021-07-01",
		"log-2022-07.txt":                "2022-07-01",
		"IMG_20220709_101500.txt":        "2022-07-09",
		"ticket 48213.txt":               "",
		"19941345.txt":                   "",
		"001.txt":                        "",

		"export_2026-01-15/minutes_1994-01.txt": "1994-01-01",
		"export_2026-01-15/1994/minutes.txt":    "1994-01-01",
		"2024/03/15/report_2024.txt":            "2024-03-15",
		"note7_jan2026.txt":                     "2026-01-01",
		"note_7_jan2026.txt":                    "2026-01-07",
		"note7jan2026.txt":                      "2026-01-07",
		"minutesMar2024.txt":                    "2024-03-01",
	} {
		got := ""
		if d, isDate := Parse(InName(name)); isDate {
			at, _ := d.In(DayFirst)
			got = at.Format("2006-01-02")
		}
		if got != want {
			t.Errorf("%s has %q, which is %q", name, InName(name), got)
		}
	}
}

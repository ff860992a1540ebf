package office

import (
	"math"
	"regexp"
	"testing"
)

var dateCases = []struct {
	code     string
	days     float64
	from1904 bool
	want     string // empty if it is no date
}{
	{code: "yyyy-mm-dd", days: 46025, want: "2026-01-03"},
	{code: "yyyy-mm-dd", days: 44563, from1904: true, want: "2026-01-03"},
	{code: "yyyy-mm-dd", days: 0, from1904: true, want: "1904-01-01"},
	{code: "mmm", days: 46025.586806, want: "2026-01-03T14:05:00"},
	{code: `[$-409]D\ MMM\ YY "at" h:mm AM/PM;@`, days: 46025, want: "2026-01-03T00:00:00"},
	{code: "d/m/y h:mm:ss", days: 46025.9999999, want: "2026-01-04T00:00:00"},
	{code: "d/m/y h:mm:ss.00", days: 46025 + 1.25/86400, want: "2026-01-03T00:00:01.250"},
	{code: "h:mm", days: 0.5, want: "12:00:00"},
	{code: "h:mm", days: 0, from1904: true, want: "00:00:00"},
	{code: "[h]:mm", days: 1.5, want: "36:00:00"},
	{code: "[mm]", days: -0.25, want: "-06:00:00"},
	{code: "d/m/y", days: 1, want: "1900-01-01"},
	{code: "d/m/y", days: 59, want: "1900-02-28"},
	{code: "d/m/y", days: 61, want: "1900-03-01"},
	{code: "d/m/y", days: -363, want: "1899-01-01"},
	{code: "d/m/y", days: 2958465, want: "9999-12-31"},
	{code: "d/m/y", days: 0},
	{code: "d/m/y", days: 2958466},
	{code: "d/m/y", days: math.NaN()},
	{code: "General", days: 5},
	{code: `General" days"`, days: 5},
	{code: `General\ \m`, days: 5},
	{code: "[Red][$USD]General_h", days: 5},
	{code: "0.0 ms", days: 5},
	{code: "0.00E+00", days: 5},
}

func TestDates(t *testing.T) {
	for _, c := range dateCases {
		if got, _ := parseFormat(c.code).apply(c.days, c.from1904); got != c.want {
			t.Errorf("%v as %s: got %q, want %q", c.days, c.code, got, c.want)
		}
	}
}

func FuzzDates(f *testing.F) {
	for _, c := range dateCases {
		f.Add(c.code, c.days, c.from1904)
	}
	iso := regexp.MustCompile(`^(\d{4}-\d\d-\d\d|(\d{4}-\d\d-\d\dT\d\d|-?\d\d+):[0-5]\d:[0-5]\d(\.\d{3})?)$`)
	f.Fuzz(func(t *testing.T, code string, days float64, from1904 bool) {
		if got, ok := parseFormat(code).apply(days, from1904); ok && !iso.MatchString(got) {
			t.Errorf("got %q", got)
		}
	})
}

func TestANumberKeepsTheZerosOfItsFormat(t *testing.T) {
	for stored, want := range map[string]string{"501": "00501", "123456": "123456", "1.5": "1.5"} {
		if got, _ := formatNumber(stored, parseFormat("00000"), false); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

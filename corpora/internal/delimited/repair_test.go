package delimited

import (
	"slices"
	"strings"
	"testing"
)

func TestAChancePairOfQuotesIsUndoneOnlyInABrokenFile(t *testing.T) {
	const (
		header = "id,text\n"
		pair   = "1,\"first\n2,second 5\"\n"
		plain  = "3,a row with nothing odd in it at all\n"
		fault  = "4,a 6\" nail\n"
	)
	near := strings.Repeat(plain, lookahead/len(plain)/2)
	far := strings.Repeat(plain, 3*lookahead/len(plain))
	for name, c := range map[string]struct {
		file    string
		undone  bool
		warning string
	}{
		"no fault":          {header + pair + near, false, ""},
		"a short row":       {header + pair + plain + "4\n", false, ""},
		"a fault before":    {header + fault + pair + plain, true, "line 3: a quote opens"},
		"a fault after":     {header + pair + near + fault, true, "line 2: a quote opens"},
		"a fault far after": {header + plain + pair + far + fault, false, "lines 3 to 4 lie between quotes"},
	} {
		rows, warnings, err := readCells(c.file)
		undone := slices.ContainsFunc(rows, func(row []string) bool { return row[0] == "2" })
		warned := len(warnings) == 1 && c.warning != "" && strings.Contains(warnings[0], c.warning)
		silent := len(warnings) == 0 && c.warning == ""
		if err != nil || undone != c.undone || !(warned || silent) {
			t.Errorf("%s: undone is %v, with %q, %v", name, undone, warnings, err)
		}
	}
}

func TestBrokenFilesAndOtherDialects(t *testing.T) {
	late := "id,text\n" + strings.Repeat("1,\"a row with nothing odd in it at all\"\n", 5000)
	for name, c := range map[string]struct {
		file    string
		lastRow []string
		warning string
	}{
		"a pair across columns": {"id,text,note\n1,\"a,b\n2,c,d\"\n", []string{"2", "c", `d"`}, "a quote opens"},
		"a true break":          {"id,text\n1,6\" nail\n2,\"1,200\ndue\"\n", []string{"2", "1,200\ndue"}, ""},
		"MySQL":                 {"1,\"a \\\"b\\\", c\"\n\\N,\"d\\\ne \\\\ \\q\"\n", []string{"", "d\ne \\ \\q"}, ""},
		"MySQL with no quotes":  {"id,text\n1,a\n2,b\\, c\n", []string{"2", "b, c"}, ""},
		"MySQL with tabs":       {"1\ta\n2\tb\\\tc\\\nd\n", []string{"2", "b\tc\nd"}, ""},
		"MySQL found out late":  {late + "2,\"a \\\"b\\\", c\"\n", []string{"2", `a "b", c`}, "line 5002: backslashes"},
		"PostgreSQL":            {"1\t\\N\n2\t\"a\\nb\\\\N\n", []string{"2", "\"a\nb\\N"}, ""},
		"PostgreSQL, no null":   {"1\t\"a\" b\n2\tc\\nd\n", []string{"2", "c\nd"}, ""},
		"valid tabs":            {"1\ta\n2\tC:\\new\\table\n", []string{"2", `C:\new\table`}, ""},
		"paths beside a null":   {"1\t\\N\n2\tC:\\new\\dir\n", []string{"2", `C:\new\dir`}, ""},
		"quotes beside a null":  {"1\t\\N\n2\t\"a\n\\n\"\n", []string{"2", "a\n\\n"}, ""},
		"decimal commas":        {"1,5;2\n3,5;4\n", []string{"3,5", "4"}, ""},
		"commas between tabs":   {"a, b\tx\nc, d\ty\n", []string{"c, d", "y"}, ""},
	} {
		rows, warnings, err := readCells(c.file)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		last := rows[len(rows)-1]
		warning := strings.Join(warnings, "")
		warnedAsDue := strings.Contains(warning, c.warning) && (warning == "") == (c.warning == "")
		if !slices.Equal(last, c.lastRow) || !warnedAsDue {
			t.Errorf("%s: got %q and warnings %q", name, last, warnings)
		}
	}
}

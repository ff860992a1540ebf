package report

import (
	"strings"
	"testing"

	"github.com/doccluster/doccluster"
)

func TestPreview(t *testing.T) {
	for excerpt, want := range map[string]string{
		"From: a\nSubject: Rain\nLines: 2\n\tmore\n\nIt fell.": "Rain – It fell.",
		"Note: one\nAlso: two\n\nIt fell.":                     "Note: one Also: two – It fell.",
		"Rain\n\nIt fell.":                                     "Rain – It fell.",
		"Rain?\n\nIt  fell.":                                   "Rain? It fell.",
		"":                                                     "",
	} {
		if got := preview(excerpt); got != want {
			t.Errorf("%q gives %q, want %q", excerpt, got, want)
		}
	}
}

func TestClipCountsCells(t *testing.T) {
	const acute = "\u0301"
	for text, want := range map[string]string{
		"abcde":                         "abcde",
		"abcdef":                        "abcd…",
		"日本語":                           "日本…",
		"abcde" + acute:                 "abcde" + acute,
		"a" + strings.Repeat(acute, 99): "a" + strings.Repeat(acute, 20) + "…",
	} {
		if got := clip(text, 5); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestALongIDKeepsItsEnd(t *testing.T) {
	for id, want := range map[string]string{"a.pdf#12": "a.pdf#12", "reports/a.pdf#12": "…/a.pdf#12"} {
		if got := clipID(id, 10); got != want {
			t.Errorf("%q gives %q, want %q", id, got, want)
		}
	}
}

func TestFigures(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{got: Count(1, "row"), want: "1 row"},
		{got: Count(1234567, "row"), want: "1,234,567 rows"},
		{got: percent(0, 1000), want: "0%"},
		{got: percent(4, 1000), want: "<1%"},
		{got: percent(6, 1000), want: "1%"},
		{got: strings.TrimSpace(gauge(0.1)), want: "0.100 █▋"},
		{got: commonest([]string{"a", "b", "c"}, []int{2, 0, 7}), want: "c (7), a (2)"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestEachFormatOfTable(t *testing.T) {
	const object = `{"id":"=a","cluster":1,"name":"b, c","score":0.5,"subtopic":3,"confidence":0}`
	row := doccluster.Assignment{ID: "=a", Cluster: 1, Name: "b, c", Score: 0.5, Subtopic: 3, SubtopicName: "d"}
	for name, want := range map[string]string{
		"out.csv":    "id,cluster,name,score\n" + strings.Repeat("'=a,1,\"b, c\",0.5\n", 2),
		"out.TSV":    "id\tcluster\tname\tscore\n" + strings.Repeat("'=a\t1\tb, c\t0.5\n", 2),
		"out.ndjson": object + "\n" + object + "\n",
		"out.json":   "[\n  " + object + ",\n  " + object + "\n]\n",
	} {
		var got strings.Builder
		table := NewTable(&got, name, false)
		check(t, table.Assignment(row))
		check(t, table.Assignment(row))
		check(t, table.Close())
		if got.String() != want {
			t.Errorf("%s holds %q, want %q", name, &got, want)
		}
	}
}

func TestSubtopicColumnsChangeOnlyCSV(t *testing.T) {
	row := doccluster.Assignment{ID: "a", Cluster: 1, Name: "b", Score: 0.5, Subtopic: 3, SubtopicName: "=d"}
	for name, want := range map[string]string{
		"out.csv":   "id,cluster,name,score,subtopic,subtopic_name\na,1,b,0.5,3,'=d\n",
		"out.jsonl": `{"id":"a","cluster":1,"name":"b","score":0.5,"subtopic":3,"confidence":0}` + "\n",
	} {
		var got strings.Builder
		table := NewTable(&got, name, false)
		table.Columns.Subtopic = true
		check(t, table.Assignment(row))
		if got.String() != want {
			t.Errorf("%s holds %q, want %q", name, &got, want)
		}
	}
}

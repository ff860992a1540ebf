package corpora

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// jsonTexts lets a test write its texts as capital letters after a dollar sign.
var jsonTexts = strings.NewReplacer(
	"$A", "the printer jams on every page",
	"$B", "my invoice shows the wrong total",
	"$C", "cannot reset my account password",
	"$D", "the parcel never arrived here",
)

func readJSONCase(name string, opts Options) (string, Summary, error) {
	return read([]string{filepath.Join("testdata", "cases", name)}, opts)
}

func TestJSONCases(t *testing.T) {
	const four = "1||$A\n2||$B\n3||$C\n4||$D"
	for name, want := range map[string]string{
		"json-pages-merged/concatenated.json": four,
		"json-pages-merged/nested.json":       four,
		"json-pages-merged/header-row.json":   "10|a|$A\n11|b|$B\n12|a|$C\n13|b|$D",
		"json-pages-merged/id-to-text.json":   "t0||$A\nt1||$B\nt2||$C\nt3||$D",
		"json-wrong-array/first-array.json":   four,
		"json-surrogate-key/in.json":          "1||one two three\n2||four five six",
	} {
		if got, _, err := readJSONCase(name, Options{}); got != jsonTexts.Replace(want) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestAJSONFrameTooLargeToHoldIsRefused(t *testing.T) {
	for _, name := range []string{"json-wrong-array/frame.json.gz", "json-wrong-array/frame2.json.gz"} {
		got, _, err := readJSONCase(name, Options{})
		if first, _, _ := strings.Cut(got, "\n"); !strings.HasSuffix(first, jsonTexts.Replace("|$A")) {
			t.Errorf("%s: got %q, %v", name, first, err)
		}
		_, _, err = readJSONCase(name, Options{MaxDocumentBytes: 50_000})
		if limit, ok := errors.AsType[*LimitError](err); !ok || limit.Option != "MaxDocumentBytes" {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestJSONShapes(t *testing.T) {
	const (
		two      = "1||$A\n2||$B"
		labelled = "1|x|$A\n2|y|$B\n3|x|$C"
	)
	records := func(path string) Options { return Options{Records: path} }
	for _, c := range []struct {
		content, want string
		opts          Options
	}{
		// Pages.
		{`[[],[{"text":"$A"}],[[{"text":"$B"}]],[]]`, two, Options{}},
		{"[{\"text\":\"$A\"}]\n[]\n[{\"text\":\"$B\"}]\n", two, Options{}},
		{`{"data":[{"text":"$A"}],"next":2} {"error":429} {"data":[{"text":"$B"}]}`, two, Options{}},
		{`[{"hits":{"hits":[{"text":"$A"}]}},{"hits":{"hits":[{"text":"$B"}]}}]`, two, Options{}},
		// Records with parts are no pages.
		{`{"turns":[{"text":"$A"},{"text":"$B"}]} {"turns":[{"text":"$C"}]}`, "1||$A $B\n2||$C", Options{}},
		{`{"id":7,"data":[{"text":"$A"},{"text":"$B"}]} {"id":8,"data":[]}`, "7||$A $B\n8||", Options{}},
		// Rows.
		{"[\"topic\",\"text\"]\n[\"x\",\"$A\"]\n[\"y\",\"$B\"]\n[\"x\",\"$C\"]", labelled, Options{}},
		{`[["no","complaint"],[7,"$A"],[8,"$B"]]`, "7||$A\n8||$B", Options{}},
		{`[["$A","x"],["$B","y"],["$C","x"]]`, labelled, Options{}},
		{`[["text"],["$A"]]`, "1||text\n2||$A", Options{HeaderLine: -1}},
		{"[\n[\"$B\"],\n[\"$A\"]]", "1||$A", Options{HeaderLine: 1}},
		{`[["$A",{"label":"x"}],["$B",{"label":"y"}],["$C",{"label":"x"}]]`, labelled, Options{}},
		{`{"columns":["topic","text"],"index":[0,1,2],"data":[["x","$A"],["y","$B"],["x","$C"]]}`, labelled, Options{}},
		// Tables by columns and by ids.
		{`{"complaint":{"1":"$A","2":"$B","3":"$C"},"team":{"1":"x","2":"y","3":"x"}}`, labelled, Options{}},
		{`{"complaint":["$A","$B","$C"],"team":["x","y","x"]}`, labelled, Options{}},
		{`{"p":{"complaint":"$A"},"q":{"complaint":"$B"},"r":{"complaint":"$C"}}`, "p||$A\nq||$B\nr||$C", Options{}},
		{`{"a.txt":"$A","b.txt":null,"c.txt":"$C"}`, "a.txt||$A\nb.txt||\nc.txt||$C", Options{}},
		// One record.
		{`{"complaint":"$A","reply":"$B"}`, "1||$A $B", Options{}},
		{`{"q1":"$A","q2":"$B"}`, "1||$B", Options{TextColumns: []string{"q2"}}},
		{`{"title":"$A","tags":["p","q"]}`, "1||$A", Options{}},
		// The array with the most text.
		{`{"kinds":[{"title":"Bills"}],"all":[{"complaint":"$A $A $A $A $A"}]}`, "1||$A $A $A $A $A", Options{}},
		{`{"a":[{"text":"$C"}],"b":[{"x":"$A"},{"x":"$B"}]}`, two, Options{TextColumns: []string{"x"}}},
		// The caller's array.
		{`{"a":[{"text":"$C $D $C"}],"b":{"c":["$A","$B"]}}`, two, records("B.c")},
		{`{"b":[{"c":[{"text":"$A"}]},{"c":[{"text":"$B"}]}]}`, two, records("b.c")},
		{`{"turns":[{"text":"$A"}]} {"turns":[]} {"turns":[{"text":"$B"}]}`, two, records("turns")},
		{`{"n":2,"b":{"p":{"text":"$A"},"q":{"text":"$B"}}}`, "p||$A\nq||$B", records("b")},
		{`{"columns":["n","text"],"data":[[0.5,"$A"],[0.5,"$B"]]}`, two, records("data")},
		// Cells.
		{`[{"a":{"text":"$A"},"a.text":"$B"},{"a.text":"$C","a":{"text":"$D"}}]`, "1||$A $B\n2||$C $D", Options{}},
		{`[{"text":"$C","text":"$A"},{"text":"$B",},]`, two, Options{}},
		{`[{"text":"$A","n":Infinity},{"text":NaN,"n":-Infinity}]`, "1||$A\n2||", Options{IDColumn: "none"}},
	} {
		content := jsonTexts.Replace(c.content)
		for _, name := range []string{"x.json", "x"} {
			if got, _, err := readFile(t, name, content, c.opts); got != jsonTexts.Replace(c.want) {
				t.Errorf("%s in %s:\ngot %q, %v", c.content, name, got, err)
			}
		}
	}
}

func TestOtherArraysOfTextGetAWarning(t *testing.T) {
	_, summary, _ := readJSONCase("json-wrong-array/first-array.json", Options{})
	const want = `the records under "tickets" were read, and those under "users" were not; Options.Records`
	if len(summary.Warnings) != 1 || !strings.Contains(summary.Warnings[0], want) {
		t.Errorf("got %q", summary.Warnings)
	}
	got, summary, err := readJSONCase("json-wrong-array/first-array.json", Options{Records: "users"})
	if got != "1||Ann Marie Smith\n2||Bob Lee Jones" || len(summary.Warnings) > 0 {
		t.Errorf("got %q, %q, %v", got, summary.Warnings, err)
	}
}

func TestAWrongPathListsTheArrays(t *testing.T) {
	for content, want := range map[string]string{
		`{"users":[{"tags":[]}],"data":{"tickets":[]}}`: `the arrays are "users", "users.tags", "data.tickets"`,
		`[{"text":"some words"}]`:                       "has no array under a key",
		`{"tickets":{"open":[],"count":0}}`:             `the arrays are "tickets.open"`,
	} {
		_, _, err := readFile(t, "x.json", content, Options{Records: "tickets"})
		e, ok := errors.AsType[*OptionError](err)
		if !ok || e.Option != "Records" || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v", content, err)
		}
	}
}

func TestJSONTooLargeToHoldIsStreamed(t *testing.T) {
	const rows = 20_000
	objects := "[" + strings.Repeat(`{"text":"$A"},`, rows-1) + `{"text":"$A"}]`
	texts := "[" + strings.Repeat(`"$A",`, rows-1) + `"$A"]`
	for _, c := range []struct{ layout, array, records string }{
		{`{"users":[{"name":"Ann Marie Smith"}],"tickets":%s,"more":[1]}`, objects, ""},
		{`{"tickets":%s}`, texts, ""},
		{`[%s,[]]`, objects, ""},
		{`{"id":%[1]s,"text":%[1]s}`, texts, "text"},
	} {
		content := jsonTexts.Replace(fmt.Sprintf(c.layout, c.array))
		_, summary, err := readFile(t, "x.json", content, Options{MaxDocumentBytes: 1000, Records: c.records})
		if summary.Documents != rows || err != nil {
			t.Errorf("%s: got %d documents, %v", c.layout, summary.Documents, err)
		}
	}
}

func TestMalformedJSONSaysWhereAndWhy(t *testing.T) {
	for _, c := range []struct {
		content string
		line    int
		cause   string
	}{
		{"{\"a\":[\n{\"text\":\"b\"},\n{'text':1}]}", 3, `found "'" where a key in double quotes belongs`},
		{"[{\"text\":\"a\"}\n{\"text\":\"b\"}]", 2, `found "{" where one of ,] belongs`},
		{"{\"text\":\"a\"}\n{\"text\":\"\\x\"}", 2, `found "x" where the letter of an escape belongs`},
		{"{\"text\":\"a\"\n{\"text\":\"b\"}", 1, "the value is cut short"},
		{"[{\"text\":\"a\"} // one\n]", 1, "found a comment"},
		{"```json\n[]\n```", 1, "found the ``` of a Markdown code block"},
	} {
		_, _, err := readFile(t, "x.json", c.content, Options{})
		want := fmt.Sprintf("line %d: malformed JSON: %s", c.line, c.cause)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v", c.content, err)
		}
	}
}

func TestTheLimitOnARecordHoldsInEveryJSONShape(t *testing.T) {
	long := strings.Repeat("word ", 100)
	for _, layout := range []string{`{"data":[{"text":%q}]}`, `{"text":["a",%q]}`, `[[{"text":%q}]]`} {
		_, _, err := readFile(t, "x.json", fmt.Sprintf(layout, long), Options{MaxDocumentBytes: 400})
		if !errors.Is(err, ErrLimit) {
			t.Errorf("%s: got %v", layout, err)
		}
	}
}

func TestJSONRowsOfNumbersAreAMatrix(t *testing.T) {
	var got string
	keep := func(m *Matrix) error {
		got = fmt.Sprint(m.Dense.RawMatrix().Data)
		return nil
	}
	if _, _, err := readFile(t, "x.json", "[[1,2.5],[3,4]]", Options{Matrix: keep}); got != "[1 2.5 3 4]" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestASlowStreamsFirstObjectIsNotHeldBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, out := io.Pipe()
		defer out.Close()
		go func() {
			io.WriteString(out, `{"id": 1,`+"\n")
			time.Sleep(2 * pauseLength)
			io.WriteString(out, `"text": "the first text"}`+"\n")
		}()
		r, _ := NewReader([]string{"-"}, Options{Stdin: in, Eager: true})
		for d, err := range r.Documents() {
			if d.Text != "the first text" {
				t.Errorf("got %+v, %v", d, err)
			}
			break
		}
	})
}

func TestWikiLinksAreNotJSON(t *testing.T) {
	if got, _, err := readFile(t, "x", "[[Main page]] and more\n", Options{}); got != "1||[[Main page]] and more" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDataFrameWithIDsForItsIndex(t *testing.T) {
	for content, want := range map[string]string{
		`{"Complaint": {"t1": "$A", "t2": "$B"}, "label": {"t1": "a", "t2": "b"}}`: "t1|a|$A\nt2|b|$B",
		`{"answers": {"q1": "$A", "q2": "$B"}}`:                                    "1||$A $B",
	} {
		got, _, err := readFile(t, "in.json", jsonTexts.Replace(content), Options{})
		if got != jsonTexts.Replace(want) {
			t.Errorf("%s: got %q, %v", content, got, err)
		}
	}
}

func TestDescriptionsOfOtherThingsAreNotText(t *testing.T) {
	const ticket = `{"body": "$X", "reply": {"body": "$X"}, "status": {"description": "it is open and ready for work"}}`
	var content, want []string
	for at, text := range []string{"$A", "$B", "$C"} {
		content = append(content, strings.ReplaceAll(ticket, "$X", text))
		want = append(want, fmt.Sprintf("%d||%s %[2]s", at+1, text))
	}
	got, summary, err := readFile(t, "in.jsonl", jsonTexts.Replace(strings.Join(content, "\n")), Options{})
	if got != jsonTexts.Replace(strings.Join(want, "\n")) || len(summary.Warnings) != 1 {
		t.Errorf("got %q, %q, %v", got, summary.Warnings, err)
	}
}

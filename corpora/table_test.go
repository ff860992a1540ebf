package corpora

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/corpora/internal/table"
)

// Each case gives the file with A, B and C in place of three texts.
var texts = strings.NewReplacer("A", "the first text is here", "B", "a second one follows it", "C", "and then comes a third")

func TestTablesAndJSON(t *testing.T) {
	const plain, labelled = "1||A\n2||B\n3||C", "1|x|A\n2|y|B\n3|x|C"
	for _, c := range []struct {
		name, content, want string
		opts                Options
	}{
		{"x.csv", "label,text\nx,A\ny,B\nx,C\n", labelled, Options{}},
		{"x.csv", "x,A\ry,B\rx,C", labelled, Options{}},
		{"x.txt", "A\tx\nB\ty\nC\tx\n", labelled, Options{}},
		{"x", " Text | topic \nA|x\nB|y\nC|x\n", labelled, Options{}},
		{"x.csv", "sep=;\nmy export\n\nsorte;worte\nx;A\ny;B\n\nx;C\n;\n", labelled, Options{}},
		{"x.csv", "my report,\n,\nx,A\ny,B\nx,C\nx,C\n", labelled + "\n4|x|C", Options{}},
		{"x.csv", "details,,values\nlabel,text,amount\nx,A,1.5\ny,B,2.5\nx,C,3.5\n", labelled, Options{}},
		{"x.csv", "```csv\nlabel,text\nx,A\ny,B\nx,C\n```\n", labelled, Options{}},
		{"x.csv", "when,sum,what\n12 March 2024 10:00,1.5,A\n13 March 2024 11:00,2,B\n1 May 2024 9:00,3,C\n", plain, Options{}},
		{"x.csv", "'label','text'\n'x','A, too'\n'y','it''s B'\n'x','C'\n", "1|x|A, too\n2|y|it's B\n3|x|C", Options{}},
		{"x.csv", "text\nA, too\n\nC\n", "1||A, too\n2||\n3||C", Options{}},
		{"x.txt", "A, too\nB, too\nC, too\n\n", "1||A, too\n2||B, too\n3||C, too", Options{}},
		{"x.csv", "id,text\np,A\nq,\nr\ns,\"B\nC\"\n", "p||A\nq||\nr||\ns||B C", Options{}},
		{"x.csv", "label,text\nx,A, too\ny,B\nX.,C\n", "1|x|A, too\n2|y|B\n3|x|C", Options{}},
		{"x.csv", "text,label\nA, too,x\nB,y\nC,x\n", "1|x|A, too\n2|y|B\n3|x|C", Options{}},
		{"x.csv", "label,text\nx,5\" A\ny,\"B\" too\nx,\"C \"q\" r\"\n", "1|x|5\" A\n2|y|\"B\" too\n3|x|C \"q\" r", Options{}},
		{"x.csv", "label,text\nx,\"A\ny,B\nx,\"C\"\n", "1|x|\"A\n2|y|B\n3|x|C", Options{}},
		{"x.csv", "label,text\nx,\"A\ny,B\nx,C 5\"\nx,A\n", "1|x|A y,B x,C 5\n2|x|A", Options{}},
		{"x.csv", "label,text\nx,\"A\ny,B\nx,C 5\"\nx,6\" A\n", "1|x|\"A\n2|y|B\n3|x|C 5\"\n4|x|6\" A", Options{}},
		{"x.csv", "p,q,r\nA,x,B\nB,y,C\n", "1|x|B A\n2|y|C B", Options{TextColumns: []string{"R", "1"}, LabelColumn: "q", IDColumn: "none"}},
		{"x.zip", zipped("x.txt", texts.Replace("A\nB\nC\n")), plain, Options{}},
		{"x.tsv", "id\ttext\nf3a\t\"A\n9bc\tB 5\"\nd0e\tC\n", "f3a||A 9bc B 5\nd0e||C", Options{}},
		{"x.tsv", "id\ttext\nf3a\t\"A\n9bc\tB 5\"\nd0e\tC 6\"\n", "f3a||\"A\n9bc||B 5\"\nd0e||C 6\"", Options{}},
		{"x.csv", "my export\nlabel;text\nx;A\ny;B\nx;C; too\n", "1|x|A\n2|y|B\n3|x|C; too", Options{}},
		{"x.tsv", "```\nA\tx\nB\ty\nC\tx\n```\n", labelled, Options{}},
		{"x.csv", ",text\n0,A\n1,B\n2,C\n", "0||A\n1||B\n2||C", Options{}},
		{"x.csv", "title,survey export\n\nid,text,topic\n1,A,x\n2,B,y\n3,C,x\n", labelled, Options{}},
		{"x.tsv", "topic\ttext\n1\tx\tA\n2\ty\tB\n3\tx\tC\n", labelled, Options{}},
		{"x.csv", "complaint,notes\n" + strings.Repeat("A,x\nB,y\nC,x\n", 2), labelled + "\n4|x|A\n5|y|B\n6|x|C", Options{}},
		{"x.csv", "text\nA\n\"\"\n\n", "1||A\n2||", Options{}},
		{"x.csv", "text\nA\n", "1||text\n2||A", Options{HeaderLine: -1}},
		{"x.csv", "text\nB\nA\n", "1||A", Options{HeaderLine: 2}},
		{"x.json", `{"text":["A","B","C"],"topic":["x","y","x"]}`, labelled, Options{}},
		{"x.json", `{"label":{"1":"x","2":"y","3":"x"},"text":{"1":"A","2":"B","3":"C"}}`, labelled, Options{}},
		{"x.json", `{"q":{"text":"A"},"p":{"text":"B"}}`, "q||A\np||B", Options{}},
		{"x.json", `["A", "B", "C"]`, plain, Options{}},
		{"x", `{"label":"x","text":"A"}` + "\n\n" + `{"text":"B","label":"y"} {"label":"x","text":"C"}`, labelled, Options{}},
		{"x.json", `{"columns":["a","b"],"result":{"docs":[{"body":"A"},{"body":"B"},{"body":"C"}]},"next":null}`, plain, Options{}},
		{"x.jsonl", `{"id":12345678901234567890,"text":"A"}` + "\n" + `{"id":2,"text":null}` + "\n{}\n", "12345678901234567890||A\n2||\n3||", Options{}},
		{"x.json", `[{"a":{"b":"A"},"text":"no"},{"a":{"b":["B","C"]}}]`, "1||A\n2||B C", Options{TextColumns: []string{"a.b"}}},
	} {
		content := c.content
		if !strings.HasSuffix(c.name, ".zip") {
			content = texts.Replace(content)
		}
		if got, summary, err := readFile(t, c.name, content, c.opts); got != texts.Replace(c.want) {
			t.Errorf("%q:\ngot %q\n%v, %v", c.content, got, summary, err)
		}
	}
}

func TestFieldsThatFirstComeLate(t *testing.T) {
	file := strings.Repeat(`{"title":"early"}`+"\n", 2*table.SampleRows) + `{"body":"late"}`
	for _, opts := range []Options{{}, {TextColumns: []string{"body"}}} {
		if got, _, err := readFile(t, "x.jsonl", file, opts); !strings.HasSuffix(got, "||late") {
			t.Errorf("%v: got %.20q, %v", opts.TextColumns, got, err)
		}
	}
	if _, _, err := readFile(t, "x.jsonl", file, Options{TextColumns: []string{"bdoy"}}); err == nil {
		t.Error("a field that never comes gave no error")
	}
}

func TestDoubtfulTablesWarn(t *testing.T) {
	for content, want := range map[string]string{
		"text\n\"A\nB 5\"\nC 6\"\n":                              "Options.Format to lines",
		"land,2000,2001,2002\np,1.5,2,1\nq,3,1,2\n":              "Options.HeaderLine",
		"query,clicks,views\nred shoes,1,20\nblue hat,3,40\n":    "Options.TextColumns",
		"who,p,q,r\nthe first one,1,2,4\nthe second one,4,5,7\n": "Options.Format to matrix",
	} {
		_, summary, err := readFile(t, "x.csv", texts.Replace(content), Options{Matrix: func(*Matrix) error { return nil }})
		if !strings.Contains(strings.Join(summary.Warnings, ""), want) {
			t.Errorf("%q: got %q, %v", content, summary.Warnings, err)
		}
	}
}

func TestNumericTables(t *testing.T) {
	want := mat.NewDense(3, 2, []float64{1.5, 2, 3, -4, 5, 6e2})
	for content, names := range map[string]string{
		"1.5,2\n3,-4\n5,6e2\n":                        "[] [] []",
		"p\tq\n1.5\t2\n3\t-4\n5\t600\n":               "[] [p q] []",
		",0,1\n0,1.5,2\n1,3,-4\n2,5,600\n":            "[0 1 2] [0 1] []",
		"sample_id,p,q\n7,1.5,2\n8,3,-4\n9,5,600\n":   "[7 8 9] [p q] []",
		"p,q\nr,1.5,2\ns,3,-4\nt,5,600\n":             "[r s t] [p q] []",
		"p;q;n\n1,5;2;r\n3;-4;s\n5;600;t\n9;9;Total":  "[r s t] [p q] []",
		"id,p,q,kind\n7,1.5,2,x\n8,3,-4,x\n9,5,600,y": "[7 8 9] [p q] [x x y]",
	} {
		var got *Matrix
		_, _, err := readFile(t, "x.csv", content, Options{Matrix: func(m *Matrix) error { got = m; return nil }})
		if err != nil || got == nil || !mat.Equal(got.Dense, want) || fmt.Sprint(got.RowNames, got.ColumnNames, got.Labels) != names {
			t.Errorf("%q: got %+v, %v", content, got, err)
		}
	}
	for content, want := range map[string]string{
		"p,q\n1,2\n3\n5,6\n7,8\n":     "line 3 has 1 cells",
		"p,q\n1,2\n3,4,5\n5,6\n7,8\n": "line 3 has 3 cells",
		"p,q\n1,2\n3,x\n5,6\n7,8\n":   `line 3, "q": "x" is not`,
		"1,2\n3,4\nNaN,6\n7,8\n":      `line 3, column 1: "NaN" is not`,
	} {
		_, _, err := readFile(t, "x.csv", content, Options{Matrix: func(*Matrix) error { return nil }})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

// FuzzReader feeds the same bytes to the detectors and then to each parser.
func FuzzReader(f *testing.F) {
	names := []string{""}
	for name := range Formats() {
		names = append(names, name)
	}
	for _, seed := range []string{
		"label,text\nx,\"a\nb\"\ny,c \"d\n", "sep=;\n\n'a';'b c d'\n", ",0,1\n0,1,2\n1,3,4\n", `{"a":[{"text":"b c d"},null]}`, "{}\n[1]\n", letter,
		"From a 1:1:1\nTo: b\n\nc\n", "<html><meta charset=koi8-r>\xd0", "---\ntitle: a\n---\n# b", "\xff\xfea\x00,\x00", "a\x00b\x00",
		gzipped(tarred("a/b/c", "d")), zipped("a/b.csv", "text\nc"),
	} {
		for format := range names {
			f.Add(seed, uint8(format))
		}
	}
	f.Fuzz(func(t *testing.T, content string, format uint8) {
		got, _, err := read([]string{"-"}, Options{
			Format:           names[int(format)%len(names)],
			Stdin:            strings.NewReader(content),
			MaxDocumentBytes: 1 << 20,
			Matrix:           func(*Matrix) error { return nil },
		})
		if !utf8.ValidString(got) || err != nil && err.Error() == "" {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}

func TestFieldsThatStartBelowTheSample(t *testing.T) {
	const (
		rows   = 250
		issue  = "wrong total on the bill"
		story  = "they charged me twice for one order"
		record = `{"Issue": "` + issue + `"`
	)
	for _, c := range []struct{ name, first, later, want string }{
		{"in.csv", "Issue,Story\n" + strings.Repeat(issue+",\n", rows), issue + "," + story + "\n", `"Story"`},
		{"in.jsonl", strings.Repeat(record+"}\n", rows), record + `, "Story": "` + story + `"}`, `"Story"`},
		{"in.jsonl", strings.Repeat(record+"}\n", rows), record + `, "label": "billing"}`, `"label"`},
	} {
		content := c.first + c.later + c.later
		_, summary, err := readFile(t, c.name, content, Options{})
		if len(summary.Warnings) != 1 || !strings.Contains(summary.Warnings[0], c.want) {
			t.Errorf("%s: got %q, %v", c.later, summary.Warnings, err)
		}
		_, summary, err = readFile(t, c.name, content, Options{TextColumns: []string{"Issue"}, LabelColumn: "none"})
		if len(summary.Warnings) > 0 || err != nil {
			t.Errorf("%s, with the columns named: got %q, %v", c.later, summary.Warnings, err)
		}
	}
}

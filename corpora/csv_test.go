package corpora

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func csvOf(rows ...[]string) string {
	var file strings.Builder
	csv.NewWriter(&file).WriteAll(rows)
	return file.String()
}

func TestQuotedBreaksAndBackslashes(t *testing.T) {
	for name, want := range map[string][]string{
		"quoted-break-split/in.csv": {
			"1||the printer jams on every page", "2||Good morning The bill says 1,200 dollars please fix",
			"3||cannot reset my account password",
		},
		"quoted-break-split/in.tsv": {
			"1|hw|the printer jams on every page", "2|x|first line of it second line of it",
			"3|acc|cannot reset my account password",
		},
		"backslash-escapes/postgres.tsv": {
			"1|hw|the printer jams never prints two pages", "2|hw|", "3||cannot reset my password",
			"4|bill|my invoice is wrong today",
		},
		"backslash-escapes/mysql.csv": {
			`1|hw|he said "broken", then left the shop`, `2|hw|line one here line two "x" here`,
			"3|acc|cannot reset my password", `4|acc|ends with "quote"`, "5|acc|invoice is wrong again",
		},
		"backslash-escapes/mysql-silent.csv": {
			`1|hw|he said "broken", then left`, `2|hw|first line "x" here second line`,
			"3|acc|cannot reset my password", "4|acc|invoice is wrong again",
		},
	} {
		got, summary, err := read([]string{filepath.Join("testdata", "cases", name)}, Options{})
		if got != strings.Join(want, "\n") || len(summary.Warnings) > 0 {
			t.Errorf("%s: got %q, %q, %v", name, got, summary.Warnings, err)
		}
	}
}

func TestEachRowOfAValidFileIsADocument(t *testing.T) {
	pieces := []string{"some words", " ", ",", ";", "\t", "\n", `"`, `\`, `\N`, "\n7,billing,like a row", "```"}
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		width := 1 + int(seed%3)
		rows := [][]string{[]string{"text", "id", "label"}[:width]}
		for number := range []int{5, 300, 3000}[random.IntN(3)] {
			text := "it"
			for range random.IntN(8) {
				text += pieces[random.IntN(len(pieces))]
			}
			rows = append(rows, []string{text, strconv.Itoa(number + 1), "billing"}[:width])
		}
		r, _ := NewReader([]string{"-"}, Options{Stdin: strings.NewReader(csvOf(rows...))})
		done := 0
		for d, err := range r.Documents() {
			done++
			if err != nil || d.ID != strconv.Itoa(done) || d.Text != strings.TrimSpace(rows[done][0]) {
				t.Fatalf("seed %d, row %d: got %q, %v", seed, done, d.Text, err)
			}
		}
		if warnings := r.Summary().Warnings; done != len(rows)-1 || len(warnings) > 0 {
			t.Errorf("seed %d: got %d of %d rows, and %q", seed, done, len(rows)-1, warnings)
		}
	}
}

func TestQuotedCellsShowThatPipedTextIsATable(t *testing.T) {
	file := texts.Replace("p,\" A, too\"\nq,\" B\"\n")
	got, _, err := read([]string{"-"}, Options{Stdin: strings.NewReader(file)})
	if got != texts.Replace("p||A, too\nq||B") {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestQualtricsAndWebOfScienceCases(t *testing.T) {
	for name, want := range map[string]struct {
		documents      int
		first, summary string
	}{
		"qualtrics-header/in.csv": {
			45, "R_00000000||I have a question about the billing, the invoice and the refund for our receipt.",
			`CSV from Qualtrics; UTF-8; text from "Q2"; ids from "ResponseId"`,
		},
		"wos-tab-columns/savedrecs.txt": {
			30, "WOS:000000000000000||Effects of root on tillage We study the yield and the nitrogen in root. " +
				"The crop depends on the tillage.",
			`TSV from Web of Science; UTF-8; text from "TI", "AB"; ids from "UT"`,
		},
	} {
		got, summary, err := read([]string{filepath.Join("testdata", "cases", name)}, Options{})
		documents := strings.Split(got, "\n")
		if len(documents) != want.documents || documents[0] != want.first {
			t.Errorf("%s: got %d documents, from %q, %v", name, len(documents), documents[0], err)
		}
		if summary.String() != want.summary || len(summary.Warnings) > 0 {
			t.Errorf("%s: got %v, %q", name, summary, summary.Warnings)
		}
	}
}

func TestQualtricsInEachShape(t *testing.T) {
	const choice = "I agree with most of what the statement says"
	names := []string{"StartDate", "Status", "ResponseId", "Q1", "Q2"}
	questions := []string{"Start Date", "Response Type", "Response ID", "Do you agree?", "Why,\nor why not?"}
	var importIDs []string
	for _, id := range []string{"startDate", "status", "_recordId", "QID1", "QID2_TEXT"} {
		importIDs = append(importIDs, `{"ImportId":"`+id+`"}`)
	}
	responses := texts.Replace(csvOf(
		[]string{"2024-03-01", "ip", "r1", choice, "A"},
		[]string{"2024-03-02", "ip", "r2", choice, ""},
		[]string{"2024-03-03", "ip", "r3", choice, "C"},
	))
	oldNames := []string{"V8", "V7", "V1", "Q1", "Q2"}
	oldQuestions := []string{"StartDate", "Status", "ResponseID", "Do you agree?", "Why?"}
	for name, c := range map[string]struct {
		header string
		opts   Options
	}{
		"three rows":           {csvOf(names, questions, importIDs), Options{}},
		"no import ids":        {csvOf(names, questions), Options{}},
		"no questions":         {csvOf(names, importIDs), Options{}},
		"a column of ours":     {csvOf(names, questions, slices.Concat([]string{"mine"}, importIDs[1:])), Options{}},
		"old":                  {csvOf(oldNames, oldQuestions), Options{}},
		"questions for header": {csvOf(names, questions, importIDs), Options{HeaderLine: 2}},
	} {
		got, summary, err := readFile(t, "x.csv", c.header+responses, c.opts)
		if got != texts.Replace("r1||A\nr2||\nr3||C") || len(summary.Warnings) > 0 {
			t.Errorf("%s: got %q, %v, %q, %v", name, got, summary, summary.Warnings, err)
		}
	}
}

// Web of Science quotes no cell, ends each record with a tab, and has keywords under ID.
const webOfScienceTable = "PT\tAU\tTI\tID\tAB\tDI\tUT\r\n" +
	"J\tRoe, A; Doe, B\t\"Green roofs\tSOIL\tThey cool a house.\t10.1/a\tWOS:1\t\r\n" +
	"J\tPoe, C\tNails of 5\"\tIRON\t\t\tWOS:2\t\r\n"

func TestWebOfScienceAloneAndInAFolder(t *testing.T) {
	const want = "10.1/a||\"Green roofs They cool a house.\nWOS:2||Nails of 5\""
	for name, content := range map[string]string{
		"UTF-8":             webOfScienceTable,
		"small letters":     strings.Replace(webOfScienceTable, "PT\tAU\tTI", "pt\tau\tti", 1),
		"UTF-8 with a mark": "\ufeff" + webOfScienceTable,
		"UTF-16":            encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), webOfScienceTable),
	} {
		dir := tree(t, "savedrecs.txt", content)
		for _, path := range []string{filepath.Join(dir, "savedrecs.txt"), dir} {
			got, summary, err := read([]string{path}, Options{})
			if got != want || len(summary.Warnings) > 0 {
				t.Errorf("%s, %s: got %q, %q, %v", name, path, got, summary.Warnings, err)
			}
		}
	}
}

func TestScopus(t *testing.T) {
	const affiliation = "Department of Soil, North Coast University, Harbour Town"
	file := "\ufeff" + csvOf(
		[]string{"Authors", "Title", "Year", "DOI", "Affiliations", "Abstract", "Document Type", "EID"},
		[]string{"Roe A.", "Green roofs", "2020", "10.1/a", affiliation, "They cool a house.", "Article", "2-s2.0-1"},
		[]string{"Poe C.", "Iron nails", "2021", "", affiliation, "[No abstract available]", "Article", "2-s2.0-2"},
	)
	for want, opts := range map[string]Options{
		"10.1/a||Green roofs They cool a house.\n2-s2.0-2||Iron nails": {},
		"Roe A.|2020|They cool a house.\nPoe C.|2021|": {
			TextColumns: []string{"abstract"}, IDColumn: "authors", LabelColumn: "year",
		},
	} {
		got, summary, err := readFile(t, "scopus.csv", file, opts)
		if got != want || len(summary.Warnings) > 0 {
			t.Errorf("got %q, %q, %v", got, summary.Warnings, err)
		}
	}
}

func TestALongLabelIsALabel(t *testing.T) {
	const long = "credit reporting or other personal consumer reports"
	for _, c := range []struct{ name, content, want string }{
		{"x.csv", "text,label\nA," + long + "\nB,not " + long + "\n", "1|" + long + "|A\n2|not " + long + "|B"},
		{"x.jsonl", `{"text":"A","label":"` + long + `"}` + "\n{}", "1|" + long + "|A\n2||"},
		{"x.csv", "complaint,topic\n" + strings.Repeat("A,"+long+"\n", 3), "3|" + long + "|A"},
		{"x.csv", "id,label\np,A A\nq,B B\n", "p||A A\nq||B B"}, // There is no other text.
	} {
		got, summary, err := readFile(t, c.name, texts.Replace(c.content), Options{})
		if !strings.HasSuffix(got, texts.Replace(c.want)) || len(summary.Warnings) > 0 {
			t.Errorf("%q: got %q, %q, %v", c.content, got, summary.Warnings, err)
		}
	}

	var matrix *Matrix
	file := "label,p,q\n" + strings.Repeat(long+",1.5,2\n", 3)
	_, summary, err := readFile(t, "x.csv", file, Options{Matrix: func(m *Matrix) error { matrix = m; return nil }})
	if matrix == nil || len(matrix.Labels) != 3 || len(summary.Warnings) > 0 {
		t.Errorf("beside numbers: got %+v, %q, %v", matrix, summary.Warnings, err)
	}
}

// proseTable writes a table whose every cell is a sentence, and returns its path.
func proseTable(t testing.TB, rows, columns int) string {
	cells := make([][]string, 1+rows)
	for c := range columns {
		cells[0] = append(cells[0], "q"+strconv.Itoa(c))
		for r := 1; r <= rows; r++ {
			cells[r] = append(cells[r], fmt.Sprintf("the printer in room %d jams, again on page %d", c, r))
		}
	}
	path := filepath.Join(t.TempDir(), "x.csv")
	if err := os.WriteFile(path, []byte(csvOf(cells...)), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func readEveryRow(t testing.TB, path string, rows int) {
	r, _ := NewReader([]string{path}, Options{})
	for _, err := range r.Documents() {
		if err != nil {
			t.Fatal(err)
		}
		rows--
	}
	if rows != 0 {
		t.Fatalf("%d rows are missing", rows)
	}
}

// Work is counted by allocation, which a busy machine does not change.
func TestAWiderTableCostsInProportion(t *testing.T) {
	var used [2]uint64
	for at, columns := range []int{200, 2000} {
		path := proseTable(t, 5, columns)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		readEveryRow(t, path, 5)
		runtime.ReadMemStats(&after)
		used[at] = after.TotalAlloc - before.TotalAlloc
	}
	if used[1] > 20*used[0] {
		t.Errorf("ten times the columns allocate %d times as much", used[1]/used[0])
	}
}

func BenchmarkProseTable(b *testing.B) {
	for _, size := range []struct{ rows, columns int }{{20, 2000}, {20, 4000}, {20, 8000}, {20_000, 3}, {200_000, 3}} {
		b.Run(fmt.Sprintf("%dx%d", size.rows, size.columns), func(b *testing.B) {
			path := proseTable(b, size.rows, size.columns)
			b.ReportAllocs()
			for b.Loop() {
				readEveryRow(b, path, size.rows)
			}
		})
	}
}

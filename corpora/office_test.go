package corpora

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// officeFile returns a file that testdata/office/make_office.py wrote.
func officeFile(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata", "office", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func readWorkbookCase(name string, opts Options) (string, Summary, error) {
	return read([]string{filepath.Join("testdata", "cases", name)}, opts)
}

func TestWorkbookCases(t *testing.T) {
	const firstTicket = "1||the printer jams on every page\n"
	for _, c := range []struct {
		file      string
		documents int
		opening   string
		warning   string
	}{
		{"xlsx-sheet-choice/in.xlsx", 2000, "0||the printer jams on every page 0\n", `"Tickets", was read`},
		{"xlsx-sheet-choice/numbers.xlsx", 4, firstTicket, `has 2 sheets ("Tickets", "Stats")`},
		{"xlsx-long-sheet-name/in.xlsx", 12, firstTicket, `"Support tickets export January 2024", was read`},
		{"xlsx-long-sheet-name/only.xlsx", 4, firstTicket, ""},
		{"xlsx-part-name/in.xlsx", 4, firstTicket, ""},
		{
			"xlsx-raw-values/merged.xlsx", 4,
			"1|hw|the printer jams on every page\n2|hw|my invoice shows the wrong total\n" +
				"3|acc|cannot reset my account password\n4|acc|the parcel never arrived here",
			"",
		},
		{
			"xlsx-raw-values/values.xlsx", 5,
			"123456789012345010|1|the printer jams on every page\n1.1|0|\n3|1|formula text here\n" +
				"123456789012|0|\n5||the parcel never arrived here",
			"formulas with no saved value (1, from cell B5)",
		},
		{
			"xlsx-raw-values/escapes.xlsx", 5,
			"1||line one line two\n2||line one line two\n3||line one line two\n4||東京\n5||rich inline text",
			"",
		},
	} {
		got, summary, err := readWorkbookCase(c.file, Options{})
		if err != nil || summary.Documents != c.documents || !strings.HasPrefix(got, c.opening) {
			t.Errorf("%s: got %d documents, %.300q, %v", c.file, summary.Documents, got, err)
		}
		warnings := strings.Join(summary.Warnings, "\n")
		if !strings.Contains(warnings, c.warning) || (c.warning == "" && warnings != "") {
			t.Errorf("%s: got warnings %q, want %q", c.file, warnings, c.warning)
		}
	}
}

func TestDatesInAWorkbookMakeNoMatrix(t *testing.T) {
	want, _, _ := readWorkbookCase("xlsx-dates-make-matrix/control.csv", Options{})
	got, summary, err := readWorkbookCase("xlsx-dates-make-matrix/in.xlsx", Options{})
	if got != want || summary.Documents != 12 {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestOfficeFilesFallUnderTheLimitOnSize(t *testing.T) {
	_, _, inRow := readWorkbookCase("xlsx-row-limit/in.xlsx", Options{MaxDocumentBytes: 1000})
	folder := tree(t, "a.docx", officeFile(t, "report.docx"), "b.txt", "short")
	_, _, inWord := read([]string{folder}, Options{MaxDocumentBytes: 50})
	for _, err := range []error{inRow, inWord} {
		if limit, ok := errors.AsType[*LimitError](err); !ok || limit.Option != "MaxDocumentBytes" {
			t.Errorf("got %v", err)
		}
	}
}

func TestASheetIsChosenByNameOrPosition(t *testing.T) {
	const file = "xlsx-long-sheet-name/in.xlsx"
	for _, sheet := range []string{"Notes", "nOTES", "2"} {
		got, summary, err := readWorkbookCase(file, Options{Sheet: sheet})
		if got != "1||exported by the helpdesk\n2||ask the helpdesk team" || len(summary.Warnings) > 0 {
			t.Errorf("%s: got %q, %q, %v", sheet, got, summary.Warnings, err)
		}
	}
	for _, sheet := range []string{"Note", "0", "3"} {
		_, _, err := readWorkbookCase(file, Options{Sheet: sheet})
		option, ok := errors.AsType[*OptionError](err)
		if !ok || option.Option != "Sheet" || !strings.Contains(err.Error(), `January 2024", "Notes"`) {
			t.Errorf("%s: got %v", sheet, err)
		}
	}
}

func TestWorkbooksOfOtherWriters(t *testing.T) {
	const want = "2026-01-03|hw|the printer jams\n2026-01-03T14:05:00|hw|the screen is blank\n" +
		"14:05:00|acc|cannot reset my password\n36:00:00|acc|\n1.1|post|the parcel is late"
	for _, name := range []string{"tickets.xlsx", "tickets-1904.xlsx", "tickets-libreoffice.xlsx"} {
		if got, _, err := readFile(t, "x", officeFile(t, name), Options{}); got != want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestWordFilesAreReadWhereverTheyAre(t *testing.T) {
	const text = "Café report The printer jams on every page Costs toner paper " +
		"The parcel arrived at the warehouse A week late."
	for _, name := range []string{"report.docx", "report-libreoffice.docx"} {
		file := officeFile(t, name)
		if got, _, err := readFile(t, "x", file, Options{}); !strings.HasSuffix(got, "x||"+text) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
		files := []string{"a/1.docm", file, "b/2.dotx", file}
		const want = "a/1.docm|a|" + text + "\nb/2.dotx|b|" + text
		if got, _, err := read([]string{tree(t, files...)}, Options{}); got != want {
			t.Errorf("%s in a folder: got %q, %v", name, got, err)
		}
		if got, _, err := readFile(t, "x.tar.gz", gzipped(tarred(files...)), Options{}); got != want {
			t.Errorf("%s in an archive: got %q, %v", name, got, err)
		}
	}
}

func TestSheetsKeepTheirHeaders(t *testing.T) {
	for name, c := range map[string]struct {
		rows   [][]any
		merges [][2]string
		want   string
	}{
		"a last column with no name": {
			rows: [][]any{{"id", "text"}, {"a", "the printer jams", 1.5}, {"b", "the parcel is late", 2.5}},
			want: "a||the printer jams\nb||the parcel is late",
		},
		"a note beside one row": {
			rows: [][]any{{"id", "text"}, {"a", "the printer jams"}, {"b", "it is late", nil, "x"}, {"c", "no toner"}},
			want: "a||the printer jams\nb||it is late\nc||no toner",
		},
		"a merged title": {
			rows:   [][]any{{"Summary"}, {"id", "text"}, {"a", "the printer jams"}, {"b", "the parcel is late"}},
			merges: [][2]string{{"A1", "B1"}},
			want:   "a||the printer jams\nb||the parcel is late",
		},
	} {
		book := excelize.NewFile()
		for at, row := range c.rows {
			start, _ := excelize.CoordinatesToCellName(1, at+1)
			book.SetSheetRow("Sheet1", start, &row)
		}
		for _, merge := range c.merges {
			book.MergeCell("Sheet1", merge[0], merge[1])
		}
		file, err := book.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		if got, _, err := readFile(t, "x.xlsx", file.String(), Options{}); got != c.want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestADamagedOfficeFileIsNamedAndTheRunGoesOn(t *testing.T) {
	checkGivenUp(t, "x.docx", zipped("word/document.xml", "<document><body><p>"),
		"damaged Word file", "the Word file is damaged: word/document.xml: it is cut short")
	checkGivenUp(t, "x.xlsx", zipped("xl/workbook.xml", "<workbook></sheets>"),
		"damaged workbook", "the workbook is damaged: xl/workbook.xml: </sheets> closes")
	checkGivenUp(t, "x.docx", officeFile(t, "report.docx")[:5000], "damaged Office file", "cut short")
}

func TestOldOfficeFilesGetARemedy(t *testing.T) {
	checkGivenUp(t, "x.doc", officeFile(t, "report.doc"), "old .doc file", "save it as .docx")
	checkGivenUp(t, "x.xls", officeFile(t, "tickets.xls"), "old .xls file", "save it as .xlsx")
}

// checkGivenUp wants a file to be an error alone, and skipped with a warning in a folder.
func checkGivenUp(t *testing.T, name, content, kind, message string) {
	t.Helper()
	if _, _, err := readFile(t, name, content, Options{}); err == nil || !strings.Contains(err.Error(), message) {
		t.Errorf("%s alone: got %v, want %q", name, err, message)
	}
	got, summary, err := read([]string{tree(t, name, content, "z.txt", "some text")}, Options{})
	warnings := strings.Join(summary.Warnings, "\n")
	named := strings.Contains(warnings, name) && strings.Contains(warnings, message)
	if got != "z.txt||some text" || summary.Skipped[kind] != 1 || !named {
		t.Errorf("%s in a folder: got %q, %v, %q, %v", name, got, summary.Skipped, warnings, err)
	}
}

package office

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// workbookFile takes the attributes and the contents of each sheet in turn.
func workbookFile(t testing.TB, shared, styles string, sheets ...string) reading.Binary {
	var list string
	var links, parts []string
	for at := 0; at < len(sheets); at += 2 {
		name := fmt.Sprintf("%d.xml", at)
		list += fmt.Sprintf("<sheet %s r:id=%q/>", sheets[at], name)
		links = append(links, "worksheet", name)
		parts = append(parts, "xl/"+name, "<worksheet>"+sheets[at+1]+"</worksheet>")
	}
	return archive(t, append(parts,
		"xl/workbook.xml", "<workbook><sheets>"+list+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", relationships(links...),
		"xl/sharedStrings.xml", "<sst>"+shared+"</sst>",
		"xl/styles.xml", "<styleSheet>"+styles+"</styleSheet>")...)
}

// grid writes a sheet from lines of cells with commas between them.
func grid(lines string, merges ...string) string {
	var text strings.Builder
	text.WriteString("<sheetData>")
	for line := range strings.SplitSeq(lines, "\n") {
		text.WriteString("<row>")
		for value := range strings.SplitSeq(line, ",") {
			text.WriteString("<c><is><t>" + value + "</t></is></c>")
		}
		text.WriteString("</row>")
	}
	text.WriteString("</sheetData><mergeCells>")
	for _, ref := range merges {
		text.WriteString(`<mergeCell ref="` + ref + `"/>`)
	}
	return text.String() + "</mergeCells>"
}

// firstSheet returns rows as grid takes them.
func firstSheet(file reading.Binary) (string, error) {
	book, err := openWorkbook(file, &defaults)
	if err != nil {
		return "", err
	}
	sheet, err := book.survey(book.sheets[0])
	if err != nil {
		return "", err
	}
	s, err := book.parts.open(sheet.part)
	if err != nil {
		return "", err
	}
	defer s.close()
	rows := newSheetRows(book, s, sheet, defaults.MaxDocumentBytes)
	var lines []string
	for {
		row, err := rows.Next()
		if err == io.EOF {
			return strings.Join(lines, "\n"), nil
		}
		if err != nil {
			return "", err
		}
		lines = append(lines, strings.Join(row.Cells, ","))
	}
}

const (
	testStrings = `<si><t>zero</t></si><si/><si><r><t>t</t></r><r><rPr><b/></rPr><t>wo</t></r></si>`
	testFormats = `<numFmts><numFmt numFmtId="164" formatCode="d/m/yy"/>` +
		`<numFmt numFmtId="14" formatCode="0"/></numFmts>` +
		`<cellStyleXfs><xf numFmtId="22"/></cellStyleXfs>` +
		`<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="22"/></cellXfs>`
)

func oneRow(cells string) string { return "<sheetData><row>" + cells + "</row></sheetData>" }

var sheetCases = map[string]struct{ sheet, want string }{
	"no data": {"", ""},
	"gaps": {
		`<sheetData><row r="2"><c r="B2"><v>1</v></c><c><v>2</v></c><c r="Z2" s="1"/></row>` +
			`<row r="4"><c r="C4"><v>4</v></c><c r="A4"><v>3</v></c></row><row r="1"><c><v>5</v></c></row></sheetData>`,
		"\n,1,2\n\n3,,4\n5",
	},
	"shared texts": {oneRow(`<c t="s"><v>2</v></c><c t="s"><v>1</v></c><c t="s"/><c t="s"><v>0</v></c>`), "two,,,zero"},
	"numbers": {
		oneRow(`<c><v>1234567890123456789</v></c><c><v>1E+20</v></c><c><v>7.0000000000000007E-2</v></c>` +
			`<c><v>1E-300</v></c><c><v>0.0</v></c><c><v>-2.50</v></c><c t="b"><v>true</v></c>`),
		"1234567890123456789,100000000000000000000,0.07,1e-300,0,-2.5,1",
	},
	"styles": {
		oneRow(`<c s="1"><v>46025</v></c><c s="2"><v>46025</v></c><c s="3"><v>46025</v></c><c s="9"><v>46025</v></c>` +
			`<c s="1" t="str"><v>46025</v></c><c s="1" t="d"><v>2026-01-03T00:00:00</v></c>` +
			`<c s="1" t="d"><v>2026-01-03T14:05:00</v></c><c t="d"><v>14:05:00</v></c>`),
		"2026-01-03,46025,2026-01-03T00:00:00,46025,46025,2026-01-03,2026-01-03T14:05:00,14:05:00",
	},
	"escapes": {
		grid("_x005F_x000D_,_xD83D__xDE42_,max_x_y_x00ZZ_,a_x000D_b_x000D__x000a_c"),
		"_x000D_,🙂,max_x_y_x00ZZ_,a\nb\nc",
	},
	"merged down":   {grid("a,1\n,2\n,3\nb,4\n,5", "A4:A9", "A1:A2"), "a,1\na,2\n,3\nb,4\nb,5"},
	"merged across": {grid("a,,1\n,,2", "A1:B2"), "a,,1\na,,2"},
	"merged rows":   {grid("a,1\n,\nb,2", "A1:A2", "B1:B2"), "a,1\n\nb,2"},
	"a header of two rows": {
		grid("id,scores,\n,q1,q2\na,1,2\n,3,4", "A1:A2", "B1:C1", "A3:A4"),
		"id,scores,\n,q1,q2\na,1,2\na,3,4",
	},
}

func TestCells(t *testing.T) {
	for name, c := range sheetCases {
		got, err := firstSheet(workbookFile(t, testStrings, testFormats, "", c.sheet))
		if err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestDamageIsFoundBeforeAnyRowIsGiven(t *testing.T) {
	good := strings.Repeat(`<row><c t="str"><v>the printer jams</v></c></row>`, 300)
	for bad, want := range map[string]string{
		`<row><c t="s"><v>3</v></c></row>`:                   "cell A301 refers to a text that is missing",
		`<row><c t="s"><v>-1</v></c></row>`:                  "cell A301 refers to a text that is missing",
		`<row><c r="XFE1"><v>1</v></c></row>`:                `"XFE1" is not the name of a cell`,
		`<row><c r="7"><v>1</v></c></row>`:                   `"7" is not the name of a cell`,
		`<row><c r="XFD1"/><c/></row>`:                       "more than 16384 cells",
		`<row><c><v>1</v></c><c r="A301"><v>2</v></c></row>`: "cell A301 has two values",
		`<row r="2000000000"/>`:                              "not the number of a row",
		`<row><c><v>&</v></c></row>`:                         "XML syntax error",
		`</sheetData><sheetData><row><c><v>1</v></c></row>`:  "two lists of rows",
	} {
		file := workbookFile(t, testStrings, "", "", "<sheetData>"+good+bad+"</sheetData>")
		got, _, err := texts(ReadWorkbook, file, defaults)
		if len(got) > 0 || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %d rows and %v, want %q", bad, len(got), err, want)
		}
	}
}

func TestOnlyFormulasWithNoValueAreWarnedOf(t *testing.T) {
	sheet := oneRow(`<c t="str"><v>the printer jams</v></c><c t="str"><f>""</f><v/></c>` +
		`<c r="AB1"><f>1</f><v/></c><c t="str"><f>A1</f></c>`)
	_, notes, err := texts(ReadWorkbook, workbookFile(t, "", "", "", sheet), defaults)
	if len(notes.Warnings) != 1 || !strings.Contains(notes.Warnings[0], "(2, from cell AB1)") {
		t.Errorf("got %q, %v", notes.Warnings, err)
	}
}

func TestSheetsByNameAndPosition(t *testing.T) {
	file := workbookFile(t, "", "",
		`name="Lists" state="veryHidden"`, grid("text\nthe longest text of all the sheets"),
		`name="3"`, grid("text\nfirst tab"),
		`name="Größe "`, grid("text\nthe second tab"),
		`name="Notes"`, grid("text\nthird tab"))
	for sheet, want := range map[string]string{
		"":      "the second tab",
		"1":     "first tab",
		"3":     "first tab",
		"GRÖßE": "the second tab",
		"lists": "the longest text of all the sheets",
	} {
		opts := defaults
		opts.Sheet = sheet
		if got, _, err := texts(ReadWorkbook, file, opts); !slices.Equal(got, []string{want}) {
			t.Errorf("%q: got %q, %v", sheet, got, err)
		}
	}
}

func TestManyNumbersOutweighAShortNote(t *testing.T) {
	numbers := grid(strings.Repeat("1.5,2.5\n", 100))
	file := workbookFile(t, "", "", `name="Note"`, grid("measured in the spring"), `name="Data"`, numbers)
	_, notes, _ := texts(ReadWorkbook, file, defaults)
	if len(notes.Warnings) != 1 || !strings.Contains(notes.Warnings[0], `"Data", was read`) {
		t.Errorf("got %q", notes.Warnings)
	}
}

func TestASharedTextCannotFillMemory(t *testing.T) {
	shared := "<si><t>" + strings.Repeat("word ", 20_000) + "</t></si>"
	sheet := "<sheetData>" + strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 2000) + "</sheetData>"
	_, err := firstSheet(workbookFile(t, shared, "", "", sheet))
	if limit, ok := errors.AsType[*fault.LimitError](err); !ok || limit.Option != "MaxExpansion" {
		t.Errorf("got %v", err)
	}
}

func TestEmptySharedTextsCannotFillMemory(t *testing.T) {
	file := workbookFile(t, strings.Repeat("<si/>", freeExpansion/entryBytes+1), "", "", "")
	file.Size /= 1000 // as deflate would pack it
	_, _, err := texts(ReadWorkbook, file, defaults)
	if limit, ok := errors.AsType[*fault.LimitError](err); !ok || limit.Option != "MaxExpansion" {
		t.Errorf("got %v", err)
	}
}

func FuzzWorkbook(f *testing.F) {
	for _, c := range sheetCases {
		f.Add(c.sheet, testStrings, testFormats)
	}
	f.Fuzz(func(t *testing.T, sheet, shared, styles string) {
		file := workbookFile(t, shared, styles, "", sheet)
		rows, damage := firstSheet(file)
		if !utf8.ValidString(rows) {
			t.Errorf("got %q", rows)
		}
		got, _, err := texts(ReadWorkbook, file, defaults)
		if damage != nil && !errors.Is(damage, fault.ErrLimit) && (err == nil || len(got) > 0) {
			t.Errorf("got %d rows and %v in spite of %v", len(got), err, damage)
		}
	})
}

func BenchmarkWorkbook(b *testing.B) {
	for _, size := range []struct{ rows, columns int }{{2_000, 5}, {20_000, 5}, {200, 50}, {200, 500}} {
		b.Run(fmt.Sprintf("%dx%d", size.rows, size.columns), func(b *testing.B) {
			header := "text" + strings.Repeat(",n", size.columns-1)
			row := "\nthe printer jams on every page" + strings.Repeat(",1.5", size.columns-1)
			benchmark(b, ReadWorkbook, workbookFile(b, "", "", "", grid(header+strings.Repeat(row, size.rows))))
		})
	}
}

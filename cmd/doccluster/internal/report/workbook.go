package report

// A workbook is a zip archive of XML parts, as in ECMA-376. Ours has one sheet, whose
// strings are inline so that it can be streamed. No cell of it is a formula.

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/internal/dates"
)

// Excel's limits.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
	cellUnits    = 1<<15 - 1 // of UTF-16
	exactDigits  = 15
)

const (
	mainSpace     = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	packageSpace  = "http://schemas.openxmlformats.org/package/2006/"
	relationSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	typePrefix    = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// The styles of cells, by their places in styles.xml.
const (
	dateStyle   = 1
	momentStyle = 2
)

// workbookParts end with the opening of the sheet.
var workbookParts = []struct{ name, xml string }{
	{"[Content_Types].xml", `<Types xmlns="` + packageSpace + `content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + typePrefix + `sheet.main+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + typePrefix + `styles+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + typePrefix + `worksheet+xml"/></Types>`},
	{"_rels/.rels", `<Relationships xmlns="` + packageSpace + `relationships">` +
		`<Relationship Id="rId1" Type="` + relationSpace + `/officeDocument" Target="xl/workbook.xml"/>` +
		`</Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + relationSpace + `">` +
		`<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", `<Relationships xmlns="` + packageSpace + `relationships">` +
		`<Relationship Id="rId1" Type="` + relationSpace + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + relationSpace + `/styles" Target="styles.xml"/></Relationships>`},
	{"xl/styles.xml", `<styleSheet xmlns="` + mainSpace + `">` +
		`<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/>` +
		`<numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts>` +
		`<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>` +
		`<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3"><xf xfId="0"/>` +
		`<xf xfId="0" numFmtId="164" applyNumberFormat="1"/><xf xfId="0" numFmtId="165" applyNumberFormat="1"/>` +
		`</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
	{"xl/worksheets/sheet1.xml", `<worksheet xmlns="` + mainSpace + `">` +
		`<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView>` +
		`</sheetViews><sheetFormatPr defaultColWidth="19" defaultRowHeight="15"/><sheetData>`},
}

// workbook writes .xlsx, with a header before the first row.
type workbook struct {
	archive *zip.Writer
	sheet   *bufio.Writer // nil until it is begun; it keeps its first error
	rows    int
}

func (b *workbook) begin() error {
	for _, part := range workbookParts {
		w, err := b.archive.Create(part.name)
		if err != nil {
			return err
		}
		if _, err := io.WriteString(w, xml.Header+part.xml); err != nil {
			return err
		}
		b.sheet = bufio.NewWriter(w)
	}
	return nil
}

func (b *workbook) write(row record) error {
	if b.sheet == nil {
		var header []corpora.Cell
		for _, name := range row.header() {
			header = append(header, textCell(name))
		}
		if err := b.begin(); err != nil {
			return err
		}
		if err := b.writeRow(header); err != nil {
			return err
		}
	}
	return b.writeRow(row.cells())
}

func (b *workbook) writeRow(cells []corpora.Cell) error {
	b.rows++
	if b.rows > sheetRows || len(cells) > sheetColumns {
		return fmt.Errorf("a workbook holds at most %s and %s; write .csv instead",
			Count(sheetRows, "row"), Count(sheetColumns, "column"))
	}
	fmt.Fprintf(b.sheet, `<row r="%d">`, b.rows)
	for column, cell := range cells {
		place := columnLetters(column) + strconv.Itoa(b.rows)
		if len(cell.Text) > cellUnits && len(utf16.Encode([]rune(cell.Text))) > cellUnits {
			return fmt.Errorf("cell %s has over %s, which is the most for a workbook; write .csv instead",
				place, Count(cellUnits, "character"))
		}
		b.writeCell(place, cell)
	}
	_, err := b.sheet.WriteString("</row>")
	return err
}

func (b *workbook) writeCell(place string, cell corpora.Cell) {
	days, style := serialOf(cell)
	switch {
	case cell.Text == "":
	case style != 0:
		fmt.Fprintf(b.sheet, `<c r="%s" s="%d"><v>%s</v></c>`, place, style, decimal(days))
	case isExactNumber(cell):
		fmt.Fprintf(b.sheet, `<c r="%s"><v>%s</v></c>`, place, cell.Text)
	default:
		fmt.Fprintf(b.sheet, `<c r="%s" t="inlineStr"><is><t xml:space="preserve">`, place)
		_ = xml.EscapeText(b.sheet, []byte(escapeForExcel(cell.Text)))
		b.sheet.WriteString("</t></is></c>")
	}
}

func (b *workbook) close() error {
	if b.sheet == nil {
		if err := b.begin(); err != nil {
			return err
		}
	}
	b.sheet.WriteString("</sheetData></worksheet>")
	if err := b.sheet.Flush(); err != nil {
		return err
	}
	return b.archive.Close()
}

// columnLetters counts A to Z, and then AA.
func columnLetters(column int) string {
	const letters = 26
	last := string(rune('A' + column%letters))
	if column < letters {
		return last
	}
	return columnLetters(column/letters-1) + last
}

// isExactNumber reports whether Excel would show a cell as it is, if it were a number. So
// "007", "1.50" and a long id stay text.
func isExactNumber(cell corpora.Cell) bool {
	const mostShown = 1e11 // Excel shows a larger number with an exponent.
	x, err := strconv.ParseFloat(cell.Text, 64)
	if err != nil || cell.Type == corpora.StringCell || !(math.Abs(x) < math.MaxFloat64) {
		return false
	}
	if cell.Type == corpora.JSONCell {
		return math.Abs(x) < math.Pow10(exactDigits)
	}
	return math.Abs(x) < mostShown && len(cell.Text) <= exactDigits && decimal(x) == cell.Text && cell.Text != "-0"
}

// serialOf returns Excel's count of days for a cell that was a date in a workbook, and its
// style. That is 0 for any other.
func serialOf(cell corpora.Cell) (days float64, style int) {
	const firstSerial = 61 // Before it, Excel counts a 29 February 1900.
	layout, style := "2006-01-02T15:04:05", momentStyle
	if len(cell.Text) == len(time.DateOnly) {
		layout, style = time.DateOnly, dateStyle
	}
	if cell.Type != corpora.DateCell {
		return 0, 0
	}
	t, err := time.Parse(layout, cell.Text)
	days = dates.Serial(t)
	if err != nil || days < firstSerial {
		return 0, 0
	}
	return days, style
}

// escapeForExcel writes as "_x0007_" what XML cannot hold, and guards text that looks like that.
func escapeForExcel(text string) string {
	var escaped strings.Builder
	for at, c := range text {
		isForbidden := c < ' ' && !strings.ContainsRune("\t\n\r", c) || c == '\ufffe' || c == '\uffff'
		if opensWithEscape(text[at:]) || isForbidden {
			fmt.Fprintf(&escaped, "_x%04X_", c)
		} else {
			escaped.WriteRune(c)
		}
	}
	return escaped.String()
}

func opensWithEscape(text string) bool {
	const length = len("_x0007_")
	if len(text) < length || !strings.HasPrefix(text, "_x") || text[length-1] != '_' {
		return false
	}
	_, err := strconv.ParseUint(text[len("_x"):length-1], 16, 16)
	return err == nil
}

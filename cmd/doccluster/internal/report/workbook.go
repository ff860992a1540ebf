package report

// A workbook is a zip archive of XML parts, as in ECMA-376. Its strings are inline, so that the
// first sheet can be streamed. No cell of it is a formula.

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
	shareStyle  = 3
	headerStyle = 4
)

const stylesXML = `<styleSheet xmlns="` + mainSpace + `">` +
	`<numFmts count="3"><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/>` +
	`<numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm:ss"/><numFmt numFmtId="166" formatCode="0.0%"/></numFmts>` +
	`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
	`<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
	`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
	`<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>` +
	`<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="5"><xf xfId="0"/>` +
	`<xf xfId="0" numFmtId="164" applyNumberFormat="1"/><xf xfId="0" numFmtId="165" applyNumberFormat="1"/>` +
	`<xf xfId="0" numFmtId="166" applyNumberFormat="1"/><xf xfId="0" fontId="1" applyFont="1"/>` +
	`</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

type workbookPart struct{ name, xml string }

func sheetPath(number int) string { return fmt.Sprintf("worksheets/sheet%d.xml", number) }

// frameParts returns all the parts of a workbook but its sheets, which have the given names.
func frameParts(names []string) []workbookPart {
	var types, sheets, relations string
	for at, name := range names {
		number := at + 1
		types += `<Override PartName="/xl/` + sheetPath(number) + `" ContentType="` + typePrefix + `worksheet+xml"/>`
		sheets += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, name, number)
		relations += fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/worksheet" Target="%s"/>`,
			number, relationSpace, sheetPath(number))
	}
	return []workbookPart{
		{"[Content_Types].xml", `<Types xmlns="` + packageSpace + `content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + typePrefix + `sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + typePrefix + `styles+xml"/>` + types + `</Types>`},
		{"_rels/.rels", `<Relationships xmlns="` + packageSpace + `relationships">` +
			`<Relationship Id="rId1" Type="` + relationSpace + `/officeDocument" Target="xl/workbook.xml"/>` +
			`</Relationships>`},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + relationSpace + `">` +
			`<sheets>` + sheets + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", `<Relationships xmlns="` + packageSpace + `relationships">` + relations +
			`<Relationship Id="rIdStyles" Type="` + relationSpace + `/styles" Target="styles.xml"/></Relationships>`},
		{"xl/styles.xml", stylesXML},
	}
}

// A column is as wide as its cells in the first measuredRows, in letters and within bounds.
const (
	measuredRows    = 200
	narrowestColumn = 8
	widestColumn    = 70
	columnPadding   = 3
)

// workbook writes .xlsx, with a header before the first row.
type workbook struct {
	archive   *zip.Writer
	summaries []summarySheet
	// first holds the rows back until they have been measured.
	first [][]corpora.Cell

	sheets int           // that have been begun
	sheet  *bufio.Writer // it keeps its first error
	rows   int           // of that
}

func (b *workbook) write(row record) error {
	if b.sheets > 0 {
		return b.writeRow(row.cells())
	}
	if b.first == nil {
		b.first = append(b.first, textCells(row.header()...))
	}
	b.first = append(b.first, row.cells())
	if len(b.first) < measuredRows {
		return nil
	}
	return b.begin()
}

func (b *workbook) begin() error {
	names := []string{"Sheet1"}
	for _, s := range b.summaries {
		names = append(names, s.name)
	}
	for _, part := range frameParts(names) {
		w, err := b.archive.Create(part.name)
		if err != nil {
			return err
		}
		if _, err := io.WriteString(w, xml.Header+part.xml); err != nil {
			return err
		}
	}
	return b.beginSheet(b.first)
}

// beginSheet writes its first rows, of which the very first stays in sight.
func (b *workbook) beginSheet(rows [][]corpora.Cell) error {
	b.sheets++
	b.rows = 0
	w, err := b.archive.Create("xl/" + sheetPath(b.sheets))
	if err != nil {
		return err
	}
	b.sheet = bufio.NewWriter(w)
	b.sheet.WriteString(xml.Header + `<worksheet xmlns="` + mainSpace + `"><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`)
	b.writeWidths(rows)
	b.sheet.WriteString("<sheetData>")
	for _, cells := range rows {
		if err := b.writeRow(cells); err != nil {
			return err
		}
	}
	return nil
}

func (b *workbook) writeWidths(rows [][]corpora.Cell) {
	if rows == nil {
		return
	}
	b.sheet.WriteString("<cols>")
	for column := range min(len(rows[0]), sheetColumns) {
		width := narrowestColumn
		for _, cells := range rows {
			if column < len(cells) {
				width = max(width, widthOf(clip(cells[column].Text, widestColumn)))
			}
		}
		fmt.Fprintf(b.sheet, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, column+1, width+columnPadding)
	}
	b.sheet.WriteString("</cols>")
}

func (b *workbook) endSheet() error {
	b.sheet.WriteString("</sheetData></worksheet>")
	return b.sheet.Flush()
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
	case b.rows == 1:
		b.writeText(fmt.Sprintf(`r="%s" s="%d"`, place, headerStyle), cell.Text)
	case cell.Type == shareCell:
		fmt.Fprintf(b.sheet, `<c r="%s" s="%d"><v>%s</v></c>`, place, shareStyle, cell.Text)
	case style != 0:
		fmt.Fprintf(b.sheet, `<c r="%s" s="%d"><v>%s</v></c>`, place, style, decimal(days))
	case isExactNumber(cell):
		fmt.Fprintf(b.sheet, `<c r="%s"><v>%s</v></c>`, place, cell.Text)
	default:
		b.writeText(`r="`+place+`"`, cell.Text)
	}
}

func (b *workbook) writeText(attributes, text string) {
	fmt.Fprintf(b.sheet, `<c %s t="inlineStr"><is><t xml:space="preserve">`, attributes)
	_ = xml.EscapeText(b.sheet, []byte(escapeForExcel(text)))
	b.sheet.WriteString("</t></is></c>")
}

func (b *workbook) close() error {
	if b.sheets == 0 {
		if err := b.begin(); err != nil {
			return err
		}
	}
	if err := b.endSheet(); err != nil {
		return err
	}
	for _, s := range b.summaries {
		if err := b.beginSheet(s.rows); err != nil {
			return err
		}
		if err := b.endSheet(); err != nil {
			return err
		}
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

package office

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/klauspost/compress/zip"
	"github.com/xuri/excelize/v2"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// IsWorkbook reports whether a zip archive is an xlsx workbook.
func IsWorkbook(z *zip.Reader) bool { return hasPart(z, "xl/workbook.xml") }

// ReadWorkbook reads the visible sheet that holds the most text.
func ReadWorkbook(in *reading.Input, file reading.Binary, out *reading.Output) error {
	book, err := openWorkbook(file)
	if err != nil {
		return err
	}
	defer book.Close()

	fullest, used, err := fullestSheet(book)
	if err != nil || used == 0 {
		return err
	}
	if used > 1 {
		out.Warn(reading.About{Path: in.Path},
			"%s has %d sheets, of which only the fullest, %q, was read; save another as a file of its own to read that",
			in.Path, used, fullest)
	}
	rows, err := book.Rows(fullest)
	if err != nil {
		return err
	}
	defer rows.Close()
	return table.Read(in, table.Table{Format: "xlsx", Rows: &sheetRows{rows: rows}}, out)
}

func openWorkbook(file reading.Binary) (*excelize.File, error) {
	// Excelize would take bad XML for the end of a sheet.
	for _, part := range file.Zip.File {
		if !holdsCells(part.Name) {
			continue
		}
		if err := checkXML(part); err != nil {
			return nil, fmt.Errorf("the workbook is damaged: %s: %w", part.Name, err)
		}
	}
	// Equal limits keep excelize from unpacking large sheets to disk.
	limits := excelize.Options{UnzipSizeLimit: math.MaxInt64, UnzipXMLSizeLimit: math.MaxInt64}
	book, err := excelize.OpenReader(file.Reader(), limits)
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	}
	return book, nil
}

func holdsCells(part string) bool {
	isSheet := strings.HasPrefix(part, "xl/worksheets/") && strings.HasSuffix(part, ".xml")
	return isSheet || part == "xl/sharedStrings.xml"
}

// fullestSheet also counts the visible sheets that hold anything.
func fullestSheet(book *excelize.File) (fullest string, used int, err error) {
	most := 0
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		size, err := sheetSize(book, name)
		if err != nil {
			return "", 0, err
		}
		if size > 0 {
			used++
		}
		if size > most {
			fullest, most = name, size
		}
	}
	return fullest, used, nil
}

// sheetSize measures the opening of a sheet.
func sheetSize(book *excelize.File, name string) (size int, err error) {
	rows, err := book.Rows(name)
	if err != nil {
		return 0, nil // A chart, say.
	}
	defer rows.Close()
	sample, err := table.Sample(&sheetRows{rows: rows})
	for _, row := range sample {
		for _, cell := range row.Cells {
			size += len(cell)
		}
	}
	return size, err
}

// sheetRows are the rows of one sheet.
type sheetRows struct {
	rows *excelize.Rows
	line int
}

func (s *sheetRows) AtHand() bool { return true }

func (s *sheetRows) Next() (row table.Row, err error) {
	defer func() {
		if p := recover(); p != nil { // Excelize trusts some indices in the file.
			err = reading.AboutLine(s.line, fmt.Errorf("row %d of the workbook is damaged: %v", s.line, p))
		}
	}()
	s.line++
	if !s.rows.Next() {
		if err := s.rows.Error(); err != nil {
			return table.Row{}, err
		}
		return table.Row{}, io.EOF
	}
	// Raw values are not rounded for display. Dates come as numbers, which are no text.
	cells, err := s.rows.Columns(excelize.Options{RawCellValue: true})
	return table.Row{Cells: cells, Line: s.line}, err
}

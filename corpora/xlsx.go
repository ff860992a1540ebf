package corpora

import (
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/klauspost/compress/zip"
	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"
)

// readWorkbook reads the visible sheet that holds the most text.
func (r *Reader) readWorkbook(e entry, in io.Reader, z *zip.Reader) (err error) {
	for _, f := range z.File { // The zip reader holds each member to its stated size.
		r.meter.out += int64(min(f.UncompressedSize64, 1<<40))
	}
	if err := r.meter.check(); err != nil {
		return err
	}
	for _, f := range z.File {
		if strings.HasSuffix(f.Name, ".xml") && (strings.HasPrefix(f.Name, "xl/worksheets/") || f.Name == "xl/sharedStrings.xml") {
			if err := checkXML(f); err != nil {
				return fmt.Errorf("the workbook is damaged: %s: %w", f.Name, err)
			}
		}
	}
	// Equal limits keep excelize from unpacking large sheets to disk.
	book, err := excelize.OpenReader(in, excelize.Options{UnzipSizeLimit: math.MaxInt64, UnzipXMLSizeLimit: math.MaxInt64})
	if err != nil {
		return fmt.Errorf("the workbook cannot be read: %w", err)
	}
	defer book.Close()

	var best string
	most, used := 0, 0
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		size, err := r.sheetSize(book, name)
		if err != nil {
			return err
		}
		if size > 0 {
			used++
		}
		if size > most {
			best, most = name, size
		}
	}
	if used == 0 {
		return nil
	} else if used > 1 {
		r.warn("%s has %d sheets, of which only the fullest, %q, was read; save another as a file of its own to read that", e.path, used, best)
	}
	rows, err := book.Rows(best)
	if err != nil {
		return err
	}
	defer rows.Close()
	return r.readTable(e, "xlsx", &sheetRecords{rows: rows})
}

// checkXML finds what excelize would take for the end of a sheet.
func checkXML(f *zip.File) error {
	in, err := f.Open()
	if err != nil {
		return err
	}
	defer in.Close()
	d := xml.NewDecoder(in)
	for d.CharsetReader = charset.NewReaderLabel; err == nil; {
		_, err = d.Token()
	}
	if err == io.EOF {
		return nil
	}
	return err
}

// sheetSize measures the opening of a sheet.
func (r *Reader) sheetSize(book *excelize.File, name string) (size int, err error) {
	rows, err := book.Rows(name)
	if err != nil {
		return 0, nil // A chart, say.
	}
	defer rows.Close()
	_, sample, err := takeSample(&sheetRecords{rows: rows})
	for _, row := range sample {
		for _, cell := range row {
			size += len(cell)
		}
	}
	return size, err
}

type sheetRecords struct {
	rows *excelize.Rows
	line int
}

func (s *sheetRecords) atHand() bool { return true }

func (s *sheetRecords) next() (row record, err error) {
	defer func() {
		if p := recover(); p != nil { // Excelize trusts some indices in the file.
			err = fmt.Errorf("row %d of the workbook is damaged: %v", s.line, p)
		}
	}()
	if s.line++; !s.rows.Next() {
		if err := s.rows.Error(); err != nil {
			return record{}, err
		}
		return record{}, io.EOF
	}
	// Raw values are not rounded for display. Dates come as numbers, which are no text.
	cells, err := s.rows.Columns(excelize.Options{RawCellValue: true})
	return record{cells: cells, line: s.line}, err
}

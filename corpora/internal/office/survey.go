package office

import (
	"errors"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// A survey is what a first pass finds in a sheet.
type survey struct {
	sheet
	width  int // up to the last column that holds anything
	merges []area

	rows      int64 // that hold anything
	numbers   int64 // cells that hold one
	textBytes int64

	uncomputed      int // formulas that were saved without a value
	firstUncomputed place
}

func (b *workbook) survey(sheet sheet) (*survey, error) {
	found := &survey{sheet: sheet}
	err := b.parts.read(sheet.part, func(s *scanner) {
		hasRows := false
		for e := range s.children() {
			switch e.name {
			case "sheetData":
				if hasRows {
					s.fail(errors.New("it has two lists of rows"))
				}
				hasRows = true
				rows := newRowScanner(b, s, b.parts.maxText)
				for rows.next() {
					found.add(rows.number, rows.cells)
				}
			case "mergeCells":
				found.merges = b.readMerges(s)
			}
		}
	})
	return found, err
}

func (s *survey) add(row int, cells []cell) {
	filled := false
	for _, c := range cells {
		if c.kind == uncomputedCell {
			if s.uncomputed == 0 {
				s.firstUncomputed = place{row: row, column: c.column}
			}
			s.uncomputed++
			continue
		}
		filled = true
		s.width = max(s.width, c.column+1)
		switch {
		case c.kind == numberCell || table.IsNumber(c.value):
			s.numbers++
		case c.kind == textCell:
			s.textBytes += int64(len(c.value))
		}
	}
	if filled {
		s.rows++
	}
}

func (s *survey) warnOfFormulas(path string, notes *reading.Notes) {
	if s.uncomputed == 0 {
		return
	}
	notes.Warn(reading.About{Path: path, Line: s.firstUncomputed.row},
		"%s has formulas with no saved value (%d, from cell %v), which were read as empty; "+
			"open it in a spreadsheet program and save it to compute them",
		path, s.uncomputed, s.firstUncomputed)
}

package office

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/fault"
)

// IsWorkbook reports whether a zip archive is an xlsx workbook.
func IsWorkbook(z *zip.Reader) bool { return workbookPart(partsOf(z, 0)) != "" }

func workbookPart(p parts) string { return p.mainPart("workbook", "xl/workbook.xml") }

// ReadWorkbook reads the sheet that the options name, or else the visible sheet that
// holds the most text.
//
// It goes through the sheet twice. Merged cells are listed after the rows, and damage
// must be found before any row is given out.
func ReadWorkbook(in *reading.Input, file reading.Binary, out *reading.Output) error {
	book, err := openWorkbook(file, &in.Options)
	if err != nil {
		return giveUp(in, "workbook", err, &out.Notes)
	}
	chosen, err := book.choose(in, &out.Notes)
	if err != nil {
		return giveUp(in, "workbook", err, &out.Notes)
	}
	if chosen == nil {
		out.Skip("empty workbook")
		return nil
	}
	chosen.warnOfFormulas(in.Path, &out.Notes)

	s, err := book.parts.open(chosen.part)
	if err != nil {
		return err
	}
	defer s.close()
	rows := newSheetRows(book, s, chosen, in.Options.MaxDocumentBytes)
	rows.keepsTypes = in.Options.KeepColumns
	return table.Read(in, table.Table{Format: "xlsx", Rows: rows, Width: chosen.width}, out)
}

// A workbook is a list of sheets, and what their cells refer to.
type workbook struct {
	parts     parts
	expansion expansion

	sheets   []sheet
	strings  []string     // shared by the cells
	styles   []dateFormat // of each style of cell
	from1904 bool         // days are counted from 1904, and not from 1900
}

type sheet struct {
	name   string
	part   string
	hidden bool
}

func openWorkbook(file reading.Binary, opts *reading.Options) (*workbook, error) {
	p := partsOf(file.Zip, opts.MaxDocumentBytes)
	main := workbookPart(p)
	related, err := p.linksOf(main)
	if err != nil {
		return nil, err
	}
	book := &workbook{parts: p, expansion: expansion{fileBytes: file.Size, limit: opts.MaxExpansion}}
	if err := p.read(main, func(s *scanner) { book.readMain(s, related) }); err != nil {
		return nil, err
	}
	if len(book.sheets) == 0 {
		return nil, errors.New("it has no sheets")
	}

	// Some programs write these parts and do not link them, or the other way round.
	readIfThere := func(kind string, visit func(*scanner)) error {
		name := cmp.Or(related.byKind[kind], path.Join(path.Dir(main), kind+".xml"))
		if !p.has(name) {
			return nil
		}
		return p.read(name, visit)
	}
	if err := readIfThere("sharedStrings", book.readStrings); err != nil {
		return nil, err
	}
	if err := readIfThere("styles", book.readStyles); err != nil {
		return nil, err
	}
	return book, nil
}

func (b *workbook) readMain(s *scanner, related links) {
	for e := range s.children() {
		switch e.name {
		case "workbookPr":
			b.from1904 = isOn(e.attr("date1904"))
		case "sheets":
			b.readSheets(s, related)
		}
	}
}

func (b *workbook) readSheets(s *scanner, related links) {
	taken := map[string]bool{}
	for e := range s.childrenNamed("sheet") {
		state := e.attr("state")
		next := sheet{
			name:   unescape(e.attr("name")),
			part:   related.byID[e.attr("id")],
			hidden: state == "hidden" || state == "veryHidden",
		}
		if next.part == "" && next.hidden {
			continue // Excel lists old macro modules so.
		}
		if next.part == "" || taken[partKey(next.part)] {
			s.fail(fmt.Errorf("sheet %.40q has no part of its own", next.name))
		}
		taken[partKey(next.part)] = true
		b.sheets = append(b.sheets, next)
	}
}

func (b *workbook) readStrings(s *scanner) {
	var text []byte
	for range s.childrenNamed("si") {
		b.expansion.addEntry(s)
		text = appendRichText(text[:0], s)
		b.strings = append(b.strings, unescape(string(text)))
	}
}

func (b *workbook) readStyles(s *scanner) {
	custom := map[string]dateFormat{}
	for list := range s.children() {
		switch list.name {
		case "numFmts":
			for e := range s.childrenNamed("numFmt") {
				custom[e.attr("numFmtId")] = parseFormat(e.attr("formatCode"))
			}
		case "cellXfs":
			for e := range s.childrenNamed("xf") {
				id := e.attr("numFmtId")
				format, isCustom := custom[id]
				if !isCustom {
					format = builtInFormat(id)
				}
				b.styles = append(b.styles, format)
			}
		}
	}
}

// choose returns the survey of the sheet to read, or nil if no visible sheet holds anything.
func (b *workbook) choose(in *reading.Input, notes *reading.Notes) (*survey, error) {
	if in.Options.Sheet != "" {
		named, err := b.find(in.Options.Sheet)
		if err != nil {
			return nil, err
		}
		return b.survey(named)
	}

	var used []*survey
	for _, sheet := range b.sheets {
		if sheet.hidden {
			notes.Skip("hidden sheet")
			continue
		}
		found, err := b.survey(sheet)
		if err != nil {
			return nil, err
		}
		if len(used) > 0 && found.isSummary() {
			notes.Skip("summary sheet")
			continue
		}
		if found.rows > 0 || found.uncomputed > 0 {
			used = append(used, found)
		}
	}
	if len(used) == 0 {
		return nil, nil
	}
	fullest := slices.MaxFunc(used, func(s, t *survey) int {
		return cmp.Compare(s.contentSize(&in.Options), t.contentSize(&in.Options))
	})
	if len(used) > 1 {
		var names reading.List
		for _, s := range used {
			names.Add(s.String())
		}
		notes.Warn(reading.About{Path: in.Path, Option: reading.OptionSheet},
			"%s has %d sheets (%s), of which only the fullest, %v, was read; %v chooses another",
			in.Path, len(used), strings.Join(names, ", "), fullest.sheet, reading.OptionSheet)
	}
	return fullest, nil
}

// isSummary reports whether this is a sheet that the command writes after its rows. That may hold more
// text than they do.
func (s *survey) isSummary() bool {
	return s.listsTopics && slices.Contains([]string{"Topics", "By period", "By group"}, s.name)
}

// contentSize is the bytes of text in a sheet, unless numbers are asked for. Each row
// adds one, so that a long table of numbers is not passed over for a short note.
func (s *survey) contentSize(opts *reading.Options) int64 {
	if opts.Format == table.MatrixFormat {
		return s.numbers
	}
	return s.textBytes + s.rows
}

// find returns a sheet by its name, or else by its position among the tabs that show.
func (b *workbook) find(wanted string) (sheet, error) {
	trimmed := strings.TrimSpace(wanted)
	at := slices.IndexFunc(b.sheets, func(s sheet) bool { return s.name == wanted })
	if at < 0 {
		at = slices.IndexFunc(b.sheets, func(s sheet) bool {
			return strings.EqualFold(strings.TrimSpace(s.name), trimmed)
		})
	}
	if at >= 0 {
		return b.sheets[at], nil
	}

	tabs := slices.DeleteFunc(slices.Clone(b.sheets), func(s sheet) bool { return s.hidden })
	if position, err := strconv.Atoi(trimmed); err == nil && 1 <= position && position <= len(tabs) {
		return tabs[position-1], nil
	}

	var names reading.List
	for _, s := range b.sheets {
		names.Add(s.String())
	}
	return sheet{}, fault.ForOption(reading.OptionSheet,
		"%v asks for %q, but the sheets are %s", reading.OptionSheet, wanted, strings.Join(names, ", "))
}

func (s sheet) String() string {
	name := fmt.Sprintf("%.100q", s.name)
	if s.hidden {
		return name + " (hidden)"
	}
	return name
}

// A survey is what a first pass finds in a sheet.
type survey struct {
	sheet
	width  int // up to the last column that holds anything
	merges []area

	listsTopics bool // its first two cells are "cluster" and "name"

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
	if s.rows == 0 && len(cells) >= 2 {
		s.listsTopics = cells[0].value == "cluster" && cells[1].value == "name"
	}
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

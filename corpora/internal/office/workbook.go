package office

import (
	"cmp"
	"errors"
	"fmt"
	"path"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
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

package table

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/document"
)

// keep returns what a document is to have of its row.
func (e *emitter) keep(row Row) *document.Row {
	kept := &document.Row{EmptyAbove: e.emptyAbove}
	e.emptyAbove = 0
	if c := e.layout.time; c != noColumn {
		kept.TimeColumn = e.layout.all[c].title()
		kept.Time = cell(row.Cells, c)
	}
	if c := e.layout.group; c != noColumn {
		kept.GroupColumn = e.layout.all[c].title()
		kept.Group = cell(row.Cells, c)
	}
	if e.in.Options.KeepColumns {
		kept.Cells = e.wholeRow(row)
	}
	return kept
}

func (c column) title() string {
	if c.name == "" {
		return c.String()
	}
	return c.name
}

// wholeRow has a cell for each column, and for whatever the row has beyond those.
func (e *emitter) wholeRow(row Row) []document.Cell {
	if row.Whole != nil {
		return row.Whole
	}
	width := e.layout.width
	for c := width; c < len(row.Cells); c++ {
		if strings.TrimSpace(row.Cells[c]) != "" {
			width = c + 1
		}
	}
	hasHeader := slices.ContainsFunc(e.layout.all, func(c column) bool { return c.name != "" })
	cells := make([]document.Cell, width)
	for c := range cells {
		if hasHeader && c < e.layout.width {
			cells[c].Column = e.layout.all[c].name
		} else {
			cells[c].Column = column{index: c}.title()
		}
		if c < len(row.Cells) {
			cells[c].Text = row.Cells[c]
		}
		if c < len(row.Types) {
			cells[c].Type = row.Types[c]
		}
	}
	return cells
}

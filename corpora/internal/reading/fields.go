package reading

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/document"
)

// TextColumn is the name of the column that holds the text of a format with no columns.
const TextColumn = "text"

// RowOf returns the row of a record that is not a table's, or nil if none is wanted. It
// has a TimeColumn or a GroupColumn only if the record has that field.
func (o *Options) RowOf(fields []document.Cell) *document.Row {
	if !o.WantsRows() {
		return nil
	}
	row := new(document.Row)
	row.TimeColumn, row.Time = lookUp(fields, o.TimeColumn)
	row.GroupColumn, row.Group = lookUp(fields, o.GroupColumn)
	if o.KeepColumns {
		row.Cells = fields
	}
	return row
}

func lookUp(fields []document.Cell, wanted string) (name, text string) {
	isWanted := func(c document.Cell) bool { return strings.EqualFold(c.Column, strings.TrimSpace(wanted)) }
	at := slices.IndexFunc(fields, isWanted)
	if at < 0 {
		return "", ""
	}
	return fields[at].Column, fields[at].Text
}

// Fields returns a cell of text for each name and the value after it.
func Fields(namesAndValues ...string) []document.Cell {
	var cells []document.Cell
	for pair := range slices.Chunk(namesAndValues, 2) {
		cells = append(cells, document.Cell{Column: pair[0], Text: pair[1], Type: document.StringCell})
	}
	return cells
}

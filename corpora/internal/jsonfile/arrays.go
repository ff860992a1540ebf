package jsonfile

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
)

// arrayRows are records that are arrays, as the rows of a table that may have a header.
type arrayRows struct{ *queue }

// areArrays reports whether all the records have their cells by position alone.
func areArrays(records []record) bool {
	isNested := func(l leaf) bool { return strings.Contains(l.path, ".") }
	return !slices.ContainsFunc(records, func(rec record) bool {
		return !rec.isRow || slices.ContainsFunc(rec.leaves, isNested)
	})
}

func readArrays(in *reading.Input, q *queue, out *reading.Output) error {
	t := table.Table{Format: formatName, Rows: arrayRows{q}}
	for _, rec := range q.sample {
		t.Width = max(t.Width, len(cellsByPosition(rec)))
	}
	// Lines mean little in JSON: the header is the first row, or there is none.
	rows := *in
	switch {
	case in.Options.HeaderLine == 1:
		rows.Options.HeaderLine = q.sample[0].line
	case in.Options.HeaderLine > 1:
		rows.Options.HeaderLine = 0
	}
	rows.MayBeMatrix = in.Sole
	return table.Read(&rows, t, out)
}

func (a arrayRows) Next() (table.Row, error) {
	rec, err := a.next()
	if err != nil {
		return table.Row{}, err
	}
	if !rec.isRow && len(rec.leaves) > 0 {
		return table.Row{}, reading.OnLine(rec.line, errors.New("this record is not an array, as those before it are"))
	}
	row := table.Row{Cells: cellsByPosition(rec), Line: rec.line, Deliberate: true}
	for _, m := range rec.parts {
		cellType := m.cellType()
		if !m.isScalar() { // Its items have been joined.
			cellType = document.StringCell
		}
		row.Types = append(row.Types, cellType)
	}
	return row, nil
}

func cellsByPosition(rec record) []string {
	var parts [][]string
	for _, l := range rec.leaves {
		start, _, _ := strings.Cut(l.path, ".")
		position, _ := strconv.Atoi(start) // It is from value.members.
		for len(parts) < position {
			parts = append(parts, nil)
		}
		parts[position-1] = append(parts[position-1], l.text)
	}
	return joinEach(parts)
}

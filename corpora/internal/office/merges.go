package office

import (
	"cmp"
	"slices"
	"strings"
)

// An area is a block of cells that are merged. The first holds the value.
type area struct{ first, last place }

// readMerges returns the areas whose value holds for the rows below its own, from the top.
// A value is not spread sideways, which would repeat a text and make a title look like a header.
func (b *workbook) readMerges(s *scanner) []area {
	var tall []area
	hasWide := map[int]bool{} // by row
	for e := range s.childrenNamed("mergeCell") {
		a, ok := parseArea(e.attr("ref"))
		switch {
		case !ok:
		case a.last.row > a.first.row:
			b.expansion.addEntry(s)
			tall = append(tall, a)
		case a.last.column > a.first.column:
			hasWide[a.first.row] = true
		}
	}
	if len(tall) == 0 {
		return nil
	}
	slices.SortStableFunc(tall, func(a, b area) int { return cmp.Compare(a.first.row, b.first.row) })

	// In a header of two rows, the names beside a group's heading span both. Repeated
	// in the second row, they would pass for values.
	top := tall[0].first.row
	return slices.DeleteFunc(tall, func(a area) bool {
		return a.first.row == top && hasWide[top] && !hasWide[a.last.row]
	})
}

// parseArea reads a reference such as "A2:A5".
func parseArea(ref string) (a area, ok bool) {
	from, to, _ := strings.Cut(ref, ":")
	first, hasFirst := parsePlace(from)
	last, hasLast := parsePlace(to)
	return area{first: first, last: last}, hasFirst && hasLast
}

// A merger copies the values of merged cells down a sheet.
type merger struct {
	ahead []area         // not yet reached, from the top
	held  map[int]merged // by column
}

type merged struct {
	value   string
	lastRow int
}

// fill is given each row that holds anything, in order. It returns the column after
// the last that it filled.
func (m *merger) fill(row int, cells []string) (reach int) {
	for column, above := range m.held {
		switch {
		case above.lastRow < row:
			delete(m.held, column)
		case cells[column] == "":
			cells[column] = above.value
			reach = max(reach, column+1)
		}
	}
	for len(m.ahead) > 0 && m.ahead[0].first.row <= row {
		a := m.ahead[0]
		m.ahead = m.ahead[1:]
		column := a.first.column
		if a.first.row == row && column < len(cells) && cells[column] != "" {
			m.held[column] = merged{value: cells[column], lastRow: a.last.row}
		}
	}
	return reach
}

package office

import (
	"strconv"
	"strings"
)

// The size of Excel's grid.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// Columns are named A to Z, then AA, AB and so on.
const letters = 26

// A place is the row and column of a cell.
type place struct {
	row    int // from 1
	column int // from 0
}

// parsePlace reads a reference such as "B7".
func parsePlace(ref string) (p place, ok bool) {
	ref = strings.ToUpper(strings.ReplaceAll(ref, "$", ""))
	column := 0
	for ref != "" && 'A' <= ref[0] && ref[0] <= 'Z' {
		column = column*letters + int(ref[0]-'A') + 1
		if column > maxColumns {
			return place{}, false
		}
		ref = ref[1:]
	}
	row, err := strconv.Atoi(ref)
	return place{row: row, column: column - 1}, err == nil && column > 0
}

func (p place) String() string {
	name := ""
	for n := p.column + 1; n > 0; n = (n - 1) / letters {
		name = string(rune('A'+(n-1)%letters)) + name
	}
	return name + strconv.Itoa(p.row)
}

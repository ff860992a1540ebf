package table

import "strings"

const (
	keyColumns    = 8   // Ids and labels come early in a row.
	maxKeyBytes   = 24  // A longer cell is text, and will not recur.
	maxColumnKeys = 256 // A column with more values than this holds no labels.
)

// Keys remembers the short values of a table's first columns, with any number
// as "0", to tell a row from a line of prose.
type Keys [keyColumns]map[string]bool

func keyOf(cell string) string {
	if len(cell) > maxKeyBytes {
		return ""
	}
	if stem := strings.TrimRight(cell, "0123456789"); stem != cell {
		return stem + "0"
	}
	return cell
}

// Learn remembers the values of a row.
func (k *Keys) Learn(cells []string) {
	for c, cell := range cells[:min(len(cells), keyColumns)] {
		if k[c] == nil {
			k[c] = map[string]bool{}
		}
		key := keyOf(cell)
		if key != "" && len(k[c]) < maxColumnKeys && !k[c][key] {
			k[c][strings.Clone(key)] = true
		}
	}
}

// Match reports whether any of the cells has been seen in its column.
func (k *Keys) Match(cells []string) bool {
	for c, cell := range cells {
		if k.has(c, cell) {
			return true
		}
	}
	return false
}

func (k *Keys) has(c int, cell string) bool { return c < keyColumns && k[c][keyOf(cell)] }

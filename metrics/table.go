package metrics

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// maxRows keeps the matching's integers from overflowing, and the differences
// between counts of pairs from drowning in rounding.
const maxRows = min(1<<40, math.MaxInt/4)

var errNotCounts = errors.New("the counts must form a rectangle, and not be negative")

// A table counts the rows in each pair of groups. It leaves out the pairs that have
// none, which is nearly all of them when the groups are many.
type table struct {
	cells      [][]cell // by row of the table, columns ascending
	rows, cols []int    // margins
	n          int
}

type cell struct{ col, count int }

func newTable(rows, cols int) *table {
	return &table{cells: make([][]cell, rows), rows: make([]int, rows), cols: make([]int, cols)}
}

// add adds count to a cell, which must not lie left of any other in its row.
func (t *table) add(row, col, count int) {
	t.rows[row] += count
	t.cols[col] += count
	t.n += count
	cells := t.cells[row]
	if last := len(cells) - 1; last >= 0 && cells[last].col == col {
		cells[last].count += count
		return
	}
	t.cells[row] = append(cells, cell{col: col, count: count})
}

// crossTable has a row for each group of first, and a column for each of second.
func crossTable(first, second partition) *table {
	byColumn := make([][]int, second.groups)
	for i, col := range second.group {
		byColumn[col] = append(byColumn[col], first.group[i])
	}
	t := newTable(first.groups, second.groups)
	for col, rows := range byColumn {
		for _, row := range rows {
			t.add(row, col, 1)
		}
	}
	return t
}

// tableOf checks a caller's counts.
func tableOf(counts [][]int) (*table, error) {
	if len(counts) == 0 {
		return newTable(0, 0), nil
	}
	t := newTable(len(counts), len(counts[0]))
	for row, line := range counts {
		if len(line) != len(t.cols) || slices.ContainsFunc(line, isNegative) {
			return nil, errNotCounts
		}
		for col, count := range line {
			if count > maxRows-t.n {
				return nil, fmt.Errorf("the counts add up to more than %d", maxRows)
			}
			if count > 0 {
				t.add(row, col, count)
			}
		}
	}
	return t, nil
}

func isNegative(count int) bool { return count < 0 }

func (t *table) scores() (Scores, error) {
	if t.n == 0 {
		return Scores{}, errors.New("there are no rows to compare")
	}
	matched := bestMatch(t.cells, len(t.cols))
	return Scores{ARI: t.ari(), NMI: t.nmi(), Accuracy: float64(matched) / float64(t.n)}, nil
}

// sumRows adds up f of the counts in each row.
func (t *table) sumRows(f func(counts []int) float64) float64 {
	var sum float64
	var counts []int
	for _, row := range t.cells {
		counts = counts[:0]
		for _, c := range row {
			counts = append(counts, c.count)
		}
		sum += f(counts)
	}
	return sum
}

func (t *table) ari() float64 {
	inBoth := t.sumRows(pairs)
	inFirst := pairs(t.rows)
	inSecond := pairs(t.cols)
	if inBoth == inFirst && inBoth == inSecond {
		return 1
	}
	expected := inFirst * inSecond / pairs([]int{t.n})
	most := (inFirst + inSecond) / 2
	return (inBoth - expected) / (most - expected)
}

// pairs returns the number of pairs that share a group, given the groups' sizes.
func pairs(sizes []int) float64 {
	var sum float64
	for _, size := range sizes {
		sum += float64(size) * float64(size-1) / 2
	}
	return sum
}

func (t *table) nmi() float64 {
	joint := t.sumRows(t.entropy)
	apart := t.entropy(t.rows) + t.entropy(t.cols)
	if apart == 0 {
		return 1
	}
	nmi := 2 * (apart - joint) / apart
	return min(max(nmi, 0), 1) // Rounding can take it just outside.
}

// entropy returns what groups of the given sizes add to a partition's entropy.
func (t *table) entropy(sizes []int) float64 {
	var h float64
	for _, size := range sizes {
		if size > 0 {
			p := float64(size) / float64(t.n)
			h -= p * math.Log(p)
		}
	}
	return h
}

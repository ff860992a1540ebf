package metrics

import (
	"math"
	"slices"
)

// bestMatch returns the largest sum of cells with one from each row and no two
// from one column. There are at least as many columns as rows.
//
// It is the Hungarian method: each row in turn is matched along a shortest
// augmenting path, with prices that keep the reduced costs non-negative.
func bestMatch(gain [][]int) int {
	cols := len(gain[0])
	rowPrice, colPrice := make([]int, len(gain)), make([]int, cols+1)
	owner := slices.Repeat([]int{-1}, cols+1) // The last column is the path's root.
	for r := range gain {
		slack := slices.Repeat([]int{math.MaxInt}, cols)
		from, reached := make([]int, cols), make([]bool, cols+1)
		c := cols
		for owner[c] = r; owner[c] >= 0; {
			reached[c] = true
			row, step, next := owner[c], math.MaxInt, 0
			for j := range cols {
				if reached[j] {
					continue
				}
				if cost := -gain[row][j] - rowPrice[row] - colPrice[j]; cost < slack[j] {
					slack[j], from[j] = cost, c
				}
				if slack[j] < step {
					step, next = slack[j], j
				}
			}
			for j := range reached {
				if reached[j] {
					rowPrice[owner[j]] += step
					colPrice[j] -= step
				} else {
					slack[j] -= step
				}
			}
			c = next
		}
		for ; c != cols; c = from[c] {
			owner[c] = owner[from[c]]
		}
	}
	total := 0
	for c, r := range owner[:cols] {
		if r >= 0 {
			total += gain[r][c]
		}
	}
	return total
}

// Package metrics scores a clustering against known labels, and a list of terms
// by how well they go together.
//
// The labels may be of any comparable type, and every distinct value is a group:
// that includes -1, so leaving rows unclustered costs score. To score only some
// rows, pass only those.
package metrics

import (
	"errors"
	"fmt"
	"math"
)

// Scores say how far two partitions agree. Each is 1 if they are the same.
type Scores struct {
	// ARI is the adjusted Rand index (Hubert and Arabie, 1985): about 0 for
	// unrelated partitions.
	ARI float64 `json:"ari"`
	// NMI is the mutual information over the mean of the two entropies.
	NMI float64 `json:"nmi"`
	// Accuracy is the share of rows that agree under the best one-to-one
	// matching of clusters to labels.
	Accuracy float64 `json:"accuracy"`
}

// Compare scores the agreement of two partitions of the same rows. The order of
// the two does not matter.
func Compare[A, B comparable](labels []A, clusters []B) (Scores, error) {
	if len(labels) != len(clusters) {
		return Scores{}, fmt.Errorf("cannot compare %d labels with %d clusters", len(labels), len(clusters))
	}
	if len(labels) == 0 {
		return Scores{}, errors.New("there are no rows to compare")
	}
	t := tabulate(labels, clusters)
	return Scores{t.ari(), t.nmi(), float64(bestMatch(t.cells)) / t.n}, nil
}

// A table counts the rows in each pair of groups. It is never taller than wide.
type table struct {
	cells      [][]int
	rows, cols []int // margins
	n          float64
}

func tabulate[A, B comparable](a []A, b []B) table {
	row, rows := number(a)
	col, cols := number(b)
	if len(rows) > len(cols) {
		row, rows, col, cols = col, cols, row, rows
	}
	t := table{make([][]int, len(rows)), rows, cols, float64(len(a))}
	for r := range t.cells {
		t.cells[r] = make([]int, len(cols))
	}
	for i := range row {
		t.cells[row[i]][col[i]]++
	}
	return t
}

// number gives the distinct values numbers from 0, and counts each.
func number[T comparable](values []T) (numbers, sizes []int) {
	seen := map[T]int{}
	numbers = make([]int, len(values))
	for i, v := range values {
		g, ok := seen[v]
		if !ok {
			g, seen[v], sizes = len(sizes), len(sizes), append(sizes, 0)
		}
		numbers[i] = g
		sizes[g]++
	}
	return numbers, sizes
}

func (t table) ari() float64 {
	pairs := func(counts ...int) (sum float64) {
		for _, c := range counts {
			sum += float64(c) * float64(c-1) / 2
		}
		return sum
	}
	var together float64
	for _, row := range t.cells {
		together += pairs(row...)
	}
	a, b := pairs(t.rows...), pairs(t.cols...)
	if together == a && together == b {
		return 1
	}
	expected := a * b / pairs(int(t.n))
	return (together - expected) / ((a+b)/2 - expected)
}

func (t table) nmi() float64 {
	entropy := func(counts []int) (h float64) {
		for _, c := range counts {
			if p := float64(c) / t.n; c > 0 {
				h -= p * math.Log(p)
			}
		}
		return h
	}
	var joint float64
	for _, row := range t.cells {
		joint += entropy(row)
	}
	both := entropy(t.rows) + entropy(t.cols)
	if both == 0 {
		return 1
	}
	return min(max(2*(both-joint)/both, 0), 1)
}

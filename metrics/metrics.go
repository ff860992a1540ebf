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
	"slices"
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
	row, rows := number(labels)
	col, cols := number(clusters)
	counts := newCounts(rows, cols)
	for i := range row {
		counts[row[i]][col[i]]++
	}
	return CompareCounts(counts)
}

// CompareCounts is [Compare] for rows that have already been counted:
// counts[a][b] of them are in group a of one partition and b of the other.
func CompareCounts(counts [][]int) (Scores, error) {
	t := table{cells: counts, rows: make([]int, len(counts))}
	for a, row := range counts {
		if a == 0 {
			t.cols = make([]int, len(row))
		}
		if len(row) != len(t.cols) || slices.ContainsFunc(row, func(c int) bool { return c < 0 }) {
			return Scores{}, errors.New("the counts must form a rectangle, and not be negative")
		}
		for b, c := range row {
			t.rows[a], t.cols[b], t.n = t.rows[a]+c, t.cols[b]+c, t.n+float64(c)
		}
	}
	if t.n == 0 {
		return Scores{}, errors.New("there are no rows to compare")
	}
	if len(t.rows) > len(t.cols) { // Matching wants the shorter side first.
		counts = newCounts(len(t.cols), len(t.rows))
		for a, row := range t.cells {
			for b, c := range row {
				counts[b][a] = c
			}
		}
	}
	return Scores{t.ari(), t.nmi(), float64(bestMatch(counts)) / t.n}, nil
}

// A table counts the rows in each pair of groups.
type table struct {
	cells      [][]int
	rows, cols []int // margins
	n          float64
}

func newCounts(rows, cols int) [][]int {
	counts := make([][]int, rows)
	for r := range counts {
		counts[r] = make([]int, cols)
	}
	return counts
}

// number gives the distinct values numbers from 0, and says how many there are.
func number[T comparable](values []T) (numbers []int, distinct int) {
	seen := map[T]int{}
	numbers = make([]int, len(values))
	for i, v := range values {
		if _, ok := seen[v]; !ok {
			seen[v] = len(seen)
		}
		numbers[i] = seen[v]
	}
	return numbers, len(seen)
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

// Package metrics scores a clustering against known labels, and a list of terms
// by how well they go together.
//
// [Compare] counts the rows in each pair of label and cluster, and takes its scores from that
// contingency table (table.go). Accuracy needs the best one-to-one match of clusters to labels,
// which the Hungarian method finds (match.go). [Coherence] is in coherence.go.
//
// The labels may be of any comparable type, and every distinct value is a group:
// that includes -1, so leaving rows unclustered costs score. To score only some
// rows, pass only those.
package metrics

import "fmt"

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
// the two does not matter. Memory follows the rows, however many groups there are.
//
// A value that no map could find again, such as NaN, is an error.
func Compare[A, B comparable](labels []A, clusters []B) (Scores, error) {
	if len(labels) != len(clusters) {
		return Scores{}, fmt.Errorf("cannot compare %d labels with %d clusters", len(labels), len(clusters))
	}
	first, err := number(labels)
	if err != nil {
		return Scores{}, err
	}
	second, err := number(clusters)
	if err != nil {
		return Scores{}, err
	}
	return crossTable(first, second).scores()
}

// CompareCounts is [Compare] for rows that have already been counted:
// counts[a][b] of them are in group a of one partition and b of the other.
// There may be up to 2⁴⁰ in all.
func CompareCounts(counts [][]int) (Scores, error) {
	t, err := tableOf(counts)
	if err != nil {
		return Scores{}, err
	}
	return t.scores()
}

// A partition numbers each row's group from 0, in order of appearance.
type partition struct {
	group  []int
	groups int
}

// number makes a group of each distinct value.
func number[T comparable](values []T) (p partition, err error) {
	defer func() {
		// An interface may hold a slice, which a map panics at. No code of the
		// caller's runs here.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the labels cannot be compared: %v", cause)
		}
	}()
	seen := map[T]int{}
	group := make([]int, len(values))
	for i, v := range values {
		if _, ok := seen[v]; !ok {
			seen[v] = len(seen)
		}
		a, ok := seen[v]
		if !ok {
			return partition{}, fmt.Errorf("the label of row %d (counting from 0) is not equal to itself", i)
		}
		group[i] = a
	}
	return partition{group: group, groups: len(seen)}, nil
}

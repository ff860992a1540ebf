// Package geometry is what the paper's method and the text method have in common:
// what each is given, what each must answer, and the few steps that both take.
package geometry

import (
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
)

// A Space holds the rows of one matrix in one geometry, which is a way to measure
// rows against clusters. It may leave some rows out, or count equal ones once.
type Space interface {
	// Rows relates the caller's rows to those that a [Grouping] labels. Spectral may
	// leave out more of them.
	Rows() RowMap
	// Spectral is Algorithm 1, for no more clusters than there are distinct rows.
	Spectral(k int) (Grouping, error)
	// R2 is the first step of Algorithm 2: the R² of each column against g.
	R2(g Grouping) []float64
	// Select is its second step, for the R² that were taken against g.
	Select(r2 []float64, g Grouping) Selection
	// SpecLloyd is Algorithm 3. It returns the labels from which Lloyd's iterations
	// start, unless they are the first ones, and the rule of the last iteration.
	SpecLloyd(selected []int, first Grouping) (Grouping, Rule, error)
	// Lloyd is the loop of Algorithm 3 alone.
	Lloyd(selected []int, start Grouping) (Rule, error)
	// RuleOf returns the rule that has the centres of g as it is.
	RuleOf(selected []int, g Grouping) (Rule, error)
	// Weigh scores numbers of clusters from 2 to maxK. Unless the whole range is wanted,
	// it may stop where the scores have fallen off.
	Weigh(maxK int, whole bool) (Evidence, error)
	// DefaultMaxK is the maxK for a caller who gives none.
	DefaultMaxK() int
	// CheapMaxK is the largest maxK that Weigh gets through in seconds, on three
	// times as many rows.
	CheapMaxK() int
}

// None stands for the cluster, or the place, of a row that has none.
const None = -1

// Unplaced returns n copies of [None].
func Unplaced[T int | int32](n int) []T {
	return slices.Repeat([]T{None}, n)
}

// UpTo returns 0, 1, …, n-1.
func UpTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// A Grouping labels rows from 0 to K-1, or with [None].
type Grouping struct {
	Labels []int32
	K      int
	Doubt  error // why the labels may be poor, or nil
}

// Sizes returns the number of rows in each of k groups.
func Sizes[T int | int32](labels []T, k int) []int {
	sizes := make([]int, k)
	for _, a := range labels {
		if a != None {
			sizes[a]++
		}
	}
	return sizes
}

// Members lists the rows of each of k groups.
func Members[T int | int32](labels []T, k int) [][]T { return matrix.Members[T](labels, k) }

// SearchRows is the number of rows from which k clusters are as easily found as
// from any more.
func SearchRows(k int) int {
	const least, perCluster = 30_000, 500
	return max(least, perCluster*k)
}

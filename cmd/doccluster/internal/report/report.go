// Package report lays results out for people and for programs: terminal text,
// JSON, CSV and a web page. Users' text is inert in every one of them.
//
// Each kind of output stands alone:
//
//   - Terminal text starts at [Text] (text.go), and is fitted to the width in terminal.go.
//   - JSON starts at [JSON] and [ResultJSON] (json.go).
//   - A [Table] (table.go) streams rows as CSV or JSON (rows.go), or as a workbook (workbook.go, sheets.go).
//   - A [Page] (html.go) has a result's figures (pagedata.go), and as many documents as fit of those that
//     were kept (texts.go, pagedocuments.go). It places them on a map (members.go, layout.go), and is
//     drawn by the script in page/ (pagescript.go). The edits that it saves are read in editfile.go.
package report

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/doccluster/doccluster"
)

// A Kind says where a result's clusters came from, and is what a report calls one.
type Kind string

const (
	// Clusters were found by clustering.
	Clusters Kind = "cluster"
	// Groups are the user's own.
	Groups Kind = "group"
)

// Assignments are the rows of a result, which need not all be in memory.
type Assignments = iter.Seq2[doccluster.Assignment, error]

// noCluster is the cluster of the documents that were left out.
const noCluster = -1

// Count writes a number of things.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return thousands(n) + " " + noun
}

// thousands writes a count with commas.
func thousands(n int) string {
	const group = 3
	digits := strconv.Itoa(n)
	for at := len(digits) - group; at > 0; at -= group {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// percent writes a share, but never calls something 0% that is there.
func percent(part, whole int) string {
	share := 100 * float64(part) / float64(whole)
	roundsToZero := share < 0.5
	if part > 0 && roundsToZero {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", share)
}

// decimal writes x in full, without an exponent.
func decimal(x float64) string {
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// short rounds x to four places, which is more than the web page shows.
func short(x float64) float64 {
	const scale = 1e4
	return math.Round(x*scale) / scale
}

func sum(counts []int) int {
	total := 0
	for _, n := range counts {
		total += n
	}
	return total
}

func clamp(x, low, high float64) float64 {
	return max(low, min(x, high))
}

// firstOf returns at most n items.
func firstOf[T any](items []T, n int) []T {
	return items[:min(len(items), n)]
}

// sortByFalling keeps items of equal key in their order.
func sortByFalling[T any](items []T, key func(T) float64) {
	slices.SortStableFunc(items, func(x, y T) int { return cmp.Compare(key(y), key(x)) })
}

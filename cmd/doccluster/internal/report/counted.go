package report

import (
	"fmt"
	"strings"

	"github.com/doccluster/doccluster"
)

// What the terminal and the page say of how far a count can be trusted, and of what it leaves out.

const leftoversMark = "mostly leftovers"

// withText counts the documents that shares are of.
func withText(r *doccluster.Result) int {
	if r.Unplaced == nil {
		return r.Documents
	}
	return r.Documents - r.Unplaced.Blank
}

// furtherCounts follows a cluster's size, as in ", 470 clear".
func furtherCounts(c doccluster.ClusterSummary) (text string) {
	if c.Clear != nil {
		text += ", " + thousands(*c.Clear) + " clear"
	}
	if c.Matched != nil {
		text += ", " + thousands(*c.Matched) + " with a seed word"
	}
	if c.Mentions > 0 {
		text += ", " + Count(c.Mentions, "mention")
	}
	if c.Leftovers {
		text += ", " + leftoversMark
	}
	return text
}

// howClear sums up the clusters' clear counts, if they have any.
func howClear(r *doccluster.Result) []string {
	clear := 0
	for _, c := range r.Clusters {
		if c.Clear == nil {
			return nil
		}
		clear += *c.Clear
	}
	switch {
	case r.Model != nil && r.Model.Strict:
		return []string{"Only the documents that clearly fit their cluster are counted."}
	case clear == CountDocuments(r.Clusters):
		return nil
	}
	return []string{fmt.Sprintf("%s clearly fit their cluster; --strict counts only those.", sizeAndShare(r, clear))}
}

// unplaced counts the documents that are in no cluster.
func unplaced(r *doccluster.Result) int {
	return r.Documents - CountDocuments(r.Clusters)
}

// leftOut says how many those are, and why.
func leftOut(r *doccluster.Result, kind Kind) string {
	n := unplaced(r)
	row, column := nouns(r.Corpus)
	switch {
	case kind == Groups:
		return sizeAndShare(r, n) + " with no label."
	case r.Unplaced != nil:
		return Count(n, row) + ": " + reasons(*r.Unplaced, withText(r))
	}
	why := "no " + column + " in common with any cluster."
	for _, a := range r.Assignments {
		if a.Cluster == noCluster && a.Score != 0 {
			return sizeAndShare(r, n) + " with too low a score, or " + why
		}
	}
	return sizeAndShare(r, n) + " with " + why
}

// reasons ends a sentence with the count of each, and its share of so many documents that have text.
func reasons(u doccluster.Unplaced, all int) string {
	var items []string
	add := func(n int, reason string) {
		if n > 0 {
			items = append(items, fmt.Sprintf("%s (%s) %s", thousands(n), percent(n, all), reason))
		}
	}
	add(u.SaysNothing, thatSayNothing(u.SaysNothing))
	add(u.NoKnownWord, "with no known word")
	add(u.WeakFit, "with a weak fit")
	add(u.Dropped, "in a dropped topic")
	if u.Blank == 0 {
		return strings.Join(items, "; ") + "."
	}
	items = append(items, thousands(u.Blank)+" blank")
	return fmt.Sprintf("%s. Shares are of the %s with text.", strings.Join(items, "; "), thousands(all))
}

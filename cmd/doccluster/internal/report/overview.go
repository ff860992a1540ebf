package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/scfs"
)

// mostInFull is the number of clusters whose full descriptions take about two screens.
const mostInFull = 12

// In a terminal narrower than roomForCounts, an overview has no more figures than size and share.
const roomForCounts = 60

// subtopicMark opens the line of a cluster's subtopics.
const subtopicMark = "└ "

// needsOverview reports whether there are too many clusters to describe each in full.
// The terms of given groups, and the paper's report, are what was asked for at any length.
func needsOverview(r *doccluster.Result, kind Kind) bool {
	return r.K > mostInFull && kind == Clusters && r.Method != scfs.Paper
}

// overview gives each cluster a line, and another to its subtopics.
// Column is what their terms are called.
func (s *screen) overview(clusters []doccluster.ClusterSummary, documents int, column string) {
	headings := []string{"#", "size", "share"}
	if clusters[0].Clear != nil {
		headings = append(headings, "clear")
	}
	if slices.ContainsFunc(clusters, func(c doccluster.ClusterSummary) bool { return c.Matched != nil }) {
		headings = append(headings, "matched")
	}
	if hasMentions(clusters) {
		headings = append(headings, "mentions")
	}
	if s.width < roomForCounts {
		headings = headings[:3]
	}
	widths := map[string]int{"#": widthOfIDs(clusters), "size": len(thousands(documents)), "clear": len(thousands(documents))}
	figures := func(figure func(heading string) string) (text string) {
		for _, heading := range headings {
			text += padLeft(figure(heading), max(widths[heading], len(heading))) + columnGap
		}
		return text
	}

	s.lineEndingIn(figures(func(heading string) string { return heading }), "name"+asideMark+"more "+column+"s")
	for _, c := range clusters {
		own := overviewFigures(c, documents)
		start := figures(func(heading string) string { return own[heading] })
		indent := padding("", widthOf(start))
		if c.Leftovers {
			c.Name = "(" + leftoversMark + ") " + c.Name
		}
		s.line(start + nameAndTerms(c, s.width-widthOf(start)))
		if isDivided(c) {
			s.line(indent + subtopicMark + subtopicLine(c, s.width-widthOf(indent+subtopicMark)))
		}
	}
}

// overviewFigures returns those of a cluster, by their headings.
func overviewFigures(c doccluster.ClusterSummary, documents int) map[string]string {
	figures := map[string]string{
		"#":        strconv.Itoa(c.ID),
		"size":     thousands(c.Size),
		"share":    percent(c.Size, documents),
		"mentions": thousands(c.Mentions),
	}
	if c.Clear != nil {
		figures["clear"] = thousands(*c.Clear)
	}
	if c.Matched != nil {
		figures["matched"] = thousands(*c.Matched)
	}
	return figures
}

func widthOfIDs(clusters []doccluster.ClusterSummary) int {
	return len(strconv.Itoa(clusters[len(clusters)-1].ID))
}

// nameAndTerms follows a cluster's name with as many of its other terms as fit in room.
func nameAndTerms(c doccluster.ClusterSummary, room int) string {
	line := clip(c.Name, room)
	separator := asideMark
	for _, term := range termsBeyondName(c) {
		longer := line + separator + clip(term, room)
		if widthOf(longer) > room {
			break
		}
		line = longer
		separator = ", "
	}
	return line
}

// termsBeyondName returns the terms that a cluster's name does not show.
func termsBeyondName(c doccluster.ClusterSummary) []string {
	name := strings.ToLower(c.Name)
	nameWords := strings.Fields(strings.ReplaceAll(name, ",", " "))
	isNew := func(word string) bool {
		if isUnspaced(word) {
			return !strings.Contains(name, word)
		}
		return !slices.Contains(nameWords, word)
	}

	var terms []string
	for _, t := range c.Terms {
		if slices.ContainsFunc(strings.Fields(strings.ToLower(t.Term)), isNew) {
			terms = append(terms, t.Term)
		}
	}
	return terms
}

// whereTheRestIs tells the reader of an overview what it leaves out.
func whereTheRestIs(r *doccluster.Result) string {
	row, column := nouns(r.Corpus)
	parts := []string{column + "s"}
	if countSubtopics(r.Clusters) > r.K {
		parts = append(parts, "subtopics")
	}
	if r.Evaluation != nil {
		parts = append(parts, "labels")
	}
	const format = "This is an overview. --html FILE and --json have each cluster's %s and typical %ss."
	return fmt.Sprintf(format, strings.Join(parts, ", "), row)
}

func hasMentions(clusters []doccluster.ClusterSummary) bool {
	return slices.ContainsFunc(clusters, func(c doccluster.ClusterSummary) bool { return c.Mentions > 0 })
}

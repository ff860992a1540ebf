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
	const sizeHeading = "size"
	idWidth := widthOfIDs(clusters)
	sizeWidth := max(len(thousands(documents)), len(sizeHeading))
	figures := func(id, size, share string) string {
		return fmt.Sprintf("%*s  %*s  %5s  ", idWidth, id, sizeWidth, size, share)
	}

	s.lineEndingIn(figures("#", sizeHeading, "share"), "name"+asideMark+"more "+column+"s")
	for _, c := range clusters {
		start := figures(strconv.Itoa(c.ID), thousands(c.Size), percent(c.Size, documents))
		room := s.width - widthOf(start)
		s.line(start + nameAndTerms(c, room))
		if isDivided(c) {
			s.line(figures("", "", "") + subtopicMark + subtopicLine(c, room-widthOf(subtopicMark)))
		}
	}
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

package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
)

// How the terminal sums up a cluster's subtopics.
const (
	// listedSubtopics fill about two lines.
	listedSubtopics = 4
	// subtopicSeparator stands between names, which have commas of their own.
	subtopicSeparator = "; "
)

// isDivided reports whether a cluster's subtopics say more than it does itself.
func isDivided(c doccluster.ClusterSummary) bool {
	return len(c.Subtopics) > 1
}

func countSubtopics(clusters []doccluster.ClusterSummary) int {
	n := 0
	for _, c := range clusters {
		n += len(c.Subtopics)
	}
	return n
}

// subtopics lists the largest of a cluster's subtopics, on the lines that they need.
func (s *screen) subtopics(c doccluster.ClusterSummary) {
	const heading = termIndent + "Subtopics: "
	room := s.width - len(heading) - len(subtopicSeparator)
	items := subtopicItems(c.Subtopics, listedSubtopics, room)
	s.flow(heading, padding("", len(heading)), subtopicSeparator, items)
}

// subtopicLine lists as many as fit in room, and at least one. Each has only the first
// part of its name, or there would seldom be room for two.
func subtopicLine(c doccluster.ClusterSummary, room int) string {
	subtopics := slices.Clone(c.Subtopics)
	for at := range subtopics {
		subtopics[at].Name, _, _ = strings.Cut(subtopics[at].Name, ", ")
	}
	for listed := listedSubtopics; listed > 1; listed-- {
		line := strings.Join(subtopicItems(subtopics, listed, room), subtopicSeparator)
		if widthOf(line) <= room {
			return line
		}
	}
	rest := subtopicSeparator + andMore(len(subtopics)-1)
	return nameAndSize(subtopics[0], room-widthOf(rest)) + rest
}

// subtopicItems names the first subtopics, each within room, and counts the others.
func subtopicItems(subtopics []doccluster.ClusterSummary, listed, room int) []string {
	var items []string
	for _, subtopic := range firstOf(subtopics, listed) {
		items = append(items, nameAndSize(subtopic, room))
	}
	if rest := len(subtopics) - listed; rest > 0 {
		items = append(items, andMore(rest))
	}
	return items
}

func nameAndSize(c doccluster.ClusterSummary, room int) string {
	size := fmt.Sprintf(" (%s)", thousands(c.Size))
	return clip(c.Name, max(room-len(size), 1)) + size
}

func andMore(n int) string {
	return fmt.Sprintf("and %s more", thousands(n))
}

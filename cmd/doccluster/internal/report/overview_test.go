package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster"
)

func TestTopicsFitAnyWidth(t *testing.T) {
	for _, k := range []int{mostInFull, 100} {
		r := clustered(t, doccluster.Options{K: k}, slices.Repeat([]int{12}, k)...)
		r.Evaluation = nil
		divide(r, 6)
		r.Clusters[0].Name = strings.Repeat("日本語\x1b[2J", 20)
		r.Clusters[0].Subtopics[0].Name = r.Clusters[0].Name

		for _, width := range []int{40, 80, 120} {
			var text strings.Builder
			check(t, Text(&text, r, Clusters, width))
			for line := range strings.SplitSeq(text.String(), "\n") {
				if widthOf(line) > width || line != Printable(line) {
					t.Errorf("k = %d, in %d columns: %q", k, width, line)
				}
			}
		}
	}
}

func TestSubtopicLineCountsWhatItLeavesOut(t *testing.T) {
	c := doccluster.ClusterSummary{Subtopics: []doccluster.ClusterSummary{
		{Name: "credit report, dispute", Size: 1200},
		{Name: "late fee, charge", Size: 30},
		{Name: "identity theft", Size: 4},
	}}
	for room, want := range map[int]string{
		60: "credit report (1,200); late fee (30); identity theft (4)",
		50: "credit report (1,200); late fee (30); and 1 more",
		40: "credit report (1,200); and 2 more",
		27: "credit… (1,200); and 2 more",
	} {
		if got := subtopicLine(c, room); got != want {
			t.Errorf("in %d columns: got %q, want %q", room, got, want)
		}
	}
}

func TestTermsBeyondName(t *testing.T) {
	c := doccluster.ClusterSummary{Name: "NASA, space station, 宇宙飛行士"}
	for _, term := range []string{"nasa", "station", "stat", "space walk", "飛行", "月面"} {
		c.Terms = append(c.Terms, doccluster.Term{Term: term})
	}
	want := []string{"stat", "space walk", "月面"}
	if got := termsBeyondName(c); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

package counts

import (
	"fmt"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/document"
)

func TestLabelsThatAreNumbersComeInOrder(t *testing.T) {
	topics := [][]int{{0}}
	c := New(topics)
	for _, label := range []string{"10", "9", "100"} {
		c.Add(Verdict{Row: 0, Nearest: 0}, label, Facets{})
	}
	if got, _ := c.Labels(topics); !slices.Equal(got, []string{"9", "10", "100"}) {
		t.Errorf("got %q", got)
	}
}

func TestTablesFollowTheOrderThatIsAskedFor(t *testing.T) {
	c := New([][]int{{0}, {1, 2}})
	for i, row := range []int{0, 1, 2, 2, -1} {
		d := document.Document{Row: &document.Row{Time: fmt.Sprint(2020 + i%2*5), Group: "ab"[i%2:][:1]}}
		c.Add(Verdict{Row: row, Nearest: row}, d.Row.Group, c.Columns.Note(d))
	}
	bySize := [][]int{{2, 1}, {0}}
	_, labels := c.Labels(bySize)
	groups, _ := c.Groups(bySize)
	trends, _, _ := c.Trends(bySize, Calendar{})
	got := fmt.Sprint(c.Documents, c.Sizes, labels, groups.Counts, trends.Counts)
	if want := "5 [1 1 2] [[1 2] [1 0] [1 0]] [[1 2] [1 0]] [[1 0 0 0 0 2] [1 0 0 0 0 0]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

package doccluster

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

// withRows sends every row in the same place.
func withRows(texts []string, rowOf func(i int) Row) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		var row Row
		for i, text := range texts {
			row = rowOf(i)
			if !yield(Document{Text: text, Row: &row}, nil) {
				return
			}
		}
	}
}

func TestTrendsAndGroupsCountEveryPlacedDocument(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 20, 100, 130, 160)
	texts = append(texts, "")
	month := func(i int) int { return []int{1, 2, 4, 7, 0}[i%5] }
	rowOf := func(i int) Row {
		row := Row{Time: fmt.Sprintf("%d/5/26", month(i)), Group: []string{"10", " 9 ", ""}[i%3], GroupColumn: "size"}
		if i == len(texts)-1 { // Only a document in no cluster shows the order.
			row.Time = "1/31/26"
		}
		return row
	}
	fit := must(ClusterStream(t.Context(), withRows(texts, rowOf), Options{K: 3}))
	sampled := must(ClusterStream(t.Context(), withRows(texts, rowOf), Options{K: 3, Sample: 100}))
	merged := must(fit.Model.Edit(Edits{Merge: [][]int{{0, 1}}}))
	for _, r := range []*Result{fit, sampled, must(merged.Survey(t.Context(), withRows(texts, rowOf), Options{}))} {
		for at, c := range r.Clusters {
			byMonth, byGroup := make([]int, 8), make([]int, 3)
			for i, a := range must(r.Model.Assign(t.Context(), texts)) {
				if a.Cluster == c.ID {
					byMonth[month(i)]++
					byGroup[2-i%3]++
				}
			}
			if !slices.Equal(r.Trends.Counts[at], byMonth[1:]) || !slices.Equal(r.Groups.Counts[at], byGroup) {
				t.Errorf("cluster %d has %v and %v, and not %v and %v", c.ID, r.Trends.Counts[at], r.Groups.Counts[at], byMonth, byGroup)
			}
			if c.Size != byGroup[0]+byGroup[1]+byGroup[2] || len(c.Examples) != examples {
				t.Errorf("got %+v", c)
			}
		}
		if r.Trends.Periods[2] != "2026-03" || !reflect.DeepEqual(r.Groups.Values, []string{"", "9", "10"}) {
			t.Errorf("got %+v and %+v", r.Trends, r.Groups)
		}
		if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "78 rows with no readable date") {
			t.Errorf("the warnings are %q", r.Warnings)
		}
	}
}

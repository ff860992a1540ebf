package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
)

const (
	// clusterHeading is over the first column of the table of labels.
	clusterHeading = "  cluster"
	// headingLabelWidth lets five long labels stand side by side in 100 columns.
	headingLabelWidth = 14

	// A list of labels is about a line long.
	listedLabels     = 3
	listedLabelWidth = 30
)

// agreement writes the scores of the clusters against the labels.
func (s *screen) agreement(r *doccluster.Result) {
	e := r.Evaluation
	s.linef("Against the labels: ARI %.3f, NMI %.3f, accuracy %.3f", e.ARI, e.NMI, e.Accuracy)
	if r.Stages != nil && r.Stages[0].Evaluation != nil {
		s.line("ARI by stage: " + ariByStage(r.Stages))
	}
}

// labelTable counts each label in each cluster.
func (s *screen) labelTable(r *doccluster.Result) {
	var rows []string
	for row := range r.Evaluation.Counts {
		rows = append(rows, clusterCell(r, row))
	}
	if !s.countTable(clusterHeading, rows, r.Evaluation.Labels, r.Evaluation.Counts) {
		s.labelLists(r)
	}
}

// countTable writes counts under their columns' names, unless they would be too wide. The
// rows' headings are as wide as the corner.
func (s *screen) countTable(corner string, rows, columns []string, counts [][]int) (fits bool) {
	headings := columnHeadings(columns, counts)
	header := corner + columnGap + strings.Join(headings, columnGap)
	if widthOf(header) > s.width {
		return false
	}
	s.line(header)
	for row, line := range rows {
		for column, n := range counts[row] {
			line += columnGap + padLeft(countCell(n), widthOf(headings[column]))
		}
		s.line(line)
	}
	return true
}

func ariByStage(stages []doccluster.Stage) string {
	var scores []string
	for _, stage := range stages {
		scores = append(scores, fmt.Sprintf("%s %.3f", stage.Name, stage.Evaluation.ARI))
	}
	return strings.Join(scores, ", ")
}

// columnHeadings makes each name as wide as its column must be.
func columnHeadings(names []string, counts [][]int) []string {
	largest := 0 // of the rows' sums
	for _, row := range counts {
		largest = max(largest, sum(row))
	}
	var headings []string
	for _, name := range names {
		headings = append(headings, padLeft(clip(name, headingLabelWidth), len(thousands(largest))))
	}
	return headings
}

// clusterCell numbers a row of an evaluation's counts.
func clusterCell(r *doccluster.Result, row int) string {
	cluster := noCluster
	if row < r.K {
		cluster = r.Clusters[row].ID
	}
	return fmt.Sprintf("%*d", len(clusterHeading), cluster)
}

// countCell shows zero as a dot, so that the other counts stand out.
func countCell(n int) string {
	if n == 0 {
		return "·"
	}
	return thousands(n)
}

// labelLists stands in for a table of labels that would be too wide.
func (s *screen) labelLists(r *doccluster.Result) {
	s.line(clusterHeading + columnGap + "commonest labels")
	for row, counts := range r.Evaluation.Counts {
		s.lineEndingIn(clusterCell(r, row)+columnGap, commonest(r.Evaluation.Labels, counts))
	}
}

// commonest lists the labels that make up most of a cluster.
func commonest(labels []string, counts []int) string {
	remaining := slices.Clone(counts)
	var listed []string
	for range listedLabels {
		most := slices.Max(remaining)
		if most == 0 {
			break
		}
		at := slices.Index(remaining, most)
		remaining[at] = 0
		listed = append(listed, fmt.Sprintf("%s (%s)", clip(labels[at], listedLabelWidth), thousands(most)))
	}
	return strings.Join(listed, ", ")
}

package report

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

// The sheets that follow a workbook's rows, and sum them up.

// A summarySheet is small enough to hold whole. Its first row is its header.
type summarySheet struct {
	name string
	rows [][]corpora.Cell
}

// shareCell is the type of a number from 0 to 1 that is shown as a percentage.
const shareCell corpora.CellType = "share"

// quoteWidth is a few sentences.
const quoteWidth = 300

// IsWorkbook reports whether the table has room for [Table.Summarize]. A nil one has none.
func (t *Table) IsWorkbook() bool {
	if t == nil {
		return false
	}
	_, is := t.rows.(*workbook)
	return is
}

// Summarize gives a workbook a sheet of a result's topics, and one each of any trends and groups. Call it
// before the first row. Any other table stays as it is.
func (t *Table) Summarize(r *doccluster.Result) {
	if !t.IsWorkbook() {
		return
	}
	b := t.rows.(*workbook)
	b.summaries = []summarySheet{topicSheet(r)}
	if r.Trends != nil {
		periods := slices.Clone(r.Trends.Periods)
		for _, period := range r.Trends.Unfinished {
			periods[slices.Index(periods, period)] += " (unfinished)"
		}
		b.summaries = append(b.summaries, countSheet("By period", r, periods, r.Trends.Counts))
	}
	if r.Groups != nil {
		b.summaries = append(b.summaries, countSheet("By group", r, groupNames(r.Groups), r.Groups.Counts))
	}
}

func textCells(texts ...string) (cells []corpora.Cell) {
	for _, text := range texts {
		cells = append(cells, textCell(text))
	}
	return cells
}

// largestFirst returns the places of a result's clusters, which after an edit are in no such order.
func largestFirst(r *doccluster.Result) []int {
	places := make([]int, r.K)
	for at := range places {
		places[at] = at
	}
	sortByFalling(places, func(at int) float64 { return float64(r.Clusters[at].Size) })
	return places
}

func topicSheet(r *doccluster.Result) summarySheet {
	header := textCells("cluster", "name", "size", "clear", "share", "terms", "typical quote")
	showsMentions := hasMentions(r.Clusters)
	if showsMentions {
		header = append(header, textCell("mentions"))
	}
	sheet := summarySheet{name: "Topics", rows: [][]corpora.Cell{header}}
	for _, at := range largestFirst(r) {
		c := r.Clusters[at]
		var clear, typical corpora.Cell
		if c.Clear != nil {
			clear = numberCell(*c.Clear)
		}
		if len(c.ExampleRows) > 0 {
			typical = textCell(clip(quote(r.Corpus, c.ExampleRows[0]), quoteWidth))
		}
		ofAll := corpora.Cell{Text: decimal(short(float64(c.Size) / float64(max(withText(r), 1)))), Type: shareCell}
		terms := textCell(clip(strings.Join(termTexts(c), ", "), cellUnits/2))
		row := []corpora.Cell{numberCell(c.ID), textCell(c.Name), numberCell(c.Size), clear, ofAll, terms, typical}
		if showsMentions {
			row = append(row, numberCell(c.Mentions))
		}
		sheet.rows = append(sheet.rows, row)
	}
	if n := unplaced(r); n > 0 {
		sheet.rows = append(sheet.rows, []corpora.Cell{numberCell(noCluster), textCell("(left out)"), numberCell(n)})
	}
	return sheet
}

// countSheet has a row for each cluster, and a column for each value.
func countSheet(name string, r *doccluster.Result, values []string, counts [][]int) summarySheet {
	header := textCells("cluster", "name")
	for _, value := range values {
		header = append(header, textCell(clip(value, nameWidth)))
	}
	sheet := summarySheet{name: name, rows: [][]corpora.Cell{header}}
	for _, at := range largestFirst(r) {
		row := []corpora.Cell{numberCell(r.Clusters[at].ID), textCell(r.Clusters[at].Name)}
		for _, count := range counts[at] {
			row = append(row, numberCell(count))
		}
		sheet.rows = append(sheet.rows, row)
	}
	return sheet
}

package doccluster

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/document"
)

// A Row is what a document's source has beside its text. If documents have a Time or a
// TimeColumn, the result has [Trends]; and likewise [Groups] for a Group or a GroupColumn.
// Its other fields are for package corpora, which describes them.
//
//	Time, Group             string // a date, in any usual form; a value to count under
//	TimeColumn, GroupColumn string // where those came from
type Row = document.Row

// Groups count each cluster's documents for each value of a column.
type Groups struct {
	Column string `json:"column"`
	// Values are in order. The empty one is for documents that have none.
	Values []string `json:"values"`
	// Counts has a row for each of the result's Clusters.
	Counts [][]int `json:"counts"`
}

// facets are the part of a [Row] that is counted.
type facets struct{ time, group string }

// A facetPlan says which facets a corpus has.
type facetPlan struct {
	hasTimes, hasGroups     bool
	timeColumn, groupColumn string
}

// note returns the facets of a document, which do not keep its text alive.
func (p *facetPlan) note(d Document) facets {
	if d.Row == nil {
		return facets{}
	}
	p.timeColumn = cmp.Or(p.timeColumn, d.Row.TimeColumn)
	p.groupColumn = cmp.Or(p.groupColumn, d.Row.GroupColumn)
	p.hasTimes = p.hasTimes || p.timeColumn != "" || d.Row.Time != ""
	p.hasGroups = p.hasGroups || p.groupColumn != "" || d.Row.Group != ""
	return facets{time: strings.Clone(d.Row.Time), group: strings.Clone(strings.TrimSpace(d.Row.Group))}
}

// A crosstab counts documents by cluster, for each of up to maxLabels values. The last
// place of each list is for cluster -1.
type crosstab struct {
	places int
	counts map[string][]int
}

func newCrosstab(k int) crosstab { return crosstab{places: k + 1, counts: map[string][]int{}} }

func (c crosstab) isFull() bool { return len(c.counts) > maxLabels }

func (c crosstab) add(value string, place int) {
	if c.isFull() {
		return
	}
	if c.counts[value] == nil {
		c.counts[value] = make([]int, c.places)
	}
	c.counts[value][place]++
}

// table returns the values in order, and for each place the count of each.
func (c crosstab) table() (values []string, counts [][]int) {
	values = slices.SortedFunc(maps.Keys(c.counts), compareLabels)
	counts = make([][]int, c.places)
	for place := range counts {
		counts[place] = make([]int, len(values))
		for at, value := range values {
			counts[place][at] = c.counts[value][place]
		}
	}
	return values, counts
}

func (c crosstab) groups(column string) (*Groups, error) {
	if c.isFull() {
		return nil, fmt.Errorf("the column %.40q has over %d values, which are too many groups to count", column, maxLabels)
	}
	values, counts := c.table()
	return &Groups{Column: column, Values: append([]string{}, values...), Counts: counts[:c.places-1]}, nil
}

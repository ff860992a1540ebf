package report

import (
	"slices"

	"github.com/doccluster/doccluster"
)

// pageTrends has each cluster's direction beside its counts.
type pageTrends struct {
	*doccluster.Trends
	Directions []string `json:"directions"`
}

func newPageTrends(t *doccluster.Trends) *pageTrends {
	if t == nil {
		return nil
	}
	shown := &pageTrends{Trends: t}
	for row := range t.Counts {
		shown.Directions = append(shown.Directions, direction(t, row))
	}
	return shown
}

// pageGroups has the commonest values, commonest first. A row of counts ends with that of all
// the others.
type pageGroups struct {
	doccluster.Groups
	Others int `json:"others"` // the number of values that are not listed
}

func newPageGroups(g *doccluster.Groups, limit budget) *pageGroups {
	if g == nil {
		return nil
	}
	totals := make([]float64, len(g.Values))
	order := make([]int, len(g.Values))
	for value := range order {
		order[value] = value
		for _, counts := range g.Counts {
			totals[value] += float64(counts[value])
		}
	}
	sortByFalling(order, func(value int) float64 { return totals[value] })
	listed := firstOf(order, limit.groups)

	shown := &pageGroups{Others: len(order) - len(listed)}
	shown.Column = clip(g.Column, labelWidth)
	shown.Values = []string{}
	names := groupNames(g)
	for _, value := range listed {
		shown.Values = append(shown.Values, clip(names[value], labelWidth))
	}
	for _, counts := range g.Counts {
		var row []int
		for _, value := range listed {
			row = append(row, counts[value])
		}
		shown.Counts = append(shown.Counts, append(row, sum(counts)-sum(row)))
	}
	return shown
}

// byPlace returns the result with its clusters numbered by their places, as the page's script
// wants them. They differ only for a model whose topics have been merged.
func byPlace(r *doccluster.Result) *doccluster.Result {
	if r.Clusters[r.K-1].ID == r.K-1 {
		return r
	}
	places := map[int]int{noCluster: noCluster}
	placed := *r
	placed.Clusters = slices.Clone(r.Clusters)
	placed.Assignments = slices.Clone(r.Assignments)
	renumbered := func(terms []doccluster.Term) []doccluster.Term {
		terms = slices.Clone(terms)
		for at := range terms {
			terms[at].Cluster = places[terms[at].Cluster]
		}
		return terms
	}
	for at, c := range r.Clusters {
		places[c.ID] = at
		placed.Clusters[at].ID = at
		placed.Clusters[at].Terms = renumbered(c.Terms)
	}
	for i, doc := range r.Assignments {
		placed.Assignments[i].Cluster = places[doc.Cluster]
	}
	placed.Vocabulary = renumbered(r.Vocabulary)
	return &placed
}

package report

import (
	"slices"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// pageData is all that page/script draws from. What there are many of is an
// array or has short keys, to keep the page small.
type pageData struct {
	Headline    string                 `json:"headline"`
	Verdict     string                 `json:"verdict"`
	Unplaced    string                 `json:"unplaced"`
	Languages   string                 `json:"languages"`
	Warnings    []string               `json:"warnings"`
	Nouns       [3]string              `json:"nouns"` // row, column, cluster
	Documents   int                    `json:"documents"`
	WithText    int                    `json:"withText"` // the documents that shares are of
	Placed      int                    `json:"placed"`
	Selected    int                    `json:"selected"`
	Clusters    []pageCluster          `json:"clusters"`
	Numbers     []int                  `json:"numbers"` // that users know the clusters by
	Points      []pagePoint            `json:"points"`
	Vocabulary  []pageTerm             `json:"vocabulary"`
	Histogram   *histogram             `json:"histogram"`
	Choice      *scfs.Choice           `json:"choice"`
	Evaluation  *doccluster.Evaluation `json:"evaluation"`
	Trends      *doccluster.Trends     `json:"trends"`
	News        *pageNews              `json:"news"`
	Groups      *pageGroups            `json:"groups"`
	Boilerplate *pageBoilerplate       `json:"boilerplate"`
}

// pageBoilerplate lists the commonest of the passages that were left out.
type pageBoilerplate struct {
	Passages []tfidf.Passage `json:"passages"`
	Total    int             `json:"total"`
	Sample   int             `json:"sample"` // the documents that were counted, or 0 for all
}

type pageCluster struct {
	Name       string          `json:"name"`
	Size       int             `json:"size"`
	Counts     string          `json:"counts"` // the words that follow the size
	Terms      []pageTerm      `json:"terms"`
	Typical    []pageExample   `json:"typical"`
	Borderline []pageExample   `json:"borderline"`
	Nearest    []pageNeighbour `json:"nearest"`
	MoreTerms  []string        `json:"moreTerms"` // those that its name does not show
	// A cluster has either subtopics or documents of its own.
	Subtopics []pageSubtopic `json:"subtopics"`
	Documents []pageDocument `json:"documents"`
	disc
}

type pageSubtopic struct {
	ID        int            `json:"id"`
	Name      string         `json:"name"`
	Size      int            `json:"size"`
	Terms     []string       `json:"terms"`
	Typical   []pageExample  `json:"typical"`
	Documents []pageDocument `json:"documents"`
}

// A pageDocument is an id, and the opening of a text.
type pageDocument [2]string

// A pageTerm is a term, its cluster, R², score, and its shares inside and outside.
type pageTerm [6]any

// A pageNeighbour is another cluster, and its likeness.
type pageNeighbour [2]any

type pageExample struct {
	ID    string   `json:"id"`
	Score float64  `json:"score"`
	Rival int      `json:"rival"`
	Parts []string `json:"parts"` // plain and highlighted, in turn
}

// A pagePoint is a document on the map.
type pagePoint struct {
	X       float64 `json:"x"`
	Y       float64 `json:"y"`
	Cluster int     `json:"c"`
	Text    string  `json:"t"`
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

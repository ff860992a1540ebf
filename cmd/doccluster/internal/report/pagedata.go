package report

import (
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
	Placed      int                    `json:"placed"`
	Selected    int                    `json:"selected"`
	Clusters    []pageCluster          `json:"clusters"`
	Numbers     []int                  `json:"numbers"` // that users know the clusters by
	Points      []pagePoint            `json:"points"`
	Vocabulary  []pageTerm             `json:"vocabulary"`
	Histogram   *histogram             `json:"histogram"`
	Choice      *scfs.Choice           `json:"choice"`
	Evaluation  *doccluster.Evaluation `json:"evaluation"`
	Trends      *pageTrends            `json:"trends"`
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

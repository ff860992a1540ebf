package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
)

// The most cells that the page gives to each kind of the user's text, so that
// one long value can neither swell the page nor crowd out its neighbours.
const (
	labelWidth   = 40
	termWidth    = 60
	nameWidth    = 80
	pageIDWidth  = 80
	tooltipWidth = 130
	openingWidth = 180
	passageWidth = 300
	excerptWidth = 420
)

// nearestClusters is how many neighbours a cluster lists.
const nearestClusters = 3

// A budget is how much of each kind a page may hold.
type budget struct {
	labelCells int // of the table of clusters against labels, which is whole or absent
	vocabulary int // terms that can be searched
	points     int // on the map; with more, a browser is slow to draw it
	documents  int // that can be listed and searched
	groups     int // values of the column that documents are counted by
	passages   int // of those that were left out
	terms      int // for each cluster
	examples   int // for each cluster, both typical and borderline, and for each subtopic
}

// budgetAt returns the given share of the full budget, and at least one of everything.
func budgetAt(detail float64) budget {
	return budget{
		labelCells: shareOf(40_000, detail),
		vocabulary: shareOf(30_000, detail),
		points:     shareOf(3000, detail),
		documents:  shareOf(10_000, detail),
		groups:     shareOf(50, detail),
		passages:   shareOf(200, detail),
		terms:      shareOf(100, detail),
		examples:   shareOf(4, detail),
	}
}

// shareOf rounds up.
func shareOf(n int, share float64) int {
	return int(math.Ceil(float64(n) * share))
}

// firstOf returns at most n items.
func firstOf[T any](items []T, n int) []T {
	return items[:min(len(items), n)]
}

// evenlySpaced returns a share of the items, from the first on, or all if it is above 1.
func evenlySpaced[T any](items []T, share float64) []T {
	count := min(len(items), shareOf(len(items), share))
	picked := make([]T, count)
	for at := range picked {
		picked[at] = items[at*len(items)/count]
	}
	return picked
}

// A pageBuilder holds what is the same for a page of any budget.
type pageBuilder struct {
	result   *doccluster.Result
	numbers  []int       // of the clusters, which the result has by place
	members  [][]member  // of each cluster, from the most clear-cut to the least
	likeness [][]float64 // of each pair of clusters
	discs    []disc
}

func newPageBuilder(r *doccluster.Result, scores *mat.Dense) *pageBuilder {
	var numbers, sizes []int
	for _, c := range r.Clusters {
		numbers = append(numbers, c.ID)
		sizes = append(sizes, c.Size)
	}
	r = byPlace(r)
	likeness := likenessOf(r, scores)
	return &pageBuilder{
		result:   r,
		numbers:  numbers,
		members:  membersOf(r, scores),
		likeness: likeness,
		discs:    arrange(sizes, likeness),
	}
}

func (b *pageBuilder) build(kind Kind, limit budget) pageData {
	r := b.result
	row, column := nouns(r.Corpus)
	leftOut := unplaced(r)
	data := pageData{
		Headline:    headline(r, kind),
		Warnings:    r.Warnings,
		Nouns:       [3]string{row, column, string(kind)},
		Documents:   r.Documents,
		Placed:      r.Documents - leftOut,
		Selected:    r.Selected,
		Vocabulary:  pageTerms(firstOf(r.Vocabulary, limit.vocabulary)),
		Histogram:   newHistogram(r),
		Choice:      r.Choice,
		Numbers:     b.numbers,
		Trends:      newPageTrends(r.Trends),
		Groups:      newPageGroups(r.Groups, limit),
		Languages:   languagesLine(r),
		Boilerplate: newPageBoilerplate(r, limit),
	}
	if r.Choice != nil {
		data.Verdict = strings.Join(verdictOn(r), "\n")
	}
	if leftOut > 0 {
		data.Unplaced = "Left out: " + Count(leftOut, row) + " " + whyUnplaced(r, kind)
	}
	if r.Evaluation != nil {
		data.Evaluation = b.evaluation(limit)
	}

	shareOnMap := float64(limit.points) / float64(len(r.Assignments))
	for _, c := range r.Clusters {
		data.Clusters = append(data.Clusters, b.cluster(c, limit))
		data.Points = append(data.Points, b.points(c.ID, shareOnMap)...)
	}
	return data
}

func (b *pageBuilder) evaluation(limit budget) *doccluster.Evaluation {
	full := b.result.Evaluation
	shown := &doccluster.Evaluation{Scores: full.Scores}
	if len(full.Labels)*b.result.K > limit.labelCells {
		return shown
	}
	shown.Counts = full.Counts
	for _, label := range full.Labels {
		shown.Labels = append(shown.Labels, clip(label, labelWidth))
	}
	return shown
}

// newPageBoilerplate returns nil if no passage was left out.
func newPageBoilerplate(r *doccluster.Result, limit budget) *pageBoilerplate {
	if len(r.Boilerplate) == 0 {
		return nil
	}
	shown := &pageBoilerplate{Total: len(r.Boilerplate), Sample: r.Sample}
	for _, p := range firstOf(r.Boilerplate, limit.passages) {
		p.Text = clip(p.Text, passageWidth)
		shown.Passages = append(shown.Passages, p)
	}
	return shown
}

func pageTerms(terms []doccluster.Term) []pageTerm {
	var rows []pageTerm
	for _, t := range terms {
		term := clip(t.Term, termWidth)
		rows = append(rows, pageTerm{term, t.Cluster, short(t.R2), short(t.Score), short(t.Inside), short(t.Outside)})
	}
	return rows
}

func clipTerms(terms []string) []string {
	var clipped []string
	for _, term := range terms {
		clipped = append(clipped, clip(term, termWidth))
	}
	return clipped
}

func (b *pageBuilder) cluster(c doccluster.ClusterSummary, limit budget) pageCluster {
	typical, borderline := b.examples(c, limit.examples)
	shown := pageCluster{
		Name:       clip(c.Name, nameWidth),
		Size:       c.Size,
		Terms:      pageTerms(firstOf(c.Terms, limit.terms)),
		Typical:    typical,
		Borderline: borderline,
		Nearest:    b.nearest(c.ID),
		MoreTerms:  clipTerms(firstOf(termsBeyondName(c), limit.terms)),
		disc:       b.discs[c.ID],
	}
	if isDivided(c) {
		shown.Subtopics = b.subtopics(c, limit)
	} else {
		shown.Documents = b.documents(b.members[c.ID], limit)
	}
	return shown
}

// nearest returns the clusters that are most like one.
func (b *pageBuilder) nearest(cluster int) []pageNeighbour {
	var others []int
	for other := range b.result.K {
		if other != cluster {
			others = append(others, other)
		}
	}
	likeness := func(other int) float64 { return short(b.likeness[cluster][other]) }
	sortByFalling(others, likeness)

	var neighbours []pageNeighbour
	for _, other := range firstOf(others, nearestClusters) {
		neighbours = append(neighbours, pageNeighbour{other, likeness(other)})
	}
	return neighbours
}

// points places a share of a cluster's members.
func (b *pageBuilder) points(cluster int, share float64) []pagePoint {
	members := evenlySpaced(b.members[cluster], share)
	points := make([]pagePoint, len(members))
	for rank, m := range members {
		x, y := b.discs[cluster].place(rank, len(members), b.discs[m.rival], m.lead)
		points[rank] = pagePoint{X: short(x), Y: short(y), Cluster: cluster, Text: b.tooltip(m.row)}
	}
	return points
}

func (b *pageBuilder) tooltip(row int) string {
	const separator = ": "
	text := b.result.Assignments[row].ID + separator + quote(b.result.Corpus, row)
	text = strings.TrimSuffix(text, separator) // A row of a matrix has no text.
	return clip(text, tooltipWidth)
}

// sortByFalling keeps items of equal key in their order.
func sortByFalling[T any](items []T, key func(T) float64) {
	slices.SortStableFunc(items, func(x, y T) int { return cmp.Compare(key(y), key(x)) })
}

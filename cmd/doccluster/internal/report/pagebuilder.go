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
	news     *pageNews // nil but for an update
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
	data := pageData{
		Headline:    headline(r, kind),
		Warnings:    r.Warnings,
		Nouns:       [3]string{row, column, string(kind)},
		Documents:   r.Documents,
		Placed:      r.Documents - unplaced(r),
		WithText:    withText(r),
		Selected:    r.Selected,
		Vocabulary:  pageTerms(firstOf(r.Vocabulary, limit.vocabulary)),
		Histogram:   newHistogram(r),
		Choice:      r.Choice,
		Numbers:     b.numbers,
		Trends:      r.Trends,
		News:        b.news,
		Groups:      newPageGroups(r.Groups, limit),
		Languages:   languagesLine(r),
		Boilerplate: newPageBoilerplate(r, limit),
	}
	if r.Choice != nil {
		data.Verdict = strings.Join(howKWasChosen(r), "\n")
	}
	if unplaced(r) > 0 {
		data.Unplaced = "Left out: " + leftOut(r, kind)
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
		Counts:     furtherCounts(c),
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

// subtopics returns what a reader finds on opening a divided cluster.
func (b *pageBuilder) subtopics(c doccluster.ClusterSummary, limit budget) []pageSubtopic {
	members := map[int][]member{}
	for _, m := range b.members[c.ID] {
		id := b.result.Assignments[m.row].Subtopic
		members[id] = append(members[id], m)
	}

	var shown []pageSubtopic
	for _, s := range c.Subtopics {
		shown = append(shown, pageSubtopic{
			ID:        s.ID,
			Name:      clip(s.Name, nameWidth),
			Size:      s.Size,
			Terms:     clipTerms(firstOf(termTexts(s), limit.terms)),
			Typical:   b.newPicker(s).pick(typicalMembers(s), limit.examples),
			Documents: b.documents(members[s.ID], limit),
		})
	}
	return shown
}

// documents lists members by falling score. If the page has no room for every document,
// they are evenly spaced in that order, so that they stand for the whole.
func (b *pageBuilder) documents(members []member, limit budget) []pageDocument {
	r := b.result
	bestFirst := slices.Clone(members)
	sortByFalling(bestFirst, func(m member) float64 { return r.Assignments[m.row].Score })

	share := float64(limit.documents) / float64(len(r.Assignments))
	var listed []pageDocument
	for _, m := range evenlySpaced(bestFirst, share) {
		id := clipID(r.Assignments[m.row].ID, pageIDWidth)
		opening := clip(quote(r.Corpus, m.row), openingWidth)
		listed = append(listed, pageDocument{id, opening})
	}
	return listed
}

const (
	// histogramBins makes each bar about nine units wide on the page's chart.
	histogramBins = 48
	// The lowest one in this many terms share the first bin, so that a few tiny
	// values do not stretch the axis.
	outlierRatio = 50
	// lowestStart leaves the axis few enough powers of ten to label.
	lowestStart = 1e-7
)

// A histogram counts terms by R², in bins of equal width on a log scale.
type histogram struct {
	Low      int     `json:"low"` // the power of ten at which the bins start; they end at 1
	Cut      float64 `json:"cut"` // the lowest R² that was selected
	Dropped  []int   `json:"dropped"`
	Selected []int   `json:"selected"`
}

// newHistogram returns nil if there is no cut to show.
func newHistogram(r *doccluster.Result) *histogram {
	if r.Selected == 0 {
		return nil
	}
	sorted := slices.Sorted(slices.Values(r.R2))
	firstSelected := len(sorted) - r.Selected
	cut := sorted[firstSelected]
	lowestShown := min(sorted[len(sorted)/outlierRatio], cut)
	low := powerOfTenBelow(max(lowestShown, lowestStart))
	low = min(low, -1) // The axis must have some length.
	return &histogram{
		Low:      low,
		Cut:      cut,
		Dropped:  countByBin(sorted[:firstSelected], low),
		Selected: countByBin(sorted[firstSelected:], low),
	}
}

func powerOfTenBelow(x float64) int {
	return int(math.Floor(math.Log10(x)))
}

func countByBin(values []float64, low int) []int {
	counts := make([]int, histogramBins)
	for _, r2 := range values {
		power := math.Log10(max(r2, tiny))
		along := 1 - power/float64(low) // from 0 to 1
		bin := int(clamp(along*histogramBins, 0, histogramBins-1))
		counts[bin]++
	}
	return counts
}

package report

import (
	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// The most cells that the page gives to each kind of the user's text, other than a document's own, so
// that one long value can neither swell the page nor crowd out its neighbours.
const (
	labelWidth   = 40
	termWidth    = 60
	nameWidth    = 200
	openingWidth = 180
	passageWidth = 300
)

// The most of each kind that a page lists.
const (
	pageTermsEach   = 100
	pageNeighbours  = 3
	pageGroupCount  = 50
	pagePassages    = 200
	pageRisingTerms = 100
	// The table of clusters against labels is whole or absent.
	pageLabelCells = 40_000
)

// pageData has the figures that page/script draws from. They count all the documents, however few the
// page holds. A document is given by its place among those, and a topic by its place in Topics.
type pageData struct {
	Title    string    `json:"title"`
	About    []string  `json:"about"`
	Unplaced string    `json:"unplaced"`
	Warnings []string  `json:"warnings"`
	Nouns    [3]string `json:"nouns"` // row, column, topic
	// Text is "full", "excerpts" or "none". Model is a fingerprint, and empty for a matrix.
	Text          string `json:"text"`
	Model         string `json:"model"`
	HasConfidence bool   `json:"hasConfidence"`
	HasClear      bool   `json:"hasClear"`

	Documents   int                    `json:"documents"`
	WithText    int                    `json:"withText"` // the documents that shares are of
	Selected    int                    `json:"selected"`
	Topics      []pageTopic            `json:"topics"`
	Histogram   *histogram             `json:"histogram"`
	Choice      *scfs.Choice           `json:"choice"`
	Evaluation  *doccluster.Evaluation `json:"evaluation"`
	Trends      *doccluster.Trends     `json:"trends"`
	Groups      *pageGroups            `json:"groups"`
	News        *pageNews              `json:"news"`
	Boilerplate *pageBoilerplate       `json:"boilerplate"`
}

// A pageEntry is what a topic and a subtopic both have.
type pageEntry struct {
	ID      int    `json:"id"`
	Name    string `json:"name"`
	Size    int    `json:"size"`
	Clear   *int   `json:"clear"`
	Typical []int  `json:"typical"`
}

type pageTopic struct {
	pageEntry
	Remarks   string            `json:"remarks"` // the words that follow its counts
	Terms     []doccluster.Term `json:"terms"`
	Nearest   []int             `json:"nearest"`
	Subtopics []pageSubtopic    `json:"subtopics"` // one at least
	disc
}

type pageSubtopic struct {
	pageEntry
	Terms []string `json:"terms"`
}

// data takes the documents that the page holds, both as they were kept and as it has them.
func (b *pageBuilder) data(sample []keptDocument, docs *pageDocuments) pageData {
	r := b.Result
	row, column := nouns(r.Corpus)
	data := pageData{
		Title:         b.title(),
		About:         []string{headline(r, b.Kind)},
		Warnings:      append([]string{}, r.Warnings...),
		Nouns:         [3]string{row, column, "topic"},
		Text:          b.kindOfText(),
		Model:         b.model,
		HasConfidence: r.Assignments[0].Confidence != doccluster.NoConfidence,
		HasClear:      r.Clusters[0].Clear != nil,
		Documents:     r.Documents,
		WithText:      withText(r),
		Selected:      r.Selected,
		Histogram:     newHistogram(r),
		Choice:        r.Choice,
		Evaluation:    pageEvaluation(r),
		Trends:        r.Trends,
		Groups:        newPageGroups(r.Groups),
		News:          newPageNews(b.Update, sample),
	}
	if !b.Texts.Excerpts { // A signature is no part of an opening.
		data.Boilerplate = newPageBoilerplate(r)
	}
	if b.Kind == Groups || !b.hasText() {
		data.Nouns[2] = string(b.Kind)
	}
	if r.Choice != nil {
		data.About = append(data.About, howKWasChosen(r)...)
	}
	if line := languagesLine(r); line != "" {
		data.About = append(data.About, line)
	}
	if unplaced(r) > 0 {
		data.Unplaced = leftOut(r, b.Kind)
	}
	for at := range r.Clusters {
		data.Topics = append(data.Topics, b.topic(at, sample, docs))
	}
	return data
}

func (b *pageBuilder) kindOfText() string {
	switch {
	case !b.hasText():
		return "none"
	case b.Texts.Excerpts:
		return "excerpts"
	}
	return "full"
}

func (b *pageBuilder) topic(at int, sample []keptDocument, docs *pageDocuments) pageTopic {
	c, placed := b.Result.Clusters[at], b.placed.Clusters[at]
	t := pageTopic{
		pageEntry: newPageEntry(c, placed.ExampleRows, sample),
		Terms:     append([]doccluster.Term{}, firstOf(c.Terms, pageTermsEach)...),
		Nearest:   nearest(at, docs.likeness[at]),
		disc:      docs.discs[at],
	}
	for rank, term := range t.Terms {
		t.Terms[rank].Term = clip(term.Term, termWidth)
	}
	beyondClear := c
	beyondClear.Clear = nil
	t.Remarks = furtherCounts(beyondClear)

	examples := map[int][]int{}
	for _, s := range subtopicsOf(placed) {
		examples[s.ID] = s.ExampleRows
	}
	for _, s := range subtopicsOf(c) {
		entry := newPageEntry(s, examples[s.ID], sample)
		t.Subtopics = append(t.Subtopics, pageSubtopic{pageEntry: entry, Terms: clippedTerms(s)})
	}
	return t
}

func newPageEntry(c doccluster.ClusterSummary, typical []int, sample []keptDocument) pageEntry {
	name := clip(c.Name, nameWidth)
	return pageEntry{ID: c.ID, Name: name, Size: c.Size, Clear: c.Clear, Typical: placesOf(typical, sample)}
}

// placesOf returns those of some rows, which must all be in the sample.
func placesOf(rows []int, sample []keptDocument) []int {
	places := []int{}
	for _, row := range rows {
		at, _ := findRow(sample, row)
		places = append(places, at)
	}
	return places
}

func clippedTerms(c doccluster.ClusterSummary) []string {
	const most = 20
	terms := []string{}
	for _, term := range firstOf(c.Terms, most) {
		terms = append(terms, clip(term.Term, termWidth))
	}
	return terms
}

// nearest returns the topics that are most like one, given its likeness to each.
func nearest(topic int, likeness []float64) []int {
	others := []int{}
	for other := range likeness {
		if other != topic {
			others = append(others, other)
		}
	}
	sortByFalling(others, func(other int) float64 { return short(likeness[other]) })
	return firstOf(others, pageNeighbours)
}

func pageEvaluation(r *doccluster.Result) *doccluster.Evaluation {
	if r.Evaluation == nil {
		return nil
	}
	shown := &doccluster.Evaluation{Scores: r.Evaluation.Scores}
	if len(r.Evaluation.Labels)*r.K > pageLabelCells {
		return shown
	}
	shown.Counts = r.Evaluation.Counts
	for _, label := range r.Evaluation.Labels {
		shown.Labels = append(shown.Labels, clip(label, labelWidth))
	}
	return shown
}

// pageBoilerplate lists the commonest of the passages that were left out.
type pageBoilerplate struct {
	Passages []tfidf.Passage `json:"passages"`
	Total    int             `json:"total"`
	Sample   int             `json:"sample"` // the documents that were counted, or 0 for all
}

// newPageBoilerplate returns nil if no passage was left out.
func newPageBoilerplate(r *doccluster.Result) *pageBoilerplate {
	if len(r.Boilerplate) == 0 {
		return nil
	}
	shown := &pageBoilerplate{Total: len(r.Boilerplate), Sample: r.Sample}
	for _, p := range firstOf(r.Boilerplate, pagePassages) {
		p.Text = clip(p.Text, passageWidth)
		shown.Passages = append(shown.Passages, p)
	}
	return shown
}

// pageGroups has the commonest values, commonest first. A row of counts ends with that of all
// the others.
type pageGroups struct {
	doccluster.Groups
	Others int `json:"others"` // the number of values that are not listed
}

func newPageGroups(g *doccluster.Groups) *pageGroups {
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
	listed := firstOf(order, pageGroupCount)

	shown := &pageGroups{Others: len(order) - len(listed)}
	shown.Column = clip(g.Column, labelWidth)
	shown.Values = []string{}
	names := groupNames(g)
	for _, value := range listed {
		shown.Values = append(shown.Values, clip(names[value], nameWidth))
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

// pageNews is what the page of an update says is new.
type pageNews struct {
	Topics []pageNewTopic          `json:"topics"`
	Rising []doccluster.RisingTerm `json:"rising"`
}

type pageNewTopic struct {
	Title   string   `json:"title"`
	Name    string   `json:"name"`
	Size    string   `json:"size"`
	Terms   []string `json:"terms"`
	Typical []int    `json:"typical"`
}

// newPageNews returns nil for a nil update.
func newPageNews(u *doccluster.Update, sample []keptDocument) *pageNews {
	if u == nil {
		return nil
	}
	news := &pageNews{Topics: []pageNewTopic{}, Rising: firstOf(u.Rising, pageRisingTerms)}
	for _, t := range u.NewTopics {
		news.Topics = append(news.Topics, pageNewTopic{
			Title:   newTopicTitle(t),
			Name:    clip(t.Name, nameWidth),
			Size:    newTopicSize(t),
			Terms:   clippedTerms(summaryOfNewTopic(t)),
			Typical: placesOf(t.ExampleRows, sample),
		})
	}
	return news
}

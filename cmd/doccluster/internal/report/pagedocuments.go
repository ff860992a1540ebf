package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/dates"
)

// pageDocuments are what page/script/data.js unpacks. Most lists have an element for each
// document, since like values pack better together. A topic is given by its place in the result.
type pageDocuments struct {
	IDs   []string `json:"ids"`
	Texts []string `json:"texts"`
	// Openings are empty but for a text that opens with headers or boilerplate.
	Openings    []string  `json:"openings"`
	AreCut      []bool    `json:"areCut"`
	Topics      []int     `json:"topics"`
	Subtopics   []int     `json:"subtopics"`
	Rivals      []int     `json:"rivals"`
	Also        [][]int   `json:"also"` // nil unless further topics were sought
	Reasons     []string  `json:"reasons"`
	Confidences []float64 `json:"confidences"`
	Scores      []float64 `json:"scores"`
	// Dates are as they were written. Times are Unix times, to the minute, and nil if there is none.
	Dates   []string  `json:"dates"`
	Times   []*int64  `json:"times"`
	Periods []int     `json:"periods"`
	Groups  []string  `json:"groups"`
	Xs      []float64 `json:"xs"`
	Ys      []float64 `json:"ys"`

	// Forms has, by subtopic, the ways in which its documents write its terms and its topic's.
	Forms map[int][]string `json:"forms"`
	// Vocabulary has each selected term, the topic that it marks best, and its R².
	Vocabulary [][3]any `json:"vocabulary"`

	discs    []disc
	likeness [][]float64
}

// documents returns some of them as the page has them, with their places on the map.
func (b *pageBuilder) documents(sample []keptDocument) (*pageDocuments, error) {
	docs := new(pageDocuments)
	periods := b.periods()
	order := b.Texts.order()
	for _, d := range sample {
		b.addText(docs, d)
		b.addAssignment(docs, b.placed.Assignments[d.row])
		docs.addDate(d.date, order, periods)
		docs.Groups = append(docs.Groups, b.groupOf(d))
	}
	return docs, b.addMap(docs, sample)
}

func (b *pageBuilder) addText(docs *pageDocuments, d keptDocument) {
	opening := ""
	if b.hasText() {
		source := strings.ToValidUTF8(d.text[:min(len(d.text), excerptSourceBytes)], "")
		if line, isCleaned := ownLine(b.Result.Corpus.Vectorizer, source); isCleaned {
			opening = clip(line, openingWidth)
		}
		if b.Texts.Excerpts {
			whole := cmp.Or(opening, oneLine(source))
			d.text, opening = clip(whole, openingWidth), ""
			d.isCut = d.text != oneLine(source)
		}
	}
	docs.IDs = append(docs.IDs, d.id)
	docs.Texts = append(docs.Texts, d.text)
	docs.Openings = append(docs.Openings, opening)
	docs.AreCut = append(docs.AreCut, d.isCut)
}

func (b *pageBuilder) addAssignment(docs *pageDocuments, a doccluster.Assignment) {
	var also []int
	if ids := a.Also.IDs(); ids != nil {
		also = []int{}
		for _, id := range ids {
			also = append(also, b.places[id])
		}
	}
	docs.Topics = append(docs.Topics, b.places[a.Cluster])
	docs.Subtopics = append(docs.Subtopics, a.Subtopic)
	docs.Also = append(docs.Also, also)
	docs.Reasons = append(docs.Reasons, a.Reason)
	docs.Confidences = append(docs.Confidences, thousandths(a.Confidence))
	docs.Scores = append(docs.Scores, thousandths(a.Score))
}

// thousandths rounds down, so that no weak fit becomes a clear one.
func thousandths(x float64) float64 {
	const scale, rounding = 1000, 1e-6
	return math.Floor(x*scale+rounding) / scale
}

// periods are those of a result's trends.
type periods struct {
	unit   dates.Unit
	places map[string]int
}

func (b *pageBuilder) periods() (p periods) {
	if b.Result.Trends == nil {
		return p
	}
	p.unit, _ = dates.UnitNamed(b.Result.Trends.Unit)
	p.places = map[string]int{}
	for at, label := range b.Result.Trends.Periods {
		p.places[label] = at
	}
	return p
}

func (docs *pageDocuments) addDate(cell string, order dates.Order, p periods) {
	const none = -1
	var seconds *int64
	period := none
	if date, isDate := dates.Parse(cell); isDate {
		if at, exists := date.Moment(order); exists {
			seconds = new(at.Unix())
		}
		if place, isCounted := p.places[date.Period(order, p.unit)]; isCounted {
			period = place
		}
	}
	docs.Dates = append(docs.Dates, clip(cell, labelWidth))
	docs.Times = append(docs.Times, seconds)
	docs.Periods = append(docs.Periods, period)
}

// groupOf returns a document's as the charts name it.
func (b *pageBuilder) groupOf(d keptDocument) string {
	if b.Result.Groups == nil {
		return ""
	}
	return clip(cmp.Or(d.group, emptyGroup), nameWidth)
}

// addMap arranges the topics, and places each document in its own.
func (b *pageBuilder) addMap(docs *pageDocuments, sample []keptDocument) error {
	s := newStandings(b.Result.K)
	if err := s.addAll(b.placed, sample, docs.Topics); err != nil {
		return err
	}
	var sizes []int
	for _, c := range b.Result.Clusters {
		sizes = append(sizes, c.Size)
	}
	docs.likeness = s.likeness()
	docs.discs = arrange(sizes, docs.likeness)

	docs.Rivals = slices.Repeat([]int{noCluster}, len(sample))
	docs.Xs = make([]float64, len(sample))
	docs.Ys = make([]float64, len(sample))
	for topic, members := range s.ranked() {
		for rank, m := range members {
			x, y := docs.discs[topic].place(rank, len(members), docs.discs[m.rival], m.lead)
			docs.Rivals[m.document] = m.rival
			docs.Xs[m.document], docs.Ys[m.document] = short(x), short(y)
		}
	}
	return nil
}

func (b *pageBuilder) vocabulary() [][3]any {
	const mostTerms = 30_000
	rows := [][3]any{}
	for _, t := range firstOf(b.Result.Vocabulary, mostTerms) {
		rows = append(rows, [3]any{clip(t.Term, termWidth), b.places[t.Cluster], short(t.R2)})
	}
	return rows
}

// formsOfTerms reads enough of each subtopic's documents to find all but the rarest.
func (b *pageBuilder) formsOfTerms(sample []keptDocument) map[int][]string {
	const bytesEach, mostTerms = 256 << 10, 20
	forms := map[int][]string{}
	if !b.hasText() {
		return forms
	}
	texts := map[int][]string{}
	bytes := map[int]int{}
	for _, d := range sample {
		if subtopic := b.placed.Assignments[d.row].Subtopic; bytes[subtopic] < bytesEach {
			text := d.text[:min(len(d.text), bytesEach)]
			texts[subtopic] = append(texts[subtopic], text)
			bytes[subtopic] += len(text)
		}
	}
	finder := newFormFinder(b.Result)
	for _, c := range b.Result.Clusters {
		for _, s := range subtopicsOf(c) {
			terms := slices.Concat(firstOf(c.Terms, mostTerms), firstOf(s.Terms, mostTerms))
			forms[s.ID] = finder.formsIn(texts[s.ID], terms)
		}
	}
	return forms
}

// subtopicsOf returns one at least, as the assignments number them.
func subtopicsOf(c doccluster.ClusterSummary) []doccluster.ClusterSummary {
	if c.Subtopics == nil {
		return []doccluster.ClusterSummary{c}
	}
	return c.Subtopics
}

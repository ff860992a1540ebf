//go:build unix

package main

import (
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

const (
	// A batch has usualDocuments on the model's subjects, and unseenDocuments on one that it lacks.
	usualDocuments  = 540
	unseenDocuments = 60
	// That is found if the new topics hold leastRecall of its documents, and leastPurity of theirs
	// are of it.
	leastRecall = 0.5
	leastPurity = 0.6
)

// newSubjects leaves a class out of a fit, and sees whether updates find it.
func newSubjects(all []*corpus) {
	markdown.Table("New subjects, as shares of the runs", "Corpus",
		"Found in one batch", "Found over ten", "Recall", "Purity", "Found where there is none", "Rising terms there")
	var rows [][]float64
	for _, c := range slices.Concat(all, loadOptional(*moreFolder, "MORE")) {
		if !slices.Contains(withUnseen, c.name) {
			continue
		}
		var byClass [][]float64
		for at, class := range c.classesToLeaveOut() {
			byClass = append(byClass, c.subjectRow(class, seeds[at]))
		}
		rows = append(rows, columnMeans(byClass))
		scoreRow(c.name, columnMeans(byClass))
	}
	if rows != nil {
		scoreRow("mean", columnMeans(rows))
	}
	trickle(all)
	manyUpdates(all)
}

// classesToLeaveOut draws one for each seed.
func (c *corpus) classesToLeaveOut() []string {
	sizes := map[string]int{}
	for _, label := range c.labels {
		sizes[label]++
	}
	isSmall := func(class string) bool { return sizes[class] < unseenDocuments }
	classes := slices.DeleteFunc(slices.Sorted(maps.Keys(sizes)), isSmall)
	classes = permuted(classes, rand.New(rand.NewPCG(0, 1)).Perm(len(classes)))
	return classes[:len(seeds)]
}

// apart returns the documents of the other classes and those of one, in the order of a seed.
func (c *corpus) apart(class string, seed uint64) (usual, unseen []int) {
	for _, doc := range c.randomOrder(seed) {
		if c.labels[doc] == class {
			unseen = append(unseen, doc)
		} else {
			usual = append(usual, doc)
		}
	}
	return usual, unseen
}

func (c *corpus) subjectRow(class string, seed uint64) []float64 {
	usual, unseen := c.apart(class, seed)
	earlier := permuted(c.texts, usual[usualDocuments:])
	first := must(doccluster.Cluster(ctx, earlier, doccluster.Options{Seed: seed})).Model
	usual = usual[:usualDocuments]
	batch := slices.Concat(usual, unseen[:unseenDocuments])
	batch = permuted(batch, rand.New(rand.NewPCG(seed, 2)).Perm(len(batch)))

	grow := doccluster.Options{Grow: true}
	stepwise := first
	for part := range slices.Chunk(batch, len(batch)/smallUpdates) {
		stepwise = update(stepwise, permuted(c.texts, part), grow).Model
	}
	recall, purity := c.caught(class, batch, first, update(first, permuted(c.texts, batch), grow).Model)
	laterRecall, laterPurity := c.caught(class, batch, first, stepwise)
	nothingNew := update(first, permuted(c.texts, usual), grow)
	return []float64{
		oneIf(recall >= leastRecall && purity >= leastPurity),
		oneIf(laterRecall >= leastRecall && laterPurity >= leastPurity),
		recall,
		purity,
		oneIf(len(nothingNew.NewTopics) > 0),
		float64(len(nothingNew.Rising)),
	}
}

// caught returns the share of a class's documents in a batch that are in the topics which a model has
// grown, and their share of all that are.
func (c *corpus) caught(class string, batch []int, first, grown *doccluster.Model) (recall, purity float64) {
	var inside, right float64
	for at, a := range must(grown.Assign(ctx, permuted(c.texts, batch))) {
		if a.Cluster >= len(first.Names()) {
			inside++
			right += oneIf(c.labels[batch[at]] == class)
		}
	}
	return right / unseenDocuments, right / max(inside, 1)
}

// trickle gives a model of the BBC's other news its sport, a few articles at a time.
func trickle(all []*corpus) {
	const class, articles, perBatch = "sport", 400, 8
	at := slices.IndexFunc(all, func(c *corpus) bool { return c.name == "bbc" })
	if at < 0 {
		return
	}
	c := all[at]
	markdown.Table("400 articles on sport, in batches of eight", "Seed", "With --grow", "First reported in batch",
		"New topics", "Articles in the largest", "Least share of its terms that an old topic keeps")
	for _, seed := range seeds {
		usual, unseen := c.apart(class, seed)
		first := must(doccluster.Cluster(ctx, permuted(c.texts, usual), doccluster.Options{Seed: seed})).Model
		for _, grow := range []bool{true, false} {
			m, batches, reported := first, 0, 0
			var found []doccluster.NewTopic
			for part := range slices.Chunk(unseen[:articles], perBatch) {
				u := update(m, permuted(c.texts, part), doccluster.Options{Grow: grow})
				m, found = u.Model, u.NewTopics
				batches++
				if reported == 0 && len(found) > 0 {
					reported = batches
				}
			}
			sizes := newSizes(first, m, found)
			markdown.Row(whole(int(seed)), strconv.FormatBool(grow), whole(reported),
				whole(len(sizes)), whole(slices.Max(append(sizes, 0))), percent(termsKept(first, m)))
		}
	}
}

// newSizes returns those of the topics that a model has grown, and of the subjects that it has not.
func newSizes(first, last *doccluster.Model, found []doccluster.NewTopic) (sizes []int) {
	for _, grown := range last.Clusters()[len(first.Clusters()):] {
		sizes = append(sizes, grown.Size)
	}
	for _, subject := range found {
		if subject.ID == nil {
			sizes = append(sizes, subject.Size)
		}
	}
	return sizes
}

// termsKept returns the least share of a topic's terms that it still has in a later model.
func termsKept(first, last *doccluster.Model) float64 {
	least := 1.0
	for at, was := range first.Clusters() {
		kept := 0.0
		for _, term := range was.Terms {
			isIt := func(t doccluster.Term) bool { return t.Term == term.Term }
			kept += oneIf(slices.ContainsFunc(last.Clusters()[at].Terms, isIt))
		}
		least = min(least, kept/float64(len(was.Terms)))
	}
	return least
}

// manyUpdates shows that neither a model's size nor an update's time follows all that has come before.
func manyUpdates(all []*corpus) {
	const updates, timed = 200, 20
	markdown.Table("200 updates of a model of 1,000 documents, with --grow", "Corpus", "Documents in each",
		"Topics", "Size over the first", "Time of the last twenty over the first twenty")
	for _, c := range all {
		if len(c.texts) < leastUpdated {
			continue
		}
		texts := permuted(c.texts, c.randomOrder(1))
		first := must(doccluster.Cluster(ctx, texts[:firstDocuments], doccluster.Options{})).Model
		perBatch := (len(texts) - firstDocuments) / updates
		m := first
		var seconds []float64
		for part := range slices.Chunk(texts[firstDocuments:][:updates*perBatch], perBatch) {
			start := time.Now()
			m = update(m, part, doccluster.Options{Grow: true}).Model
			seconds = append(seconds, time.Since(start).Seconds())
		}
		topics := whole(len(first.Clusters())) + " → " + whole(len(m.Clusters()))
		growth := float64(must(m.WriteTo(io.Discard))) / float64(must(first.WriteTo(io.Discard)))
		slowing := floats.Sum(seconds[updates-timed:]) / floats.Sum(seconds[:timed])
		markdown.Row(c.name, whole(perBatch), topics, fixed(growth, 2), fixed(slowing, 2))
	}
}

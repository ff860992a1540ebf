package boilerplate

import (
	"slices"

	"github.com/doccluster/doccluster/internal/cohesion"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A passage is in one of every oneIn distinct documents, and in leastDocuments. What
// is rarer cannot make a cluster, and is often a reply that quotes its topic.
const (
	oneIn          = 400
	leastDocuments = 5
)

// documentsPerTask is enough work to be worth another thread's while.
const documentsPerTask = 32

// A Document is one of a random sample of the corpus.
type Document struct {
	Words []Word
	// IDs numbers each word from 0, the same word alike in all documents.
	IDs []uint32
	// Copies counts the documents of the corpus that are the same.
	Copies int
}

// An Example shows a passage: it is Words[Start:End] of the document at that place
// in the sample.
type Example struct{ Document, Start, End int }

// A learner is one call of Learn.
type learner struct {
	docs        []Document // those that differ in more than their numbers
	places      []int      // of docs in the sample
	telling     []bool     // by id
	saysNothing func(ids []uint32) bool
	least       int   // documents that a passage is in
	common      int   // documents that a common one is in
	uses        []int // by id

	frequencies *frequencies
	closings    closings
	candidates  []*candidate // in the order that their keys were met
	candidateOf map[Key]*candidate
	inStretches []int // by id: the documents that have the word in a stretch

	meter     *cohesion.Meter // of the words outside all stretches
	contrasts map[Key]float64
}

// A Vocabulary is what is known of a sample's words beforehand.
type Vocabulary struct {
	// Telling says, by id, whether a word could be a term.
	Telling []bool
	// SaysNothing reports whether some words are a placeholder for missing text.
	SaysNothing func(ids []uint32) bool
}

// Learn finds the boilerplate of a sample, and an example of each passage.
//
// It counts the keys, finds the documents in which each is part of a likely passage,
// and then judges the key by those documents.
func Learn(team *parallel.Team, sample []Document, known Vocabulary) (Rules, []Example) {
	telling := known.Telling
	l := learner{
		telling:     telling,
		saysNothing: known.SaysNothing,
		candidateOf: map[Key]*candidate{},
		inStretches: make([]int, len(telling)),
		contrasts:   map[Key]float64{},
	}
	l.docs, l.places = distinct(sample)
	l.least = max(leastDocuments, len(l.docs)/oneIn)
	l.common = max(commonDocuments, len(l.docs)/commonOneIn)
	l.uses = countUses(l.docs, len(telling))
	team.Do(
		func() { l.frequencies = countKeys(team, l.docs, l.least) },
		func() { l.closings = l.countClosings() },
	)

	splits := make([]splitDocument, len(l.docs))
	eachDocument(team, l.docs, func(i int) { splits[i] = l.split(l.docs[i]) })
	for i, r := range splits {
		l.countSupport(i, r)
	}
	supported := slices.DeleteFunc(l.candidates, func(cand *candidate) bool { return !l.hasSupport(cand) })
	if len(supported) == 0 {
		return Rules{}, nil
	}
	names := l.namesBeside(splits)
	l.meter = l.newMeter(splits, names)
	accepted := slices.DeleteFunc(supported, l.isTopic)
	if len(accepted) == 0 {
		return Rules{}, nil
	}
	rules, examples := l.passages(accepted)
	rules.Names = l.nonTopicalNames(names)
	rules.Topical = l.topicalNames(team, rules)
	return rules, examples
}

// eachDocument calls f with the place of each, in parallel.
func eachDocument(team *parallel.Team, docs []Document, f func(i int)) {
	team.Ranges(len(docs), documentsPerTask, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			f(i)
		}
	})
}

func countUses(docs []Document, words int) []int {
	uses := make([]int, words)
	for _, doc := range docs {
		for _, id := range doc.IDs {
			uses[id]++
		}
	}
	return uses
}

// newMeter leaves the names out, since they would make a passage's documents seem alike.
func (l *learner) newMeter(splits []splitDocument, names map[uint32][]int32) *cohesion.Meter {
	own := make([][]uint32, len(splits))
	for i, r := range splits {
		own[i] = r.own
		if len(names) > 0 {
			own[i] = slices.DeleteFunc(r.own, func(id uint32) bool { return names[id] != nil })
		}
	}
	return cohesion.New(own, len(l.telling))
}

// distinct keeps the first of each set of documents that differ only in numbers.
func distinct(sample []Document) (docs []Document, places []int) {
	first := make(map[Key]int, len(sample))
	docs = make([]Document, 0, len(sample))
	for place, doc := range sample {
		k, _ := segmentKeys(doc.Words)
		if at, seen := first[k]; seen {
			docs[at].Copies += doc.Copies
			continue
		}
		first[k] = len(docs)
		docs = append(docs, doc)
		places = append(places, place)
	}
	return docs, places
}

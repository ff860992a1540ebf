package boilerplate

import (
	"cmp"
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

// documentsPerTask is enough reading to be worth another thread's while.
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
	least       int // documents that a passage is in

	frequencies *frequencies
	ballots     []*ballot // in the order that their keys were met
	ballotOf    map[Key]*ballot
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
// It counts the keys, lets each document vote for those that make up a likely
// passage in it, and then judges each key by its voters.
func Learn(team *parallel.Team, sample []Document, known Vocabulary) (Rules, []Example) {
	telling := known.Telling
	l := learner{
		telling:     telling,
		saysNothing: known.SaysNothing,
		ballotOf:    map[Key]*ballot{},
		inStretches: make([]int, len(telling)),
		contrasts:   map[Key]float64{},
	}
	l.docs, l.places = distinct(sample)
	l.least = max(leastDocuments, len(l.docs)/oneIn)
	l.frequencies = countKeys(l.docs, l.least)

	readings := make([]reading, len(l.docs))
	team.Ranges(len(l.docs), documentsPerTask, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			readings[i] = l.read(l.docs[i])
		}
	})
	ownWords := make([][]uint32, len(l.docs))
	for i, r := range readings {
		l.poll(i, r)
		ownWords[i] = r.own
	}
	candidates := slices.DeleteFunc(l.ballots, func(b *ballot) bool { return !l.hasQuorum(b) })
	if len(candidates) == 0 {
		return Rules{}, nil
	}
	l.meter = cohesion.New(ownWords, len(telling))
	accepted := slices.DeleteFunc(candidates, l.isTopic)
	if len(accepted) == 0 {
		return Rules{}, nil
	}
	rules, examples := l.passages(accepted)
	rules.Topical = l.topicalNames(rules)
	return rules, examples
}

// distinct keeps the first of each set of documents that differ only in numbers.
func distinct(sample []Document) (docs []Document, places []int) {
	first := map[Key]int{}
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

// passages groups the keys by the stretches that they were first seen in, the
// commonest first. A stretch that is mostly an earlier passage is a variant of it.
func (l *learner) passages(accepted []*ballot) (rules Rules, examples []Example) {
	slices.SortStableFunc(accepted, func(a, b *ballot) int { return cmp.Compare(b.votes, a.votes) })
	waiting := map[Key]bool{}
	for _, b := range accepted {
		waiting[b.key] = true
	}
	passageOf := map[Key]int{}
	for _, b := range accepted {
		if !waiting[b.key] {
			continue
		}
		var fresh []Key
		number, known := 0, 0
		for _, k := range b.example.keys {
			if earlier, ok := passageOf[k]; ok {
				number = earlier
				known++
			} else if waiting[k] {
				delete(waiting, k)
				fresh = append(fresh, k)
			}
		}
		if known < len(fresh) {
			number = len(examples)
			example := Example{Document: l.places[b.voters[0]], Start: b.example.start, End: b.example.end}
			examples = append(examples, example)
			rules.Passages = append(rules.Passages, nil)
		}
		for _, k := range fresh {
			passageOf[k] = number
		}
		rules.Passages[number] = append(rules.Passages[number], fresh...)
	}
	return rules, examples
}

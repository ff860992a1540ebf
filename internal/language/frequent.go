package language

import (
	"math/bits"
	"slices"

	"github.com/doccluster/doccluster/internal/cohesion"
	"github.com/doccluster/doccluster/internal/words"
)

const (
	// With fewer than leastSampleWords, the frequent words are as likely the topics'.
	leastSampleWords = 2000
	// A word is frequent if it is one in every frequentOneIn words, and is in
	// frequentDocuments. Unlike a share of the documents, this does not depend on
	// their length.
	frequentOneIn     = 1000
	frequentDocuments = 10
	// Two words are rivals if chance would put them together in rivalDocuments, and they
	// meet in under one of every rivalOneIn of those.
	rivalDocuments = 4
	rivalOneIn     = 5
	// The documents of a word that has no topic are at most this many times as alike as
	// any two. Short words are seldom anything else, so they get more room.
	longLift  = 1.4
	shortLift = 2
)

// A frequentWord is a candidate for the stop list.
type frequentWord struct {
	id    uint32
	docs  []int32
	marks []uint64 // a bit for each of docs
}

// FunctionWords returns the words that a sample shows to carry no topic. They are
// frequent, they turn up beside every other frequent word, and the
// documents that have them are no more alike than others.
func FunctionWords(sample Sample, cutter *Cutter) []string {
	frequent := sample.frequentWords()
	if len(frequent) == 0 {
		return nil
	}
	isShort := func(id uint32) bool { return letters(sample.Words[id]) < cutter.Letters }
	ignored := make([]bool, len(sample.Words))
	for _, w := range frequent {
		ignored[w.id] = isShort(w.id)
	}
	meter, stemOf := sample.meter(cutter, ignored)

	var found []string
	for _, w := range frequent {
		word := sample.Words[w.id]
		if kind := words.KindOf(word); kind == words.Symbol || kind == words.Number {
			continue
		}
		isRival := func(other frequentWord) bool { return w.avoids(other, len(sample.Docs)) }
		if slices.ContainsFunc(frequent, isRival) {
			continue
		}
		limit := longLift
		if isShort(w.id) {
			limit = shortLift
		}
		if meter.HasWords(w.docs) && meter.Lift(w.docs, stemOf[w.id]) < limit {
			found = append(found, word)
		}
	}
	slices.Sort(found)
	return found
}

func (s Sample) frequentWords() []frequentWord {
	counts := s.counts()
	total := s.Len()
	if total < leastSampleWords {
		return nil
	}
	having := make([][]int32, len(s.Words))
	for i, doc := range s.Docs {
		for _, id := range doc {
			docs := having[id]
			if frequentOneIn*counts[id] >= total && (len(docs) == 0 || docs[len(docs)-1] != int32(i)) {
				having[id] = append(docs, int32(i))
			}
		}
	}
	var frequent []frequentWord
	for id, docs := range having {
		if len(docs) < frequentDocuments {
			continue
		}
		marks := make([]uint64, len(s.Docs)/64+1)
		for _, i := range docs {
			marks[i/64] |= 1 << (i % 64)
		}
		frequent = append(frequent, frequentWord{id: uint32(id), docs: docs, marks: marks})
	}
	return frequent
}

// avoids reports whether two words meet far less often than chance would have it, as
// the names of two topics do.
func (w frequentWord) avoids(other frequentWord, documents int) bool {
	expected := len(w.docs) * len(other.docs) / documents
	if expected < rivalDocuments {
		return false
	}
	together := 0
	for at, marks := range w.marks {
		together += bits.OnesCount64(marks & other.marks[at])
	}
	return rivalOneIn*together < expected
}

// meter compares the documents by stems, which short ones are likelier to share.
func (s Sample) meter(cutter *Cutter, ignored []bool) (meter *cohesion.Meter, stemOf []uint32) {
	numbers := map[string]uint32{} // from 1
	stemOf = make([]uint32, len(s.Words))
	docs := make([][]uint32, len(s.Docs))
	for i, doc := range s.Docs {
		for _, id := range doc {
			if ignored[id] {
				continue
			}
			if stemOf[id] == 0 {
				stem := cutter.Stem(s.Words[id])
				if numbers[stem] == 0 {
					numbers[stem] = uint32(len(numbers) + 1)
				}
				stemOf[id] = numbers[stem]
			}
			docs[i] = append(docs[i], stemOf[id])
		}
	}
	return cohesion.New(docs, len(numbers)+1), stemOf
}

// Package boilerplate finds the passages that recur across documents whatever
// their topic: signatures, disclaimers, the headings of a form.
//
// A document is cut into segments, which are its lines and sentences. A segment has
// three kinds of key, each a hash: its exact words; its skeleton, in which names
// may vary; and its shingles, which are its runs of four words. Numbers may vary in
// all three. A document's last words have a fourth kind (closing.go).
//
// [Learn] (learn.go) picks the keys that make boilerplate:
//
//  1. Count the documents that have each key (frequent.go).
//  2. In each document, find the stretches of words whose keys are frequent (stretch.go).
//  3. Keep a key if it is in a likely passage in enough documents, and those documents do not share
//     a topic (candidates.go).
//  4. Group the keys into passages (passages.go), and sort the names in and beside them into those
//     that go with a topic and those that do not (names.go).
//
// A [Filter] (filter.go) finds those keys again in any document, so it holds no text.
package boilerplate

import (
	"hash/fnv"
	"iter"
	"slices"

	"github.com/doccluster/doccluster/internal/words"
)

// A Word is one word of a document, as this package needs it.
type Word struct {
	Hash uint32 // from [Hash]
	Mark words.Mark
}

const (
	// anyNumber is the hash of every word that has a digit, and anyName stands in a
	// skeleton for a run of names and numbers.
	anyNumber = 1
	anyName   = 2

	// shingleWords is the shortest passage that is found inside a sentence.
	shingleWords = 4
	// leastFixed words make a skeleton or a shingle. With fewer, it would match anything.
	leastFixed = 2
	// greetingWords is the length of "Thanks, Anna van Dam", which has only one.
	greetingWords = 4
)

// Hash returns the hash of a folded word. Saved models depend on it.
func Hash(word []byte) uint32 {
	for _, c := range word {
		if '0' <= c && c <= '9' {
			return anyNumber
		}
	}
	h := fnv.New32a()
	h.Write(word)
	return max(h.Sum32(), anyName+1)
}

// varies reports whether w may be a name or a number that is filled in each time.
func (w Word) varies() bool { return w.Hash == anyNumber || w.Mark.Has(words.Capital) }

func allVary(run []Word) bool {
	return !slices.ContainsFunc(run, func(w Word) bool { return !w.varies() })
}

// A span is the words of a document from start up to end.
type span struct{ start, end int }

func (s span) len() int { return s.end - s.start }

// segments yields the lines and sentences of doc.
func segments(doc []Word) iter.Seq[span] {
	return func(yield func(span) bool) {
		start := 0
		for end := 1; end <= len(doc); end++ {
			if end < len(doc) && !doc[end].Mark.StartsSegment() {
				continue
			}
			if !yield(span{start: start, end: end}) {
				return
			}
			start = end
		}
	}
}

// A Key is a hash of some words. No key is 0.
type Key uint64

// The kinds of key start from different values, so that they never agree.
const (
	exactSeed Key = iota + 1
	skeletonSeed
	shingleSeed
	closingSeed
)

// then returns the key of the same words and one more.
func (k Key) then(hash uint32) Key {
	const golden = 0x9e3779b97f4a7c15
	k = (k<<7 | k>>57) ^ Key(hash)
	return k * golden
}

// segmentKeys returns the exact key of a segment, and its skeleton or 0. The first
// word has a capital whatever it is, so it counts as fixed.
func segmentKeys(segment []Word) (exact, skeleton Key) {
	exact, skeleton = exactSeed, skeletonSeed
	fixed := 0
	inName := false
	for at, w := range segment {
		exact = exact.then(w.Hash)
		isName := w.Hash == anyNumber || at > 0 && w.Mark.Has(words.Capital)
		switch {
		case !isName:
			skeleton = skeleton.then(w.Hash)
			fixed++
		case !inName:
			skeleton = skeleton.then(anyName)
		}
		inName = isName
	}
	mayGreet := fixed == 1 && len(segment) <= greetingWords
	if fixed < leastFixed && !mayGreet || fixed == len(segment) {
		return exact, 0
	}
	return exact, skeleton
}

// shingleKey returns the key of the first four words. Its products do not wait for
// each other, which makes it the cheapest kind to take at every word.
func shingleKey(run []Word) Key {
	const a, b, c, d = 0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb
	run = run[:shingleWords]
	return shingleSeed + a*Key(run[0].Hash) + b*Key(run[1].Hash) + c*Key(run[2].Hash) + d*Key(run[3].Hash)
}

// slot returns a number of the given bits that depends on all of k.
func (k Key) slot(bits int) int { return int(k >> (64 - bits)) }

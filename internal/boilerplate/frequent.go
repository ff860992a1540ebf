package boilerplate

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/parallel"
)

// keysOf returns every key of doc.
func keysOf(doc []Word) []Key {
	keys := make([]Key, 0, len(doc))
	for s := range segments(doc) {
		segment := doc[s.start:s.end]
		exact, skeleton := segmentKeys(segment)
		keys = append(keys, exact)
		if skeleton != 0 {
			keys = append(keys, skeleton)
		}
		for at := 0; at+shingleWords <= len(segment); at++ {
			keys = append(keys, shingleKey(segment[at:]))
		}
	}
	return keys
}

// frequencies knows in how many documents each frequent key is.
type frequencies struct {
	least   int
	bits    int
	atMost  []uint8 // by slot: a bound on the count of every key that has that slot
	counted map[Key]*frequency
}

type frequency struct {
	documents int
	last      int // the last of them, from 1
}

// countKeys finds the keys that are in least documents or more. Nearly all keys
// occur once, so a first pass of bare counters keeps them out of the map.
func countKeys(team *parallel.Team, docs []Document, least int) *frequencies {
	const leastBits, mostBits = 10, 21
	total := 0
	for _, doc := range docs {
		total += len(doc.Words)
	}
	bits := min(max(int(math.Log2(float64(total+1)))+1, leastBits), mostBits)
	f := &frequencies{least: least, bits: bits, atMost: make([]uint8, 1<<bits), counted: map[Key]*frequency{}}
	keys := make([][]Key, len(docs))
	eachDocument(team, docs, func(i int) { keys[i] = keysOf(docs[i].Words) })
	for _, own := range keys {
		for _, k := range own {
			if bound := &f.atMost[k.slot(bits)]; *bound < math.MaxUint8 {
				*bound++
			}
		}
	}
	isRare := func(k Key) bool { return !f.mayBeFrequent(k) }
	eachDocument(team, docs, func(i int) { keys[i] = slices.DeleteFunc(keys[i], isRare) })
	for i, own := range keys {
		for _, k := range own {
			f.add(k, i+1)
		}
	}
	return f
}

func (f *frequencies) mayBeFrequent(k Key) bool {
	return int(f.atMost[k.slot(f.bits)]) >= min(f.least, math.MaxUint8)
}

func (f *frequencies) add(k Key, document int) {
	entry := f.counted[k]
	if entry == nil {
		entry = new(frequency)
		f.counted[k] = entry
	}
	if entry.last != document {
		entry.last = document
		entry.documents++
	}
}

// of returns the number of documents that have k, or 0 if they are too few.
func (f *frequencies) of(k Key) int {
	if k == 0 || !f.mayBeFrequent(k) {
		return 0
	}
	if entry := f.counted[k]; entry != nil && entry.documents >= f.least {
		return entry.documents
	}
	return 0
}

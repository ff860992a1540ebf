package boilerplate

import "math"

// eachKey calls f with every key of doc.
func eachKey(doc []Word, f func(Key)) {
	for s := range segments(doc) {
		segment := doc[s.start:s.end]
		exact, skeleton := segmentKeys(segment)
		f(exact)
		if skeleton != 0 {
			f(skeleton)
		}
		for at := 0; at+shingleWords <= len(segment); at++ {
			f(shingleKey(segment[at:]))
		}
	}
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
func countKeys(docs []Document, least int) *frequencies {
	const leastBits, mostBits = 10, 21
	total := 0
	for _, doc := range docs {
		total += len(doc.Words)
	}
	bits := min(max(int(math.Log2(float64(total+1)))+1, leastBits), mostBits)
	f := &frequencies{least: least, bits: bits, atMost: make([]uint8, 1<<bits), counted: map[Key]*frequency{}}
	for _, doc := range docs {
		eachKey(doc.Words, func(k Key) {
			if bound := &f.atMost[k.slot(bits)]; *bound < math.MaxUint8 {
				*bound++
			}
		})
	}
	for i, doc := range docs {
		eachKey(doc.Words, func(k Key) {
			if f.mayBeFrequent(k) {
				f.add(k, i+1)
			}
		})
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

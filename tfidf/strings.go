package tfidf

import (
	"math/bits"
	"slices"
)

// A stringList packs strings end to end. With no pointer to each, a vocabulary
// costs the collector nothing and the allocator little.
type stringList struct {
	bytes []byte
	ends  []uint32
}

func (l *stringList) add(s []byte) {
	l.bytes = append(l.bytes, s...)
	l.ends = append(l.ends, uint32(len(l.bytes)))
}

func (l *stringList) len() int { return len(l.ends) }

// at returns string i, which later additions leave as it is.
func (l *stringList) at(i int) []byte {
	if i == 0 {
		return l.bytes[:l.ends[0]]
	}
	return l.bytes[l.ends[i-1]:l.ends[i]]
}

// pick returns copies of some of the strings, which share one allocation.
func (l *stringList) pick(numbers []uint32) []string {
	var joined []byte
	for _, i := range numbers {
		joined = append(joined, l.at(int(i))...)
	}
	rest := string(joined)
	picked := make([]string, len(numbers))
	for at, i := range numbers {
		size := len(l.at(int(i)))
		picked[at], rest = rest[:size], rest[size:]
	}
	return picked
}

const (
	firstSetSlots = 1024
	// growth is the factor by which a hash table grows. A large one means few rehashes.
	growth = 4
)

// A stringSet numbers distinct strings from 0, as they are added.
type stringSet struct {
	stringList
	slots []setSlot // open addressing, at most half full; the length is a power of 2
}

type setSlot struct {
	hash uint32
	end  uint32 // the string's number plus 1, or 0 if the slot is free
}

// find returns the number of s, or -1.
func (t *stringSet) find(s []byte, hash uint32) int {
	if len(t.slots) == 0 {
		return -1
	}
	for at := t.wrap(hash); t.slots[at].end != 0; at = t.wrap(at + 1) {
		number := int(t.slots[at].end) - 1
		if t.slots[at].hash == hash && string(t.at(number)) == string(s) {
			return number
		}
	}
	return -1
}

// insert adds a string that is not in the set, and returns its number.
func (t *stringSet) insert(s []byte, hash uint32) int {
	if 2*t.len() >= len(t.slots) {
		t.reserve(max(growth*t.len(), 1))
	}
	t.add(s)
	t.place(setSlot{hash: hash, end: uint32(t.len())})
	return t.len() - 1
}

// reserve makes room for so many strings in all.
func (t *stringSet) reserve(count int) {
	if 2*count <= len(t.slots) {
		return
	}
	old := t.slots
	t.slots = make([]setSlot, max(firstSetSlots, 1<<bits.Len(uint(2*count-1))))
	t.ends = slices.Grow(t.ends, count-t.len())
	for _, slot := range old {
		if slot.end != 0 {
			t.place(slot)
		}
	}
}

func (t *stringSet) place(slot setSlot) {
	at := t.wrap(slot.hash)
	for t.slots[at].end != 0 {
		at = t.wrap(at + 1)
	}
	t.slots[at] = slot
}

func (t *stringSet) wrap(at uint32) uint32 { return at & uint32(len(t.slots)-1) }

package tfidf

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/words"
)

// A key is a word of up to 16 bytes, padded with zeros. The key of a longer word
// ends in a byte that no UTF-8 holds.
type key struct{ lo, hi uint64 }

const (
	keyBytes = words.Slack
	longKind = 0xfe << 56
)

// masks[n] keeps the first n bytes of a key.
var masks = func() (masks [keyBytes + 1]key) {
	var kept [keyBytes]byte
	for n := range kept {
		kept[n] = 0xff
		masks[n+1] = loadKey(&kept)
	}
	return masks
}()

func loadKey(bytes *[keyBytes]byte) key {
	return key{lo: binary.LittleEndian.Uint64(bytes[:8]), hi: binary.LittleEndian.Uint64(bytes[8:])}
}

// shortKey returns the key of the first size bytes of text, which has a key's worth.
func shortKey(text []byte, size int) key {
	k := loadKey((*[keyBytes]byte)(text))
	return key{lo: k.lo & masks[size].lo, hi: k.hi & masks[size].hi}
}

// difference is zero if the keys are equal.
func (k key) difference(other key) uint64 { return (k.lo ^ other.lo) | (k.hi ^ other.hi) }

const (
	firstTableSlots = 1 << 14
	// slotsPerWord keeps the table so empty that most words are in their home slot.
	slotsPerWord = 3
)

// A wordTable numbers distinct words from 1, in order of appearance, so that the
// common ones share cache lines. A look-up takes no allocation. Which thread meets a
// word first varies from run to run, so nothing that leaves the package may depend
// on these numbers.
type wordTable struct {
	slots []uint32 // open addressing: a word's number, or 0 if free
	keys  []key    // by number
	texts stringList
	long  map[string]uint32 // numbers the words that do not fit in a key
	salt  key
}

func newWordTable() *wordTable {
	t := &wordTable{
		slots: make([]uint32, firstTableSlots),
		keys:  make([]key, 1, firstTableSlots/slotsPerWord+1),
		long:  map[string]uint32{},
		salt:  key{lo: rand.Uint64(), hi: rand.Uint64()},
	}
	t.texts.add(nil)
	return t
}

// len returns one more than the highest number.
func (t *wordTable) len() int { return len(t.keys) }

// size is like len, but counts a long word as several.
func (t *wordTable) size() int { return max(t.len(), len(t.texts.bytes)/keyBytes) }

func (t *wordTable) text(word uint32) []byte { return t.texts.at(int(word)) }

func (t *wordTable) longKey(text []byte) key {
	n, ok := t.long[string(text)]
	if !ok {
		n = uint32(len(t.long))
		t.long[string(text)] = n
	}
	return key{lo: uint64(n), hi: longKind}
}

// home returns the slot at which the search for k starts.
func (t *wordTable) home(k key) int {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴/φ spreads every bit of a factor upwards
	hi, lo := bits.Mul64(k.lo^t.salt.lo, k.hi^t.salt.hi)
	spread := (hi ^ lo) * golden
	return t.wrap(int(spread >> 33))
}

func (t *wordTable) wrap(slot int) int { return slot & (len(t.slots) - 1) }

// probe returns k's number, or 0 and the slot where it belongs.
func (t *wordTable) probe(k key) (word uint32, slot int) {
	slot = t.home(k)
	for {
		word = t.slots[slot]
		if word == 0 || t.keys[word] == k {
			return word, slot
		}
		slot = t.wrap(slot + 1)
	}
}

// find returns the number of a word, or 0.
func (t *wordTable) find(text string) uint32 {
	var k key
	if len(text) <= keyBytes {
		var padded [keyBytes]byte
		copy(padded[:], text)
		k = loadKey(&padded)
	} else if n, isKnown := t.long[text]; isKnown {
		k = key{lo: uint64(n), hi: longKind}
	} else {
		return 0
	}
	word, _ := t.probe(k)
	return word
}

// number returns the number of a word, which it adds if it is new.
func (t *wordTable) number(k key, text []byte) uint32 {
	word, slot := t.probe(k)
	if word != 0 {
		return word
	}
	word = uint32(t.len())
	t.slots[slot] = word
	t.keys = append(t.keys, k)
	t.texts.add(text)
	if slotsPerWord*t.len() > len(t.slots) {
		t.grow()
	}
	return word
}

func (t *wordTable) grow() {
	t.slots = make([]uint32, growth*len(t.slots))
	t.keys = slices.Grow(t.keys, len(t.slots)/slotsPerWord+1-t.len())
	for word := 1; word < t.len(); word++ {
		_, free := t.probe(t.keys[word])
		t.slots[free] = uint32(word)
	}
}

// absorb adds the words of another table, and returns the number that each has here.
func (t *wordTable) absorb(other *wordTable) []uint32 {
	numbers := make([]uint32, other.len())
	for word := uint32(1); int(word) < other.len(); word++ {
		k, text := other.keys[word], other.text(word)
		if k.hi == longKind {
			k = t.longKey(text)
		}
		numbers[word] = t.number(k, text)
	}
	return numbers
}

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

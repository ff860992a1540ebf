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

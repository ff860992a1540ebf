package tfidf

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/words"
)

// A key is a word of up to 16 bytes, padded with zeros. The other kinds of key
// end in bytes that no UTF-8 holds.
type key struct{ lo, hi uint64 }

const (
	keyBytes   = words.Slack
	longKind   = 0xfe << 56
	phraseKind = 0xff << 56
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

// phraseKey returns the key of the words at two places of a cache.
func phraseKey(first, second uint32) key {
	return key{lo: uint64(first)<<32 | uint64(second), hi: phraseKind}
}

// difference is zero if the keys are equal.
func (k key) difference(other key) uint64 { return (k.lo ^ other.lo) | (k.hi ^ other.hi) }

const (
	firstCacheSlots = 1 << 16
	// slotsPerWord keeps the table so empty that most words are in their home slot.
	slotsPerWord = 3
)

// A cache is one thread's table of the words that it has seen. A look-up takes no
// lock and no allocation.
type cache struct {
	slots     []uint32          // open addressing: a place in seen, or 0 if free
	seen      []seen            // from 1, in order of appearance, so the common words share cache lines
	long      map[string]uint32 // numbers the words that do not fit in a key
	longBytes int
	salt      key
}

type seen struct {
	key
	term  int32
	count uint32
}

func newCache() cache {
	return cache{
		slots: make([]uint32, firstCacheSlots),
		seen:  make([]seen, 1, firstCacheSlots/slotsPerWord+1),
		long:  map[string]uint32{},
		salt:  key{lo: rand.Uint64(), hi: rand.Uint64()},
	}
}

// size returns the number of words held, counting a long one as several.
func (c *cache) size() int { return len(c.seen) + c.longBytes/keyBytes }

func (c *cache) longKey(text []byte) key {
	n, ok := c.long[string(text)]
	if !ok {
		n = uint32(len(c.long))
		c.long[string(text)] = n
		c.longBytes += len(text)
	}
	return key{lo: uint64(n), hi: longKind}
}

// home returns the slot at which the search for k starts.
func (c *cache) home(k key) int {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴/φ spreads every bit of a factor upwards
	hi, lo := bits.Mul64(k.lo^c.salt.lo, k.hi^c.salt.hi)
	spread := (hi ^ lo) * golden
	return c.wrap(int(spread >> 33))
}

func (c *cache) wrap(slot int) int { return slot & (len(c.slots) - 1) }

// probe returns k's place, or 0 and the slot where it belongs.
func (c *cache) probe(k key) (place uint32, slot int) {
	slot = c.home(k)
	for {
		place = c.slots[slot]
		if place == 0 || c.seen[place].key == k {
			return place, slot
		}
		slot = c.wrap(slot + 1)
	}
}

// add puts a new key into the slot that probe gave, and returns its place.
func (c *cache) add(slot int, k key, term int32) uint32 {
	place := uint32(len(c.seen))
	c.slots[slot] = place
	c.seen = append(c.seen, seen{key: k, term: term})
	if slotsPerWord*len(c.seen) > len(c.slots) {
		c.grow()
	}
	return place
}

func (c *cache) grow() {
	c.slots = make([]uint32, growth*len(c.slots))
	c.seen = slices.Grow(c.seen, len(c.slots)/slotsPerWord+1-len(c.seen))
	for place := 1; place < len(c.seen); place++ {
		_, free := c.probe(c.seen[place].key)
		c.slots[free] = uint32(place)
	}
}

package tfidf

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/words"
)

// A batch holds the term counts of consecutive documents.
type batch struct {
	ends    []int
	entries []entry
	err     error
}

type entry struct {
	term  int32
	count uint32
}

func (b *batch) rows() int         { return len(b.ends) - 1 }
func (b *batch) row(i int) []entry { return b.entries[b.ends[i]:b.ends[i+1]] }

// A counter is one thread's view of the lexicon. A word that it has seen before
// costs one look-up in its own table, with no lock and no allocation.
type counter struct {
	lexicon    *lexicon
	dictionary *dictionary
	scanner    *words.Scanner

	slots     []uint32          // open addressing: a place in seen, or 0 if free
	seen      []seen            // in order of appearance, so the common words share cache lines
	words     []word            // beside seen
	dropped   []bool            // beside seen, if phrases are counted
	long      map[string]uint32 // numbers the words that do not fit in a key
	longBytes int
	salt      key

	tally   []uint32 // by term, for the document at hand
	df      []int32  // by term
	places  []uint32 // of the document's words and phrases
	keys    []key
	misses  []uint32
	entries []entry
	stem    [64]byte
}

// A key is a word of up to 16 bytes, padded with zeros. The other kinds of key
// end in bytes that no UTF-8 holds.
type key struct{ lo, hi uint64 }

const longKey, phraseKey = 0xfe << 56, 0xff << 56

type seen struct {
	key
	term  int32
	count uint32
}

// masks[n] keeps the first n bytes of a key.
var masks = func() (m [words.Slack + 1]key) {
	for n := range m {
		m[n] = key{1<<(8*min(n, 8)) - 1, 1<<(8*max(n-8, 0)) - 1}
	}
	return m
}()

func newCounter(l *lexicon) *counter {
	opts := l.tokenizer.Options()
	return &counter{
		lexicon: l, dictionary: l.words, scanner: words.NewScanner(opts.Language, opts.Verbatim),
		slots: make([]uint32, 1<<16), seen: make([]seen, 1, 1<<16/3+1), words: make([]word, 1), dropped: make([]bool, 1),
		long: map[string]uint32{}, salt: key{rand.Uint64(), rand.Uint64()},
		tally: make([]uint32, 1), df: make([]int32, 1),
	}
}

func (c *counter) count(texts []string) *batch {
	b := &batch{ends: make([]int, 1, len(texts)+1)}
	c.entries = c.entries[:0]
	for _, text := range texts {
		if len(text) >= 1<<28 {
			return &batch{err: fmt.Errorf("a document has %d bytes; the most is 256 MiB", len(text))}
		}
		c.scanner.Scan(text)
		if b.err = c.findWords(); b.err != nil {
			return b
		}
		if c.lexicon.opts.NGrams == 2 {
			c.findPhrases()
		}
		c.addRow()
		b.ends = append(b.ends, len(c.entries))
	}
	b.entries = slices.Clone(c.entries)
	return b
}

// findWords sets c.places to the places of the scanner's words.
//
// It goes over them three times. The first two passes do not branch on what
// they load, so the processor has many cache misses in flight at once.
func (c *counter) findWords() error {
	text, edges, n := c.scanner.Text, c.scanner.Edges, c.scanner.Len()
	c.places, c.keys, c.misses = slices.Grow(c.places[:0], n)[:n], slices.Grow(c.keys[:0], n)[:n], slices.Grow(c.misses[:0], n)[:n]
	places, keys, misses, limit := c.places, c.keys, c.misses, cmp.Or(c.lexicon.opts.MaxWordBytes, 1<<20)
	for i := range places {
		start, size := edges[2*i], int(edges[2*i+1]-edges[2*i])
		if size > limit {
			return fmt.Errorf("a word that starts %.20q has %d bytes; Options.MaxWordBytes raises the limit of %d", c.scanner.Word(i), size, limit)
		} else if size > words.Slack {
			keys[i] = c.longKey(c.scanner.Word(i))
		} else {
			bytes := (*[words.Slack]byte)(text[start:])
			keys[i] = key{binary.LittleEndian.Uint64(bytes[:8]) & masks[size].lo, binary.LittleEndian.Uint64(bytes[8:]) & masks[size].hi}
		}
		places[i] = c.slots[c.home(keys[i])]
	}
	missed := 0
	for i, place := range places {
		s := &c.seen[place]
		differ := (s.lo ^ keys[i].lo) | (s.hi ^ keys[i].hi)
		misses[missed] = uint32(i)
		missed += int((differ | -differ) >> 63)
	}
	for _, i := range misses[:missed] {
		place, slot := c.probe(keys[i])
		if place == 0 {
			text := c.scanner.Word(int(i))
			place = c.insert(slot, keys[i], text, func() []byte { return append(c.stem[:0], c.lexicon.tokenizer.Term(string(text))...) })
		}
		places[i] = place
	}
	return nil
}

func (c *counter) longKey(text []byte) key {
	n, ok := c.long[string(text)]
	if !ok {
		n = uint32(len(c.long))
		c.long[string(text)] = n
		c.longBytes += len(text)
	}
	return key{uint64(n), longKey}
}

// findPhrases adds the places of the pairs of adjacent words that are not dropped.
func (c *counter) findPhrases() {
	for i := 1; i < c.scanner.Len(); i++ {
		a, b := c.places[i-1], c.places[i]
		if c.dropped[a] || c.dropped[b] || !c.scanner.Joined(i) {
			continue
		}
		k := key{uint64(a)<<32 | uint64(b), phraseKey}
		place, slot := c.probe(k)
		if place == 0 {
			aText, aStem := c.dictionary.spell(c.words[a])
			bText, bStem := c.dictionary.spell(c.words[b])
			space := []byte(" ")
			place = c.insert(slot, k, slices.Concat(aText, space, bText), func() []byte { return slices.Concat(aStem, space, bStem) })
		}
		c.places = append(c.places, place)
	}
}

// addRow adds up the terms at c.places and appends them to c.entries.
func (c *counter) addRow() {
	first, n := len(c.entries), len(c.entries)
	entries := slices.Grow(c.entries, len(c.places))[:n+len(c.places)]
	c.tally[unknown] = 1 // Never new, so never listed.
	for _, place := range c.places {
		s := &c.seen[place]
		s.count++
		entries[n].term = s.term
		n += int((c.tally[s.term] - 1) >> 31) // 1 if new, without a branch to mispredict
		c.tally[s.term]++
	}
	for e := first; e < n; e++ {
		t := entries[e].term
		entries[e].count, c.tally[t] = c.tally[t], 0
		c.df[t]++
	}
	c.entries = entries[:n]
}

// home returns the slot at which the search for k starts.
func (c *counter) home(k key) int {
	hi, lo := bits.Mul64(k.lo^c.salt.lo, k.hi^c.salt.hi)
	return int((hi^lo)*0x9e3779b97f4a7c15>>33) & (len(c.slots) - 1)
}

// probe returns k's place, or 0 and the slot where it belongs.
func (c *counter) probe(k key) (place uint32, slot int) {
	for slot = c.home(k); ; slot = (slot + 1) & (len(c.slots) - 1) {
		if place = c.slots[slot]; place == 0 || c.seen[place].key == k {
			return place, slot
		}
	}
}

func (c *counter) insert(slot int, k key, text []byte, stem func() []byte) uint32 {
	w, term := c.dictionary.find(text, stem)
	place := uint32(len(c.seen))
	c.slots[slot] = place
	c.seen, c.words = append(c.seen, seen{key: k, term: term}), append(c.words, w)
	if c.lexicon.opts.NGrams == 2 {
		_, stem := c.dictionary.spell(w)
		c.dropped = append(c.dropped, len(stem) == 0)
	}
	if int(term) >= len(c.tally) {
		more := int(term) + 4096
		c.tally, c.df = append(c.tally, make([]uint32, more)...), append(c.df, make([]int32, more)...)
	}
	if 3*len(c.seen) > len(c.slots) {
		c.slots = make([]uint32, 4*len(c.slots))
		c.seen = slices.Grow(c.seen, len(c.slots)/3+1-len(c.seen))
		for p, s := range c.seen[1:] {
			_, free := c.probe(s.key)
			c.slots[free] = uint32(p + 1)
		}
	}
	return place
}

package tfidf

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/words"
)

const (
	// maxDocumentBytes keeps every place in a folded text within 32 bits.
	maxDocumentBytes = 256 << 20
	// spareTerms is the room that a counter makes ahead, so that it seldom has to.
	spareTerms = 4096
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

// A counter is one thread's view of the lexicon.
type counter struct {
	lexicon    *lexicon
	dictionary *dictionary
	scanner    *words.Scanner

	cache
	words   []word // beside seen
	dropped []bool // beside seen, if phrases are counted

	tally   []uint32 // by term, for the document at hand
	df      []int32  // by term
	places  []uint32 // of the document's words and phrases
	keys    []key
	misses  []uint32
	entries []entry
	stem    [64]byte
}

func newCounter(l *lexicon) *counter {
	opts := l.tokenizer.Options()
	return &counter{
		lexicon:    l,
		dictionary: l.words,
		scanner:    words.NewScanner(opts.Language, opts.Verbatim),
		cache:      newCache(),
		words:      make([]word, 1),
		dropped:    make([]bool, 1),
		tally:      make([]uint32, 1),
		df:         make([]int32, 1),
	}
}

func (c *counter) count(texts []string) *batch {
	b := &batch{ends: make([]int, 1, len(texts)+1)}
	c.entries = c.entries[:0]
	for _, text := range texts {
		if err := c.countOne(text); err != nil {
			return &batch{err: err}
		}
		b.ends = append(b.ends, len(c.entries))
	}
	b.entries = slices.Clone(c.entries)
	return b
}

func (c *counter) countOne(text string) error {
	if len(text) >= maxDocumentBytes {
		return fault.OverLimit("", maxDocumentBytes, "a document has %d bytes; the most is 256 MiB", len(text))
	}
	c.scanner.Scan(text)
	if err := c.findWords(); err != nil {
		return err
	}
	if c.lexicon.opts.phrases() {
		c.findPhrases()
	}
	c.addRow()
	return nil
}

// findWords sets c.places to the places of the scanner's words.
//
// It goes over them three times. The first two passes do not branch on what
// they load, so the processor has many cache misses in flight at once.
func (c *counter) findWords() error {
	if err := c.guessPlaces(); err != nil {
		return err
	}
	for _, i := range c.wrongGuesses() {
		place, slot := c.probe(c.keys[i])
		if place == 0 {
			text := c.scanner.Word(int(i))
			place = c.insert(slot, c.keys[i], text, func() []byte {
				return append(c.stem[:0], c.lexicon.tokenizer.Term(string(text))...)
			})
		}
		c.places[i] = place
	}
	return nil
}

// guessPlaces sets each word's key, and takes its place to be that in its home slot.
func (c *counter) guessPlaces() error {
	c.places = resize(c.places, c.scanner.Len())
	c.keys = resize(c.keys, c.scanner.Len())
	text, edges := c.scanner.Text, c.scanner.Edges
	places, keys := c.places, c.keys
	limit := cmp.Or(c.lexicon.opts.MaxWordBytes, defaultMaxWordBytes)
	for i := range places {
		start := edges[2*i]
		size := int(edges[2*i+1] - start)
		switch {
		case size > limit:
			return wordTooLong(c.scanner.Word(i), limit)
		case size > keyBytes:
			keys[i] = c.longKey(c.scanner.Word(i))
		default:
			keys[i] = shortKey(text[start:], size)
		}
		places[i] = c.slots[c.home(keys[i])]
	}
	return nil
}

func wordTooLong(word []byte, limit int) error {
	const option = fault.Option("MaxWordBytes")
	const format = "a word that starts %.20q has %d bytes; %v raises the limit of %d"
	return fault.OverLimit(option, limit, format, string(word), len(word), option, limit)
}

// wrongGuesses lists the words whose home slot holds another word, or none.
func (c *counter) wrongGuesses() []uint32 {
	c.misses = resize(c.misses, len(c.places))
	misses, keys := c.misses, c.keys
	missed := 0
	for i, place := range c.places {
		misses[missed] = uint32(i)
		missed += oneIfNonZero(c.seen[place].difference(keys[i]))
	}
	return misses[:missed]
}

// findPhrases adds the places of the pairs of adjacent words that are not dropped.
func (c *counter) findPhrases() {
	for i := 1; i < c.scanner.Len(); i++ {
		first, second := c.places[i-1], c.places[i]
		if c.dropped[first] || c.dropped[second] || !c.scanner.Joined(i) {
			continue
		}
		k := phraseKey(first, second)
		place, slot := c.probe(k)
		if place == 0 {
			firstText, firstStem := c.dictionary.spell(c.words[first])
			secondText, secondStem := c.dictionary.spell(c.words[second])
			stem := func() []byte { return joinWords(firstStem, secondStem) }
			place = c.insert(slot, k, joinWords(firstText, secondText), stem)
		}
		c.places = append(c.places, place)
	}
}

func joinWords(first, second []byte) []byte { return slices.Concat(first, []byte(" "), second) }

// addRow adds up the terms at c.places and appends them to c.entries.
func (c *counter) addRow() {
	first := len(c.entries)
	entries := resize(c.entries, first+len(c.places))
	end := first
	c.tally[unknown] = 1 // Never new, so never listed.
	for _, place := range c.places {
		s := &c.seen[place]
		s.count++
		entries[end].term = s.term
		end += oneIfZero(c.tally[s.term])
		c.tally[s.term]++
	}
	for e := first; e < end; e++ {
		term := entries[e].term
		entries[e].count = c.tally[term]
		c.tally[term] = 0
		c.df[term]++
	}
	c.entries = entries[:end]
}

// insert looks a word up in the dictionary, and gives it a place in the cache.
func (c *counter) insert(slot int, k key, text []byte, stem func() []byte) uint32 {
	w, term := c.dictionary.find(text, stem)
	c.words = append(c.words, w)
	if c.lexicon.opts.phrases() {
		_, stem := c.dictionary.spell(w)
		c.dropped = append(c.dropped, len(stem) == 0)
	}
	if int(term) >= len(c.tally) {
		more := int(term) + spareTerms
		c.tally = append(c.tally, make([]uint32, more)...)
		c.df = append(c.df, make([]int32, more)...)
	}
	return c.add(slot, k, term)
}

// resize returns s with n elements. Those beyond its old length hold anything.
func resize[T any](s []T, n int) []T {
	return slices.Grow(s, max(n-len(s), 0))[:n]
}

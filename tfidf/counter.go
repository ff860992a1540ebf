package tfidf

import "slices"

// A counter turns tokens into counts of terms, on one thread.
type counter struct {
	lexicon   *lexicon
	phrases   map[wordPair]*phrase // nil unless phrases are counted
	negations map[wording]*phrase
	df        []int32 // by term

	terms   []int32  // of the document at hand
	counts  []uint32 // by term, for the document at hand
	entries []entry
}

// A wordPair is two words in a row, in one language.
type wordPair struct {
	first, second uint32
	member        uint32
}

type phrase struct {
	term int32
	uses int
}

// newCounter makes room for terms below the given number. Phrases make their own.
func newCounter(l *lexicon, opts Options, terms int) *counter {
	c := &counter{lexicon: l, negations: map[wording]*phrase{}}
	if opts.phrases() {
		c.phrases = map[wordPair]*phrase{}
	}
	c.makeRoom(terms)
	return c
}

func (c *counter) makeRoom(terms int) {
	c.counts = extend(c.counts, terms)
	c.df = extend(c.df, terms)
}

func (c *counter) count(b *batch) {
	c.entries = c.entries[:0]
	start := 0
	for i, member := range b.languages {
		doc := b.tokens[start:b.ends[i+1]]
		start = b.ends[i+1]
		if hasNegation := c.findTerms(doc, c.lexicon.terms[member]); hasNegation {
			c.negate(doc, member)
		}
		if c.phrases != nil {
			c.findPhrases(doc, member)
		}
		c.addRow()
		b.ends[i+1] = len(c.entries)
	}
	b.tokens = nil
	b.entries = slices.Clone(c.entries)
}

func (c *counter) findTerms(doc []token, termOf []int32) (hasNegation bool) {
	c.terms = resize(c.terms, len(doc))
	terms := c.terms
	var signs int32
	for at, t := range doc {
		term := termOf[t.word()]
		terms[at] = term
		signs |= term
	}
	return signs < 0
}

// findPhrases adds the terms of the pairs of adjacent words that are not dropped.
func (c *counter) findPhrases(doc []token, member uint8) {
	for at := 1; at < len(doc); at++ {
		first, second := c.terms[at-1], c.terms[at]
		if first == unknown || second == unknown || !doc[at].mark().Joined() {
			continue
		}
		pair := wordPair{first: doc[at-1].word(), second: doc[at].word(), member: uint32(member)}
		p := c.phrases[pair]
		if p == nil {
			p = &phrase{term: c.lexicon.stems.phrase(first, second)}
			c.phrases[pair] = p
			c.makeRoom(int(p.term) + 1)
		}
		p.uses++
		c.terms = append(c.terms, p.term)
	}
}

// addRow adds up c.terms and appends them to c.entries.
func (c *counter) addRow() {
	first := len(c.entries)
	entries := resize(c.entries, first+len(c.terms))
	counts := c.counts
	end := first
	counts[unknown] = 1 // Never new, so never listed.
	for _, term := range c.terms {
		entries[end].term = term
		end += oneIfZero(counts[term])
		counts[term]++
	}
	for e := first; e < end; e++ {
		term := entries[e].term
		entries[e].count = counts[term]
		counts[term] = 0
		c.df[term]++
	}
	c.entries = entries[:end]
}

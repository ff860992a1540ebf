package tfidf

import (
	"slices"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
)

// votingWords are enough to settle a document's language.
const votingWords = 200

// A cleaner takes the boilerplate and the stop phrases out of documents and settles their language, on one
// thread.
type cleaner struct {
	lexicon      *lexicon
	observations *observations // nil unless this is a fit

	phrases *phraseFinder // made at first use
	words   []boilerplate.Word
	cover   []int32
}

func (c *cleaner) clean(b *batch) {
	b.languages = make([]uint8, b.rows())
	b.kept = slices.Repeat([]float32{1}, b.rows())
	kept := b.tokens[:0]
	start := 0
	for i := range b.rows() {
		whole := b.tokens[start:b.ends[i+1]]
		doc := c.ownWords(whole)
		start = b.ends[i+1]
		member := c.languageOf(doc)
		if c.saysNothing(doc, member) {
			doc = nil
			c.observations.addNonAnswer()
		}
		if len(doc) < len(whole) {
			b.kept[i] = float32(len(doc)) / float32(len(whole))
		}
		doc = c.withoutStopPhrases(doc)
		c.observations.addDocument(doc, member)
		kept = append(kept, doc...)
		b.ends[i+1] = len(kept)
		b.languages[i] = uint8(member)
	}
	b.tokens = kept
}

// ownWords removes the passages from doc, in place.
func (c *cleaner) ownWords(doc []token) []token {
	filter := c.lexicon.rules.filter
	if filter == nil {
		return doc
	}
	c.words = resize(c.words, len(doc))
	c.cover = resize(c.cover, len(doc))
	for at, t := range doc {
		c.words[at] = boilerplate.Word{Hash: c.lexicon.hashes[t.word()], Mark: t.mark()}
	}
	if !filter.Cover(c.words, c.cover) {
		return doc
	}
	c.observations.addPassages(c.cover)
	return uncovered(doc, c.cover)
}

// uncovered keeps, in place, the tokens that are in no passage.
func uncovered(doc []token, cover []int32) []token {
	own := doc[:0]
	for at, t := range doc {
		if cover[at] != boilerplate.Own {
			continue
		}
		if at > 0 && cover[at-1] != boilerplate.Own {
			t = newToken(t.word(), t.mark().Parted())
		}
		own = append(own, t)
	}
	return own
}

func (c *cleaner) languageOf(doc []token) int {
	mix := c.lexicon.rules.mix
	if mix.Len() == 1 {
		return 0
	}
	var vote language.Vote
	for _, t := range doc[:min(len(doc), votingWords)] {
		vote.Add(c.lexicon.signs[t.word()])
	}
	return mix.Choose(&vote)
}

func (c *cleaner) saysNothing(doc []token, member int) bool {
	r := c.lexicon.rules
	if r.NonAnswers == nil {
		return false
	}
	word := func(at int) string { return string(c.lexicon.table.text(doc[at].word())) }
	return r.NonAnswers.Match(len(doc), word, r.mix.Terms(member))
}

// observations are what cleaners count during a fit. Nil ones count nothing.
type observations struct {
	words       int        // in the table
	uses        [][]uint32 // by language and word; nil until the language is met
	documents   []int      // by language
	nonAnswers  int
	stopPhrases []uint32 // the uses of each

	passages []passageCount
	touched  []int32 // the passages of the document at hand
}

type passageCount struct {
	length    int // of its example, in words
	documents int
	covered   int // words of the document at hand
}

func newObservations(l *lexicon, examples []boilerplate.Example) *observations {
	c := &observations{
		words:       l.table.len(),
		uses:        make([][]uint32, l.rules.mix.Len()),
		documents:   make([]int, l.rules.mix.Len()),
		stopPhrases: make([]uint32, len(l.rules.stopList.phrases)),
	}
	for _, e := range examples {
		c.passages = append(c.passages, passageCount{length: e.End - e.Start})
	}
	return c
}

func (c *observations) addNonAnswer() {
	if c != nil {
		c.nonAnswers++
	}
}

func (c *observations) addStopPhrase(number int) {
	if c != nil {
		c.stopPhrases[number]++
	}
}

func (c *observations) addDocument(doc []token, member int) {
	if c == nil || len(doc) == 0 {
		return
	}
	c.documents[member]++
	c.uses[member] = extend(c.uses[member], c.words)
	uses := c.uses[member]
	for _, t := range doc {
		uses[t.word()]++
	}
}

// addPassages counts each passage that a document has at least half of. A few of its
// words may turn up anywhere. Passages that have no examples are not counted.
func (c *observations) addPassages(cover []int32) {
	if c == nil || c.passages == nil {
		return
	}
	c.touched = c.touched[:0]
	for _, number := range cover {
		if number == boilerplate.Own {
			continue
		}
		if c.passages[number].covered == 0 {
			c.touched = append(c.touched, number)
		}
		c.passages[number].covered++
	}
	for _, number := range c.touched {
		p := &c.passages[number]
		if 2*p.covered >= p.length {
			p.documents++
		}
		p.covered = 0
	}
}

// add takes in what another thread counted.
func (c *observations) add(other *observations) {
	c.nonAnswers += other.nonAnswers
	c.stopPhrases = addUp(c.stopPhrases, other.stopPhrases)
	for member, uses := range other.uses {
		c.documents[member] += other.documents[member]
		c.uses[member] = addUp(c.uses[member], uses)
	}
	for number, p := range other.passages {
		c.passages[number].documents += p.documents
	}
}

// addUp adds counts to sums, which it extends to fit.
func addUp[T int32 | uint32](sums, counts []T) []T {
	sums = extend(sums, len(counts))
	for at, count := range counts {
		sums[at] += count
	}
	return sums
}

// used lists the words that occur in one language.
func (c *observations) used(member int) []uint32 {
	var words []uint32
	for word, count := range c.uses[member] {
		if count > 0 {
			words = append(words, uint32(word))
		}
	}
	return words
}

package tfidf

import "github.com/doccluster/doccluster/internal/boilerplate"

// A census is what cleaners count during a fit. A nil one counts nothing.
type census struct {
	words      int        // in the table
	uses       [][]uint32 // by language and word; nil until the language is met
	documents  []int      // by language
	nonAnswers int

	passages []passageCount
	touched  []int32 // the passages of the document at hand
}

type passageCount struct {
	length    int // of its example, in words
	documents int
	covered   int // words of the document at hand
}

func newCensus(l *lexicon, examples []boilerplate.Example) *census {
	c := &census{
		words:     l.table.len(),
		uses:      make([][]uint32, l.rules.mix.Len()),
		documents: make([]int, l.rules.mix.Len()),
	}
	for _, e := range examples {
		c.passages = append(c.passages, passageCount{length: e.End - e.Start})
	}
	return c
}

func (c *census) addNonAnswer() {
	if c != nil {
		c.nonAnswers++
	}
}

func (c *census) addDocument(doc []token, member int) {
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
func (c *census) addPassages(cover []int32) {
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
func (c *census) add(other *census) {
	c.nonAnswers += other.nonAnswers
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
func (c *census) used(member int) []uint32 {
	var words []uint32
	for word, count := range c.uses[member] {
		if count > 0 {
			words = append(words, uint32(word))
		}
	}
	return words
}

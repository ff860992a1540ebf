package tfidf

import (
	"slices"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
)

// votingWords are enough to settle a document's language.
const votingWords = 200

// A cleaner takes the boilerplate out of documents and settles their language, on one
// thread.
type cleaner struct {
	lexicon *lexicon
	census  *census // nil unless this is a fit

	words []boilerplate.Word
	cover []int32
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
			c.census.addNonAnswer()
		}
		if len(doc) < len(whole) {
			b.kept[i] = float32(len(doc)) / float32(len(whole))
		}
		c.census.addDocument(doc, member)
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
	c.census.addPassages(c.cover)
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

package doccluster

import (
	"slices"
	"strings"
	"sync"

	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tokenize"
)

// spellingBytes of a cluster's excerpts show how its terms are written.
const spellingBytes = 64 << 10

// A speller writes a pair of characters as the whole word that it is part of.
type speller struct {
	excerpts  []string
	tokenizer func() *tokenize.Tokenizer
}

// newSpeller returns nil unless c holds text with the standard terms.
func newSpeller(c *Corpus) *speller {
	if c.Vectorizer == nil || c.Excerpts == nil {
		return nil
	}
	opts := c.Vectorizer.Options().Tokenize
	if opts.Classic || opts.Verbatim {
		return nil
	}
	tokenizer := sync.OnceValue(func() *tokenize.Tokenizer {
		t, _ := tokenize.New(opts) // The vectorizer has checked them.
		return t
	})
	return &speller{excerpts: c.Excerpts, tokenizer: tokenizer}
}

// A spelling is one cluster's list of terms in the making.
type spelling struct {
	*speller
	rows  []int
	texts []string // read at the first pair
	words []string // those that pairs have stood for
}

func (s *speller) forRows(rows []int) *spelling { return &spelling{speller: s, rows: rows} }

// spell returns the word to show for a term, and whether the list lacks it so far.
func (s *spelling) spell(term string) (word string, isNew bool) {
	if s.speller == nil || words.KindOf(term) != words.Fragment || strings.Contains(term, " ") {
		return term, true
	}
	if s.texts == nil {
		s.texts = s.sample()
	}
	parts := func(character string) bool { return s.tokenizer().Term(character) == "" }
	word = words.Whole(term, s.texts, parts)
	overlaps := func(earlier string) bool { return strings.Contains(earlier, word) || strings.Contains(word, earlier) }
	if slices.ContainsFunc(s.words, overlaps) {
		return word, false
	}
	s.words = append(s.words, word)
	return word, true
}

// sample returns distinct excerpts from all through the cluster.
func (s *spelling) sample() []string {
	size := 0
	for _, row := range s.rows {
		size += len(s.excerpts[row])
	}
	texts := []string{}
	for at := 0; at < len(s.rows); at += 1 + size/spellingBytes {
		texts = append(texts, s.excerpts[s.rows[at]])
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

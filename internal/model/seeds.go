package model

import (
	"slices"
	"strings"
	"unicode"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/tfidf"
)

// A Seed is one word or phrase of a known topic.
type Seed struct {
	Text string
	// Cues has the columns of its words, and then those of each way to negate it.
	Cues [][]int
}

// Seeds are those of one topic.
type Seeds []Seed

// Find reports whether row i of x has all the columns of some seed, and whether its text has them as
// that seed does. Without a vectorizer there is no text, and the columns are enough.
func (seeds Seeds) Find(v *tfidf.Vectorizer, x *matrix.CSR[float32], texts []string, i int) (hasWords, hasSeed bool) {
	lacks := func(j int) bool { return x.At(i, j) == 0 }
	isWhole := func(cue []int) bool { return !slices.ContainsFunc(cue, lacks) }
	for _, seed := range seeds {
		if !slices.ContainsFunc(seed.Cues, isWhole) {
			continue
		}
		hasWords = true
		if !seed.IsPhrase() || v == nil || i >= len(texts) || hasPhrase(v, texts[i], seed.Text) {
			return true, true
		}
	}
	return hasWords, false
}

// IsPhrase reports whether the seed has several terms.
func (s Seed) IsPhrase() bool { return len(s.Cues[0]) > 1 }

// hasPhrase reports whether a text has the words of a phrase in a row, in any of their forms.
func hasPhrase(v *tfidf.Vectorizer, text, phrase string) bool {
	wanted := columnsByWord(v, phrase)
	if len(wanted) == 1 { // The language puts no space between words.
		return strings.Contains(strings.ToLower(text), strings.ToLower(strings.TrimSpace(phrase)))
	}
	for written := columnsByWord(v, text); len(written) >= len(wanted); written = written[1:] {
		if slices.EqualFunc(written[:len(wanted)], wanted, slices.Equal) {
			return true
		}
	}
	return false
}

// columnsByWord returns those of each word of a text, taken alone. A stop word has none.
func columnsByWord(v *tfidf.Vectorizer, text string) (columns [][]int32) {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '-' })
	weights, err := v.Transform(words)
	if err != nil { // A word is too long, which reading the text has reported.
		return nil
	}
	x := matrix.Behind(weights)
	for i := range x.Rows() {
		idx, _ := x.Row(i)
		columns = append(columns, idx)
	}
	return columns
}

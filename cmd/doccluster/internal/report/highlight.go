package report

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tokenize"
)

// newHighlighter returns a function that cuts a text into parts, of which every
// second is one of the terms in any of its forms.
func newHighlighter(c *doccluster.Corpus, terms []doccluster.Term) func(text string) []string {
	if c.Vectorizer == nil {
		return func(string) []string { return nil }
	}
	tokenizer, _ := tokenize.New(c.Vectorizer.Options().Tokenize) // The fit has checked them.
	stems := map[string]bool{}
	var pairs []string // Characters pair up inside a run of letters, so they are found as they are.
	for _, t := range terms {
		if first, _ := utf8.DecodeRuneInString(t.Term); words.Unspaced(first) {
			pairs = append(pairs, regexp.QuoteMeta(t.Term)+"|")
		}
		tokenizer.ForEachIn(t.Term, func(stem string) { stems[stem] = true })
	}
	word := regexp.MustCompile(strings.Join(pairs, "") + `[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}]|[^\P{L}\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}][\pL\pM\pN]*`)
	return func(text string) []string {
		var parts []string
		done := 0
		for _, span := range word.FindAllStringIndex(text, -1) {
			if found := tokenizer.Tokenise(text[span[0]:span[1]]); len(found) > 0 && stems[found[0]] {
				parts, done = append(parts, text[done:span[0]], text[span[0]:span[1]]), span[1]
			}
		}
		return append(parts, text[done:])
	}
}

package report

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tokenize"
)

// Patterns for what may be a term.
const (
	unspacedScripts   = `\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}`
	unspacedCharacter = `[` + unspacedScripts + `]`
	spacedLetter      = `[^\P{L}` + unspacedScripts + `]`
	spacedWord        = spacedLetter + `[\pL\pM\pN]*`
)

// A highlighter finds a cluster's terms in a text, in any of their forms.
type highlighter struct {
	tokenizer  *tokenize.Tokenizer
	stems      map[string]bool
	candidates *regexp.Regexp
}

// newHighlighter needs a corpus that came from text.
func newHighlighter(corpus *doccluster.Corpus, terms []doccluster.Term) *highlighter {
	tokenizer, _ := tokenize.New(corpus.Vectorizer.Options().Tokenize) // The fit has checked them.
	stems := map[string]bool{}
	for _, t := range terms {
		tokenizer.ForEachIn(t.Term, func(stem string) { stems[stem] = true })
	}
	return &highlighter{tokenizer: tokenizer, stems: stems, candidates: candidatePattern(terms)}
}

// candidatePattern matches each word. Where a script has no spaces, characters
// pair up inside a run of letters, so those terms are sought as they are.
func candidatePattern(terms []doccluster.Term) *regexp.Regexp {
	var patterns []string
	for _, t := range terms {
		first, _ := utf8.DecodeRuneInString(t.Term)
		if words.Unspaced(first) {
			patterns = append(patterns, regexp.QuoteMeta(t.Term))
		}
	}
	patterns = append(patterns, unspacedCharacter, spacedWord)
	return regexp.MustCompile(strings.Join(patterns, "|"))
}

// split cuts a text into parts, of which every second is one of the terms.
func (h *highlighter) split(text string) []string {
	var parts []string
	done := 0
	for _, span := range h.candidates.FindAllStringIndex(text, -1) {
		start, end := span[0], span[1]
		word := text[start:end]
		if h.isTerm(word) {
			parts = append(parts, text[done:start], word)
			done = end
		}
	}
	return append(parts, text[done:])
}

func (h *highlighter) isTerm(word string) bool {
	stems := h.tokenizer.Tokenise(word)
	return len(stems) > 0 && h.stems[stems[0]]
}

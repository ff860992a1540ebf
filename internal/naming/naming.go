// Package naming turns a cluster's top terms into a name that could stand on a slide:
// with phrases where its documents use them, in their usual case, and with no word twice.
//
// [Parts] finds each term's uses in a sample of the documents (uses.go), grows the term into the
// phrase that many of those share, and spells it as they do (phrase.go). A negation is
// worded as they word it (negation.go).
package naming

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

const (
	// Two words are forms of one if they share sharedLetters, and the shorter has at most
	// endingLetters more. That finds "economy" and "economic", which stemmers leave apart.
	sharedLetters = 5
	endingLetters = 2
	// So they are if one is the other and an ending of suffixLetters, as "LLM" and "LLMs".
	wholeLetters  = 3
	suffixLetters = 3
	// A name has three parts, and takes more only to differ from another.
	mostParts = 5
	// Two initials would too often spell a word by chance.
	leastInitials = 3
)

// A Vocabulary knows a corpus's words, which it takes folded.
type Vocabulary interface {
	// StemOf returns the stem of a word or a term, or "" if it is no term.
	StemOf(word string) string
	// Negates reports whether a word is one such as "not".
	Negates(word string) bool
}

// A Sample is some of a cluster's documents.
type Sample struct {
	// Texts are distinct, and Copies counts the documents of each.
	Texts  []string
	Copies []int
	// Documents counts them all, and Least those that must have a phrase.
	Documents, Least int
}

// Has reports whether enough documents have some folded characters in a row.
func (s Sample) Has(characters string) bool { return s.having(characters) >= s.Least }

func (s Sample) having(characters string) (documents int) {
	hasCase := strings.ToUpper(characters) != characters
	for at, text := range s.Texts {
		if strings.Contains(text, characters) || hasCase && strings.Contains(strings.ToLower(text), characters) {
			documents += s.Copies[at]
		}
	}
	return documents
}

// Parts returns what could stand in a name, best first: a word or a phrase for each
// term that adds something. The terms are folded.
func Parts(terms []string, sample Sample, v Vocabulary) []string {
	stemOf := v.StemOf
	uses := findUses(terms, sample.Texts, v)
	var parts, taken []string
	isTaken := func(word string) bool {
		return slices.ContainsFunc(taken, func(earlier string) bool { return sameWord(word, earlier, stemOf) })
	}
	for at, term := range terms {
		if len(parts) >= mostParts {
			break
		}
		own := strings.Fields(term)
		if language.IsNegated(stemOf(term)) { // It is said even beside its opposite.
			parts = sample.withNegation(parts, sample.reword(term, v))
			continue
		}
		if slices.ContainsFunc(own, isTaken) || len(own) == 2 && sameWord(own[0], own[1], stemOf) {
			continue
		}
		taken = append(taken, own...)
		p := phrase{uses: uses[at]}
		for {
			longer, word := p.grow(sample, func(word string) bool { return stemOf(word) != "" && !isTaken(word) })
			if word == "" {
				break
			}
			p = longer
			taken = append(taken, word)
		}
		part := p.spell(term)
		if words.IsAcronym(term) && !strings.Contains(part, term) { // Without its capitals it is another word.
			part = term
		}
		short := shortForms(part)
		if !slices.ContainsFunc(short, func(form string) bool { return slices.Contains(taken, form) }) {
			parts = append(parts, part)
		}
		taken = append(taken, short...)

		// Without its negation, the word would be false of some of the documents.
		isOpposite := func(other string) bool { return stemOf(other) == language.NegationSign+stemOf(term) }
		if opposite := slices.IndexFunc(terms, isOpposite); opposite > at {
			parts = sample.withNegation(parts, sample.reword(terms[opposite], v))
		}
	}
	return parts
}

// shortForms returns the other ways to write a phrase: "osx" and "macosx" for "Mac OS X",
// and "llm" for "large language models".
func shortForms(part string) []string {
	parts := strings.Fields(strings.ReplaceAll(strings.ToLower(part), "-", " "))
	var forms []string
	var initials []rune
	for at, word := range parts {
		if at+1 < len(parts) {
			forms = append(forms, strings.Join(parts[at:], ""))
		}
		initial, _ := utf8.DecodeRuneInString(word)
		initials = append(initials, initial)
	}
	if len(initials) >= leastInitials {
		forms = append(forms, string(initials))
	}
	return forms
}

func sameWord(a, b string, stemOf func(string) string) bool {
	if a == b || stemOf(a) != "" && stemOf(a) == stemOf(b) {
		return true
	}
	shared := 0
	for shared < min(len(a), len(b)) && a[shared] == b[shared] {
		shared++
	}
	letters := utf8.RuneCountInString(strings.ToValidUTF8(a[:shared], ""))
	shorter := min(utf8.RuneCountInString(a), utf8.RuneCountInString(b))
	longer := max(utf8.RuneCountInString(a), utf8.RuneCountInString(b))
	if letters == shorter && letters >= wholeLetters && longer-letters <= suffixLetters {
		return true
	}
	return letters >= sharedLetters && shorter-letters <= endingLetters
}

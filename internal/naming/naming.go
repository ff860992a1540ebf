// Package naming turns a cluster's top terms into a name that could stand on a slide:
// with phrases where its documents use them, in their usual case, and with no word twice.
package naming

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// Two words are forms of one if they share sharedLetters, and the shorter has at most
	// endingLetters more. That finds "economy" and "economic", which stemmers leave apart.
	sharedLetters = 5
	endingLetters = 2
	// So they are if one is the other and an ending of suffixLetters, as "LLM" and "LLMs".
	wholeLetters  = 3
	suffixLetters = 3
	// Two initials would too often spell a word by chance.
	leastInitials = 3
)

// A Vocabulary returns the stem of a folded word, or "" if the word is no term.
type Vocabulary func(word string) string

// Parts returns what could stand in a name, best first: a word or a phrase for each
// term that adds something. The terms are folded, and the texts are the cluster's.
func Parts(terms, texts []string, stemOf Vocabulary) []string {
	uses := findUses(terms, texts)
	var parts, taken []string
	isTaken := func(word string) bool {
		return slices.ContainsFunc(taken, func(earlier string) bool { return sameWord(word, earlier, stemOf) })
	}
	for at, term := range terms {
		own := strings.Fields(term)
		if slices.ContainsFunc(own, isTaken) || len(own) == 2 && sameWord(own[0], own[1], stemOf) {
			continue
		}
		taken = append(taken, own...)
		p := phrase{uses: uses[at]}
		for {
			longer, word := p.grow(func(word string) bool { return stemOf(word) != "" && !isTaken(word) })
			if word == "" {
				break
			}
			p = longer
			taken = append(taken, word)
		}
		part := p.spell(term)
		short := shortForms(part)
		if !slices.ContainsFunc(short, func(form string) bool { return slices.Contains(taken, form) }) {
			parts = append(parts, part)
		}
		taken = append(taken, short...)
	}
	return parts
}

// shortForms returns the other ways to write a phrase: "osx" and "macosx" for "Mac OS X",
// and "llm" for "large language models".
func shortForms(part string) []string {
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(part), "-", " "))
	var forms []string
	var initials []rune
	for at, word := range words {
		if at+1 < len(words) {
			forms = append(forms, strings.Join(words[at:], ""))
		}
		initial, _ := utf8.DecodeRuneInString(word)
		initials = append(initials, initial)
	}
	if len(initials) >= leastInitials {
		forms = append(forms, string(initials))
	}
	return forms
}

func sameWord(a, b string, stemOf Vocabulary) bool {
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

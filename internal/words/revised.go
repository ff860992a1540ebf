package words

import (
	"strings"
	"unicode"
)

// The rules that a [Scanner] follows only if it is Revised. Models of format 2 do without them.

// greetings may stand before a mention that addresses.
var greetings = setOf(`hi hey hello there dear thanks thank you thx to cc rt via
	hola gracias bonjour merci hallo danke ciao`)

// mentionEnd returns the end of the @name that starts with the piece Source[start:end], if it
// says whom the text is addressed to, and otherwise 0. One inside a sentence is spoken of, as in
// "why the @Override annotation fails".
func (w *walk) mentionEnd(start, end int) int {
	at := start
	for at > w.done && w.lowered[at-1] == '_' {
		at--
	}
	at--
	if !w.Revised || at < w.done || w.lowered[at] != '@' || at == w.done && w.Len() > 0 && w.pending == Blank {
		return 0
	}
	for isLowerAlnum(w.lowered[end]) || w.lowered[end] == '_' {
		end++
	}
	before := max(w.pending, gapOf(w.Source[w.done:at]))
	follows := before == Blank && !greetings[string(w.Word(w.Len()-1))]
	rest := strings.TrimLeft(w.Source[end:], " ")
	isFollowed := rest != "" && !strings.ContainsRune(",:;.!@#\r\n", firstRune(rest)) && !strings.HasPrefix(rest, "http")
	if follows && isFollowed {
		return 0
	}
	return end
}

// followsElidedNot reports whether a word starts straight after the French n', which negates it.
func (w *walk) followsElidedNot(start int) bool {
	return w.Revised && w.Len() > 0 && isApostrophe(w.Source[w.done:start]) && string(w.Word(w.Len()-1)) == "n"
}

// acronyms spell a stop word of some language. Other words in capitals are only stressed, as in
// "NOT good" and "VERY slow".
var acronyms = setOf("IT US WHO UN EU AI MS ER ETA LA OS ALS MIT CE CES SES AU EST TI")

// longestAcronym is in bytes.
const longestAcronym = 3

// mayBeAcronym is a quick test of a word that starts with a capital.
func (w *walk) mayBeAcronym(start, end int) bool {
	return w.Revised && end-start <= longestAcronym && w.Source[end-1] != w.lowered[end-1]
}

// isAcronym finds one of the acronyms in capitals, among words that are not. It is kept in upper
// case, which tells it from the stop word.
func (w *walk) isAcronym(start, end int) bool {
	return w.mayBeAcronym(start, end) && acronyms[w.Source[start:end]] && !isShouted(w.Source[:start], w.Source[end:])
}

// isShouted reports whether the text on either side of a word is in capitals too: all that is
// near, or a next word that is too long for another acronym.
func isShouted(before, after string) bool {
	const nearBytes, longWord = 16, 4
	before = before[max(len(before)-nearBytes, 0):]
	after = after[:min(len(after), nearBytes)]
	near := before + after
	if !strings.ContainsFunc(near, unicode.IsLower) {
		return strings.ContainsFunc(near, unicode.IsUpper)
	}
	before = strings.TrimSuffix(before, " ")
	after = strings.TrimPrefix(after, " ")
	capitalsBefore := len(before) - len(strings.TrimRightFunc(before, unicode.IsUpper))
	capitalsAfter := len(after) - len(strings.TrimLeftFunc(after, unicode.IsUpper))
	return max(capitalsBefore, capitalsAfter) >= longWord
}

// IsAcronym reports whether a scanner has kept a word in capitals for being one.
func IsAcronym(word string) bool { return len(word) > 1 && word[0] <= 'Z' && acronyms[word] }

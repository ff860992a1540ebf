package words

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	hyphen           = '\u2010'
	softHyphen       = '\u00ad'
	curlyApostrophe  = '’'
	letterApostrophe = 'ʼ'

	// initialsBytes is the most on each side of the & in AT&T or R&D.
	initialsBytes = 2
)

func isApostrophe(gap string) bool {
	return gap == "'" || gap == "’" || gap == "`" || gap == "´"
}

// continues reports whether the piece after Source[start:end] is of the same word.
func (w *walk) continues(start, end int) bool {
	nextStart, nextEnd := int(w.pieces[2]), int(w.pieces[3])
	word, gap, next := w.Source[start:end], w.Source[end:nextStart], w.Source[nextStart:nextEnd]
	switch {
	case gap == " ":
		return false
	case gap == "." || gap == ",": // inside 1,500 or 60.0b2
		return isDigit(word[0]) && isDigit(next[0])
	case gap == "&":
		return len(word) <= initialsBytes && len(next) <= initialsBytes && isLetters(word) && isLetters(next)
	case isApostrophe(gap):
		return apostropheIsInside(word, next)
	case gap == `"` || gap == "״" || gap == "׳": // Hebrew marks abbreviations so.
		return unicode.Is(unicode.Hebrew, lastRune(word)) && unicode.Is(unicode.Hebrew, firstRune(next))
	}
	return isHyphenation(word, gap, next)
}

// apostropheIsInside is true of won't and O'Brien, and in scripts where the
// apostrophe is a letter. In l'eau and Anna's it parts two words.
func apostropheIsInside(word, next string) bool {
	last := lastRune(word)
	switch {
	case next == "t" || next == "T":
		return last == 'n' || last == 'N'
	case word == "o" || word == "O":
		return len(next) > 1 && isLetters(next)
	}
	return unicode.In(last, unicode.Cyrillic, unicode.Hebrew) && unicode.IsLetter(firstRune(next))
}

// isHyphenation reports whether the gap is a hyphen that a typesetter put at a line's end.
func isHyphenation(word, gap, next string) bool {
	word, hyphenated := strings.CutSuffix(word, string(softHyphen))
	if r := firstRune(gap); r == '-' || r == hyphen {
		hyphenated = true
		gap = gap[len(string(r)):]
	}
	if !hyphenated || strings.Trim(gap, " \t\r") != "\n" {
		return false
	}
	return unicode.IsLetter(lastRune(word)) && unicode.IsLower(firstRune(next))
}

func isLetters(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// isClitic reports whether Source[start:end] is the ending of I'll, we've or Anna's.
func (w *walk) isClitic(start, end int) bool {
	switch string(w.lowered[start:end]) {
	case "s", "d", "m", "ll", "re", "ve":
		return w.done > 0 && isApostrophe(strings.TrimPrefix(w.Source[w.done:start], " "))
	}
	return false
}

// isSuffix finds Korean that clings to a number as its unit, or to a foreign word as
// its particle.
func (w *walk) isSuffix(start, end int) bool {
	if start == 0 || !isLowerAlnum(w.lowered[start-1]) {
		return false
	}
	return isDigit(w.lowered[start-1]) || utf8.RuneCountInString(w.Source[start:end]) == 1
}

// isDetachedNot finds the n't of text that a tagger has split into "wo n't".
func (w *walk) isDetachedNot(start, end int) bool {
	if end != start+1 || w.lowered[start] != 'n' || !bytes.HasPrefix(w.lowered[end:], []byte("'t")) {
		return false
	}
	return w.Len() > 0 && start == w.done+1 && w.lowered[w.done] == ' ' && w.pending == Blank
}

// takeBackVerb removes the last word, and returns where it started.
func (w *walk) takeBackVerb(start int) int {
	last := w.Len() - 1
	verbStart, verbEnd := w.Span(last)
	if verbEnd != w.done || !isOnOneLine(w.Source[verbStart:verbEnd]) {
		return start
	}
	w.pending = w.Marks[last].Gap()
	w.done = verbStart
	w.Edges = w.Edges[:2*last]
	w.spans = w.spans[:2*last]
	w.Marks = w.Marks[:last]
	return verbStart
}

// isRedaction finds [REDACTED]. A row of X's is a word, which is no term.
func (w *walk) isRedaction(start, end int) bool {
	return string(w.lowered[start:end]) == "redacted" && (w.lowered[end] == ']' || w.lowered[end] == '>')
}

// signsBefore returns 1 for the dot of .NET.
func (w *walk) signsBefore(start, end int) int {
	if start > w.done && string(w.lowered[start-1:end]) == ".net" {
		return 1
	}
	return 0
}

// signsAfter returns the number of signs that end a name such as C++ or F#.
func (w *walk) signsAfter(end int) int {
	after := w.lowered[end:]
	if !isLowerLetter(w.lowered[end-1]) {
		return 0
	}
	oneLetter := end == 1 || !isLowerAlnum(w.lowered[end-2])
	switch {
	case after[0] == '#' && oneLetter && !isLowerLetter(after[1]):
		return 1
	case after[0] == '+' && after[1] == '+' && after[2] != '+' && !isLowerLetter(after[2]):
		return 2
	}
	return 0
}

// isLoneCapital finds a name such as R or X: one capital inside a sentence, that is
// no initial. It is kept in upper case, which tells it from other single letters.
func (w *walk) isLoneCapital(start, end int, gap Gap) bool {
	if end != start+1 || gap > Punctuation || w.lowered[start-1] != ' ' {
		return false
	}
	switch w.lowered[end] {
	case ' ', ',', '?', ')', '\r', '\n', 0:
		return true
	case '.':
		return end+1 == len(w.Source)
	}
	return false
}

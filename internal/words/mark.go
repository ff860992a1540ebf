package words

import (
	"unicode"
	"unicode/utf8"
)

// A Gap is what parts a word from the one before. A greater one parts them more.
type Gap uint8

const (
	Blank       Gap = iota // spaces, a hyphen, or nothing
	Punctuation            // anything else inside a sentence
	Wrap                   // one line break, and no punctuation
	Break                  // the end of a sentence or a paragraph, or the start of the text
	Greeting               // a comma that ends a line
	Colon                  // the end of a heading
)

// A Mark is a word's [Gap], with flags that say how the word was written.
type Mark uint8

const (
	gapBits Mark = 7
	// Capital is set if the word starts with a capital letter.
	Capital Mark = 1 << 3
	// Pair is set if the word is only a piece of a run with no spaces.
	Pair Mark = 1 << 4
	// MarkBits is the number of bits that a Mark uses.
	MarkBits = 5
)

// Gap returns what comes before the word.
func (m Mark) Gap() Gap { return Gap(m & gapBits) }

// Has reports whether a flag is set.
func (m Mark) Has(flag Mark) bool { return m&flag != 0 }

// Parted returns m with a gap that no phrase crosses.
func (m Mark) Parted() Mark { return m&^gapBits | Mark(Break) }

// Joined reports whether the word can form a phrase with the one before.
func (m Mark) Joined() bool { return !m.Has(Pair) && (m.Gap() == Blank || m.Gap() == Wrap) }

// StartsSegment reports whether the word starts a line or a sentence, or follows a heading.
func (m Mark) StartsSegment() bool { return m.Gap() >= Wrap }

// gapOf classifies the text between two words.
func gapOf(between string) Gap {
	switch between {
	case "", " ", "-":
		return Blank
	case ", ":
		return Punctuation
	case "\n":
		return Wrap
	case ". ", "\n\n":
		return Break
	}
	gap := Blank
	lines := 0
	for at, r := range between {
		switch {
		case r == '\n':
			lines++
		case r == ' ':
		case ' ' < r && r < utf8.RuneSelf && !mayEndSentence[r]: // Quoted mail has long runs of these.
			gap = max(gap, Punctuation)
		case !unicode.IsSpace(r):
			gap = max(gap, gapOfSign(r, between[at:]))
		}
	}
	switch {
	case lines == 1 && gap == Blank:
		return Wrap
	case lines > 0 && between[0] == ',':
		return Greeting
	case lines > 0:
		return max(gap, Break)
	}
	return gap
}

// gapOfSign classifies the character that starts rest. An ASCII sign ends a sentence only
// if a space follows, since it also stands in 3.5 and in std::map.
func gapOfSign(r rune, rest string) Gap {
	const lookAhead = 4 // bytes, to see past the sign and a closing quote or bracket
	switch r {
	case '：':
		return Colon
	case '。', '！', '？', '।', '؟', '|', '•':
		return Break
	case ':', '.', '!', '?', '-', '–', '—':
		spaced := hasBlank(rest[:min(len(rest), lookAhead)])
		if spaced && r == ':' {
			return Colon
		}
		if spaced {
			return Break
		}
	}
	return Punctuation
}

var (
	isBlank        = byteSet(" \t\r\n")
	mayEndSentence = byteSet("|:.!?-")
)

func hasBlank(text string) bool {
	for at := range len(text) {
		if isBlank[text[at]] {
			return true
		}
	}
	return false
}

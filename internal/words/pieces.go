package words

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// splitRuns cuts the runs that scanBytes found into pieces of one class each.
func (s *Scanner) splitRuns(runs []uint32) []uint32 {
	pieces := s.sparePiece[:0]
	for e := 0; e < len(runs); e += 2 {
		start, end := runs[e], runs[e+1]
		if isASCII(s.Text[start:end]) {
			pieces = append(pieces, start, end)
		} else {
			pieces = appendPieces(pieces, s.Source[start:end], start)
		}
	}
	s.sparePiece = pieces
	return pieces
}

// appendPieces appends the edges of the pieces of a run that lies at offset.
func appendPieces(pieces []uint32, run string, offset uint32) []uint32 {
	current := separator
	var previous rune
	flagLetters := 0
	for at, r := range run {
		c := classOf(r)
		if isFlagLetter(r) {
			flagLetters++
		}
		goesOn := c == attached || c == current
		if c == emoji && current == emoji {
			goesOn = previous == zeroWidthJoiner || isFlagLetter(r) && flagLetters%2 == 0
		}
		previous = r
		if goesOn {
			continue
		}
		if current != separator {
			pieces = append(pieces, offset+uint32(at))
		}
		if c != separator {
			pieces = append(pieces, offset+uint32(at))
		}
		current = c
	}
	if current != separator {
		pieces = append(pieces, offset+uint32(len(run)))
	}
	return pieces
}

// Characters cuts a text that has no spaces into what a reader takes for characters:
// a letter with its marks, and in Thai and Lao with its vowels.
func Characters(text string) []string {
	var characters []string
	for text != "" {
		size := CharacterSize(text)
		characters = append(characters, text[:size])
		text = text[size:]
	}
	return characters
}

// CharacterSize returns the bytes of the first of text's [Characters].
func CharacterSize(text string) int {
	first, size := utf8.DecodeRuneInString(text)
	wantsConsonant := isLeadingVowel(first)
	for size < len(text) {
		r, width := utf8.DecodeRuneInString(text[size:])
		if !wantsConsonant && !isTrailingVowel(r) && (r < utf8.RuneSelf || classOf(r) != attached) {
			break
		}
		wantsConsonant = false
		size += width
	}
	return size
}

const (
	// A word goes on while agreeTenths of its uses go on alike. At its end they part ways.
	agreeTenths = 6
	// longestWhole is the characters of a long Thai word. It stops one from growing into a
	// sentence that is often repeated.
	longestWhole = 12
)

// A use is one place where a growing word stands: run[start:end].
type use struct {
	run        []string // the characters between two spaces or signs
	start, end int
}

// Whole returns the word that a [Fragment] is most often part of in the texts, as it is
// written there. parts is true of a character that stands between words.
func Whole(fragment string, texts []string, parts func(character string) bool) string {
	fragment = strings.ReplaceAll(fragment, "\u0e4d\u0e32", "ำ") // Folding takes this Thai vowel apart.
	uses := usesOf(fragment, texts)
	if len(uses) == 0 {
		return fragment
	}
	for uses[0].end-uses[0].start < longestWhole {
		left, right := agreeing(uses, -1, parts), agreeing(uses, +1, parts)
		longer := right
		if len(left) > len(right) {
			longer = left
		}
		if len(longer) < 2 || 10*len(longer) < agreeTenths*len(uses) {
			break
		}
		uses = longer
	}
	u := uses[0]
	return strings.Join(u.run[u.start:u.end], "")
}

func usesOf(fragment string, texts []string) []use {
	want := Characters(fragment)
	outside := func(r rune) bool { return !Unspaced(r) }
	var uses []use
	for _, text := range texts {
		if !strings.Contains(text, fragment) {
			continue
		}
		for part := range strings.FieldsFuncSeq(text, outside) {
			if !strings.Contains(part, fragment) {
				continue
			}
			run := Characters(part)
			for start := 0; start+len(want) <= len(run); start++ {
				if slices.Equal(run[start:start+len(want)], want) {
					uses = append(uses, use{run: run, start: start, end: start + len(want)})
				}
			}
		}
	}
	return uses
}

// agreeing grows each use by one character to the left (-1) or the right (+1), and
// returns the largest set that took the same one.
func agreeing(uses []use, side int, parts func(string) bool) []use {
	byCharacter := map[string][]use{}
	var best []use
	for _, u := range uses {
		at := u.end
		if side < 0 {
			at = u.start - 1
		}
		if at < 0 || at == len(u.run) {
			continue
		}
		character := u.run[at]
		if classOf(firstRune(character)) == katakana || parts(character) {
			continue
		}
		u.start = min(u.start, at)
		u.end = max(u.end, at+1)
		byCharacter[character] = append(byCharacter[character], u)
		if len(byCharacter[character]) > len(best) {
			best = byCharacter[character]
		}
	}
	return best
}

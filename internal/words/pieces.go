package words

import "unicode/utf8"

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

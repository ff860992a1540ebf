package words

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// scanClassic serves the Classic and Verbatim rules. Saved models depend on every
// detail of it.
func (s *Scanner) scanClassic() {
	ascii := s.scanBytes(s.Source)
	if !ascii || s.turkish {
		s.scanRunes(s.Source)
	}
	for i := range s.Len() {
		if i > 0 && s.onlyBlanksBefore(i) {
			s.Marks = append(s.Marks, Mark(Blank))
		} else {
			s.Marks = append(s.Marks, Mark(Break))
		}
	}
}

// onlyBlanksBefore reports whether only blanks, a single line break or a hyphen
// part word i from the one before.
func (s *Scanner) onlyBlanksBefore(i int) bool {
	gap := s.Text[s.Edges[2*i-1]:s.Edges[2*i]]
	if string(gap) == "-" {
		return true
	}
	breaks := 0
	for _, c := range gap {
		switch c {
		case '\n':
			breaks++
		case ' ', '\t', '\r':
		default:
			return false
		}
	}
	return breaks < 2
}

// scanRunes rewrites what scanBytes found. ASCII words stay, and the other runs
// are split and folded by Unicode's rules.
func (s *Scanner) scanRunes(text string) {
	lowered, edges := s.Text, s.Edges
	s.Text, s.spareText = s.spareText[:0], lowered
	s.Edges, s.spareEdges = s.spareEdges[:0], edges
	var copied uint32 // lowered up to here is in s.Text
	for e := 0; e < len(edges); e += 2 {
		start, end := edges[e], edges[e+1]
		if !s.turkish && isASCII(lowered[start:end]) {
			shift := uint32(len(s.Text)) - copied
			s.Edges = append(s.Edges, start+shift, end+shift)
			continue
		}
		s.Text = append(s.Text, lowered[copied:start]...)
		s.split(text[start:end])
		copied = end
	}
	s.Text = append(s.Text, lowered[copied:]...)
}

func isASCII(word []byte) bool {
	var all byte
	for _, c := range word {
		all |= c
	}
	return all < utf8.RuneSelf
}

// split adds the words of a run that may hold any character but ASCII's
// separators. Where it finds others it writes a blank or a full stop.
func (s *Scanner) split(text string) {
	unspaced := false
	for _, r := range text {
		switch {
		case unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_':
			if s.rules == Classic && Unspaced(r) != unspaced {
				s.endRun(unspaced, '.')
				unspaced = !unspaced
			}
			s.run = utf8.AppendRune(s.run, r)
		case s.rules == Classic && unicode.IsMark(r): // Accents, and Indic vowel signs.
			if len(s.run) > 0 && !unicode.Is(unicode.Variation_Selector, r) {
				s.run = utf8.AppendRune(s.run, r)
			}
		case s.rules == Classic && r != zeroWidthSpace && unicode.Is(unicode.Cf, r):
			// Soft hyphens and joiners change only how a word is drawn.
		case unicode.IsSpace(r):
			s.endRun(unspaced, ' ')
		default:
			s.endRun(unspaced, '.')
		}
	}
	s.flush(unspaced)
}

func (s *Scanner) endRun(unspaced bool, gap byte) {
	s.flush(unspaced)
	s.Text = append(s.Text, gap)
}

// flush folds the run that has been gathered and adds it as a word, or as its
// overlapping pairs of characters.
func (s *Scanner) flush(unspaced bool) {
	run := s.run
	if len(run) == 0 {
		return
	}
	s.run = s.run[:0]
	if s.rules == Classic {
		run = norm.NFKC.Bytes(run)
	}
	if unspaced {
		s.addPairs(run)
	} else {
		s.addLowered(run, s.turkish)
	}
}

// addPairs adds each two adjacent characters as a word, or a lone character by itself.
func (s *Scanner) addPairs(run []byte) {
	start, middle := 0, afterCharacter(run, 0)
	for start == 0 || middle < len(run) {
		end := afterCharacter(run, middle)
		s.Edges = append(s.Edges, uint32(len(s.Text)), uint32(len(s.Text)+end-start))
		s.Text = append(s.Text, run[start:end]...)
		s.Text = append(s.Text, '.')
		start, middle = middle, end
	}
}

// afterCharacter returns the end of the letter at run[at], and of the marks on it.
func afterCharacter(run []byte, at int) int {
	_, size := utf8.DecodeRune(run[at:])
	at += size
	for at < len(run) {
		r, size := utf8.DecodeRune(run[at:])
		if !unicode.IsMark(r) {
			break
		}
		at += size
	}
	return at
}

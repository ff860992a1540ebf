package words

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	zeroWidthSpace = '\u200b'
	// firstUnspaced is the start of Thai, the lowest of the scripts with no spaces.
	firstUnspaced = 0x0e00
)

var unspacedScripts = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar,
}

// Unspaced reports whether r is of a script that puts no spaces between words.
func Unspaced(r rune) bool {
	if r < firstUnspaced {
		return false
	}
	longVowel := r == 'ー' || r == 'ｰ' // Unicode gives these to no script.
	return longVowel || unicode.In(r, unspacedScripts...)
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
// separators. Where it finds others it writes a blank or a full stop, for Joined.
func (s *Scanner) split(text string) {
	unspaced := false
	for _, r := range text {
		switch {
		case unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_':
			if !s.verbatim && Unspaced(r) != unspaced {
				s.endRun(unspaced, '.')
				unspaced = !unspaced
			}
			s.run = utf8.AppendRune(s.run, r)
		case !s.verbatim && unicode.IsMark(r): // Accents, and Indic vowel signs.
			if len(s.run) > 0 && !unicode.Is(unicode.Variation_Selector, r) {
				s.run = utf8.AppendRune(s.run, r)
			}
		case !s.verbatim && r != zeroWidthSpace && unicode.Is(unicode.Cf, r):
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
	if !s.verbatim {
		run = norm.NFKC.Bytes(run)
	}
	if unspaced {
		s.addPairs(run)
	} else {
		s.addLowered(run)
	}
}

func (s *Scanner) addLowered(run []byte) {
	start := len(s.Text)
	for _, r := range string(run) {
		if r == 'I' && s.turkish {
			r = 'ı'
		}
		s.Text = utf8.AppendRune(s.Text, unicode.ToLower(r))
	}
	if bytes.HasSuffix(s.Text[start:], []byte("σ")) { // Greek has another form for a word's end.
		copy(s.Text[len(s.Text)-len("ς"):], "ς")
	}
	s.Edges = append(s.Edges, uint32(start), uint32(len(s.Text)))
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

package words

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// scanRunes rewrites what scanBytes found. ASCII words stay, and the other runs
// are split and folded by Unicode's rules.
func (s *Scanner) scanRunes(text string) {
	lowered, edges := s.Text, s.Edges
	s.Text, s.Edges, s.spareText, s.spareEdges = s.spareText[:0], s.spareEdges[:0], lowered, edges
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
			if now := !s.verbatim && Unspaced(r); now != unspaced {
				s.flush(unspaced)
				s.Text, unspaced = append(s.Text, '.'), now
			}
			s.run = utf8.AppendRune(s.run, r)
		case !s.verbatim && unicode.IsMark(r): // Accents, and Indic vowel signs.
			if len(s.run) > 0 && !unicode.Is(unicode.Variation_Selector, r) {
				s.run = utf8.AppendRune(s.run, r)
			}
		case !s.verbatim && r != '\u200b' && unicode.Is(unicode.Cf, r):
			// Soft hyphens and joiners change only how a word is drawn.
		case unicode.IsSpace(r):
			s.flush(unspaced)
			s.Text = append(s.Text, ' ')
		default:
			s.flush(unspaced)
			s.Text = append(s.Text, '.')
		}
	}
	s.flush(unspaced)
}

// flush folds the run that has been gathered and adds it as a word, or as its
// overlapping pairs of characters.
func (s *Scanner) flush(unspaced bool) {
	run := s.run
	if s.run = s.run[:0]; len(run) == 0 {
		return
	}
	if !s.verbatim {
		run = norm.NFKC.Bytes(run)
	}
	if unspaced {
		s.addPairs(run)
		return
	}
	start := len(s.Text)
	for _, r := range string(run) {
		if r == 'I' && s.turkish {
			r = 'ı'
		}
		s.Text = utf8.AppendRune(s.Text, unicode.ToLower(r))
	}
	if bytes.HasSuffix(s.Text[start:], []byte("σ")) {
		copy(s.Text[len(s.Text)-len("ς"):], "ς")
	}
	s.Edges = append(s.Edges, uint32(start), uint32(len(s.Text)))
}

// addPairs counts a letter and the marks on it as one character.
func (s *Scanner) addPairs(run []byte) {
	next := func(at int) int {
		for first := true; at < len(run); first = false {
			r, size := utf8.DecodeRune(run[at:])
			if !first && !unicode.IsMark(r) {
				break
			}
			at += size
		}
		return at
	}
	for start, mid := 0, next(0); start == 0 || mid < len(run); start, mid = mid, next(mid) {
		at := len(s.Text)
		s.Text = append(append(s.Text, run[start:next(mid)]...), '.')
		s.Edges = append(s.Edges, uint32(at), uint32(len(s.Text)-1))
	}
}

// Unspaced reports whether r is of a script that puts no spaces between words.
func Unspaced(r rune) bool {
	return r >= 0x0e00 && (r == 'ー' || r == 'ｰ' ||
		unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar))
}

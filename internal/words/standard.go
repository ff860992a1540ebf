package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A walk turns the pieces of one text into words by the Standard rules. Most words
// are one piece, and stay where scanBytes lowered them. The others are appended.
type walk struct {
	*Scanner
	lowered []byte   // Source with ASCII in lower case, and zeros after it
	pieces  []uint32 // the edges of those that are left
	ascii   bool     // the whole text is

	done         int // the end of the last word or link
	pending      Gap // the least that the next gap can be
	noLinkBefore int // the end of a chain that was found to be no address
}

func (s *Scanner) scanStandard() {
	w := s.startWalk()
	for len(w.pieces) > 0 {
		w.takePlainWords()
		if len(w.pieces) > 0 {
			w.takeWord()
		}
	}
	s.Text = slices.Grow(s.Text, Slack)[:len(s.Text)+Slack]
}

func (s *Scanner) startWalk() walk {
	ascii := s.scanBytes(s.Source)
	w := walk{Scanner: s, lowered: s.Text, pieces: s.Edges, ascii: ascii, pending: Break}
	s.Edges, s.spareEdges = s.spareEdges[:0], s.Edges
	s.spans = s.spans[:0]
	if !ascii {
		w.pieces = s.splitRuns(w.pieces)
	}
	return w
}

// takeWord takes the next piece, with any others that belong to it.
func (w *walk) takeWord() {
	start, end := int(w.pieces[0]), int(w.pieces[1])
	if linkEnd := max(w.linkEnd(start, end), w.mentionEnd(start, end)); linkEnd > 0 {
		w.pending = max(w.gapBefore(start), Punctuation)
		w.skipTo(linkEnd)
		return
	}
	switch c := classOf(firstRune(w.Source[start:end])); {
	case c.paired():
		w.addPairsOf(start, end)
		w.skipTo(end)
	case c == spaced:
		w.takeSpaced(start, end)
	case c == hangul && w.isSuffix(start, end):
		w.skipTo(end)
	default:
		w.add(start, end)
		w.skipTo(end)
	}
}

// takeSpaced takes a word of a script that has spaces, and so also hyphens,
// apostrophes and signs.
func (w *walk) takeSpaced(start, end int) {
	if w.isDetachedNot(start, end) {
		start = w.takeBackVerb(start)
	}
	start -= w.signsBefore(start, end)
	for len(w.pieces) > 2 && w.continues(start, end) {
		w.pieces = w.pieces[2:]
		end = int(w.pieces[1])
	}
	end += w.signsAfter(end)
	if !w.isClitic(start, end) && !w.isRedaction(start, end) {
		w.add(start, end)
	}
	w.skipTo(end)
}

// skipTo passes over everything before end.
func (w *walk) skipTo(end int) {
	for len(w.pieces) > 0 && int(w.pieces[0]) < end {
		end = max(end, int(w.pieces[1]))
		w.pieces = w.pieces[2:]
	}
	w.done = end
}

func (w *walk) gapBefore(start int) Gap {
	if w.followsElidedNot(start) {
		return Blank
	}
	return max(w.pending, gapOf(w.Source[w.done:start]))
}

// add makes a word of Source[start:end].
func (w *walk) add(start, end int) {
	mark := Mark(w.gapBefore(start))
	w.pending = Blank
	word := w.Source[start:end]
	if unicode.IsUpper(firstRune(word)) {
		mark |= Capital
	}
	switch {
	case mark.Has(Capital) && (w.isLoneCapital(start, end, mark.Gap()) || w.isAcronym(start, end)):
		w.Edges = append(w.Edges, uint32(len(w.Text)), uint32(len(w.Text)+len(word)))
		w.Text = append(w.Text, word...)
	case !w.turkish && isOnOneLine(word):
		w.Edges = append(w.Edges, uint32(start), uint32(end))
	default:
		w.addFolded(word)
	}
	w.Marks = append(w.Marks, mark)
	w.spans = append(w.spans, uint32(start), uint32(end))
}

// isOnOneLine reports whether word is ASCII, with no blank or line break in it.
func isOnOneLine(word string) bool {
	for i := range len(word) {
		if word[i] <= ' ' || word[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// addPairsOf makes a word of each two adjacent characters, or of a lone one.
func (w *walk) addPairsOf(start, end int) {
	mark := Mark(w.gapBefore(start)) | Pair
	w.pending = Blank
	middle := start + CharacterSize(w.Source[start:end])
	for {
		stop := middle + CharacterSize(w.Source[middle:end])
		w.addFolded(w.Source[start:stop])
		w.Marks = append(w.Marks, mark)
		w.spans = append(w.spans, uint32(start), uint32(stop))
		if stop == end {
			return
		}
		mark = Mark(Blank) | Pair
		start, middle = middle, stop
	}
}

// addFolded appends a word in its normal form, without what only shapes the lines.
func (w *walk) addFolded(word string) {
	if isPlainHan(word) {
		w.Edges = append(w.Edges, uint32(len(w.Text)), uint32(len(w.Text)+len(word)))
		w.Text = append(w.Text, word...)
		return
	}
	run := w.run[:0]
	turkish := w.turkish
	for _, r := range word {
		switch {
		case r <= ' ' || r == '-' || r == hyphen:
		case r == curlyApostrophe || r == letterApostrophe:
			run = append(run, '\'')
		case r < utf8.RuneSelf || r == zeroWidthJoiner && classOf(firstRune(word)) == emoji || !invisible(r):
			run = utf8.AppendRune(run, r)
			turkish = turkish || strings.ContainsRune(onlyTurkish, r)
		}
	}
	w.run = run
	w.addLowered(norm.NFKC.Bytes(run), turkish)
}

// onlyTurkish are letters that show a word to be Turkish, whatever its neighbours.
const onlyTurkish = "ıİğĞ"

// isPlainHan reports whether word holds only characters that need no folding.
func isPlainHan(word string) bool {
	for _, r := range word {
		if !isCommonHan(r) {
			return false
		}
	}
	return true
}

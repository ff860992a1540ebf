// Package words splits text into case-folded words without allocating for each.
package words

import "github.com/doccluster/doccluster/internal/markup"

// Slack is the number of bytes that may be read past the start of any word.
const Slack = 16

// A Scanner splits one text at a time, reusing its memory.
type Scanner struct {
	// Word i of the last text is Text[Edges[2i]:Edges[2i+1]].
	Text  []byte
	Edges []uint32

	verbatim   bool
	turkish    bool // I is the capital of ı
	spareText  []byte
	spareEdges []uint32
	run        []byte
}

// NewScanner returns a Scanner for the language with the given code. A verbatim
// one takes runs of letters, digits and underscores in lower case, and does no
// clean-up, normalisation or pairing of characters.
func NewScanner(language string, verbatim bool) *Scanner {
	return &Scanner{verbatim: verbatim, turkish: language == "tr"}
}

// Scan splits text, which must be shorter than 1 GiB.
func (s *Scanner) Scan(text string) {
	if !s.verbatim {
		text = markup.Clean(text)
	}
	ascii := s.scanBytes(text)
	if !ascii || s.turkish {
		s.scanRunes(text)
	}
}

// Len returns the number of words.
func (s *Scanner) Len() int { return len(s.Edges) / 2 }

// Word returns word i, which is valid until the next Scan.
func (s *Scanner) Word(i int) []byte { return s.Text[s.Edges[2*i]:s.Edges[2*i+1]] }

// Joined reports whether only blanks, a single line break or a hyphen part word
// i from the one before, so that the two can form a phrase.
func (s *Scanner) Joined(i int) bool {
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

// Held returns about how many bytes the scanner keeps for reuse.
func (s *Scanner) Held() int { return cap(s.Text) + cap(s.spareText) }

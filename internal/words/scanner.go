// Package words splits text into case-folded words without allocating for each.
package words

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/doccluster/doccluster/internal/markup"
)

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
	if ascii := s.scanBytes(text); !ascii || s.turkish {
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
	gap, breaks := s.Text[s.Edges[2*i-1]:s.Edges[2*i]], 0
	for _, c := range gap {
		if c == '\n' {
			breaks++
		} else if c != ' ' && c != '\t' && c != '\r' && (c != '-' || len(gap) > 1) {
			return false
		}
	}
	return breaks < 2
}

const (
	ones = 0x0101010101010101
	tops = 0x80 * ones
)

// within sets the top bit of each byte of x that is from lo to hi. All bytes
// must be below 0x80.
func within(x uint64, lo, hi byte) uint64 {
	return (x + (0x80-uint64(lo))*ones) &^ (x + (0x7f-uint64(hi))*ones) & tops
}

// scanBytes lowers ASCII letters and finds the runs of letters, digits and
// non-ASCII bytes. It classifies eight bytes at once and reads the edges off a
// bit mask, because a branch on each byte would be mispredicted at every word.
func (s *Scanner) scanBytes(text string) (ascii bool) {
	size := len(text)/64*64 + 64
	buf := slices.Grow(s.Text[:0], size+Slack)[:size+Slack]
	clear(buf[copy(buf, text):])
	var underscores uint64
	if s.verbatim {
		underscores = tops
	}
	edges := s.Edges[:0]
	var seen, carry uint64
	for at := 0; at < size; at += 64 {
		var mask uint64
		block := (*[64]byte)(buf[at:])
		for b := 0; b < 64; b += 8 {
			x := binary.LittleEndian.Uint64(block[b:])
			low := x &^ tops
			letters := within(low|0x20*ones, 'a', 'z') &^ x
			binary.LittleEndian.PutUint64(block[b:], x|letters>>2)
			word := letters | within(low, '0', '9') | within(low, '_', '_')&underscores | x&tops
			mask = mask>>8 | word>>7*0x0102040810204080&(0xff<<56)
			seen |= x
		}
		for changes := mask ^ (mask<<1 | carry); changes != 0; changes &= changes - 1 {
			edges = append(edges, uint32(at+bits.TrailingZeros64(changes)))
		}
		carry = mask >> 63
	}
	s.Text, s.Edges = buf, edges
	return seen&tops == 0
}

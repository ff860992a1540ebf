package words

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// An octet is eight bytes of text, the first in the lowest bits. A test on one
// gives flags: an octet in which the top bit of each byte that passes is set.
type octet = uint64

const (
	eachByte = 0x0101010101010101 // times a byte, it repeats that byte
	topBits  = 0x80 * eachByte
	caseBits = 0x20 * eachByte

	// blockSize is the number of bytes for which one mask has a bit each.
	blockSize = 64
)

// within flags the bytes of x that are from lo to hi. All must be below 0x80.
func within(x octet, lo, hi byte) (flags octet) {
	atLeastLo := x + (0x80-octet(lo))*eachByte
	aboveHi := x + (0x7f-octet(hi))*eachByte
	return atLeastLo &^ aboveHi & topBits
}

// lower sets the case bit of each flagged byte.
func lower(x, flags octet) octet { return x | flags>>2 }

// shiftIn moves mask down by eight bits, and puts the eight flags on top of it.
func shiftIn(mask uint64, flags octet) uint64 {
	const gather = 0x0102040810204080 // sends bit 8i of a factor to bit 56+i
	const topByte = 0xff << 56
	return mask>>8 | ((flags>>7)*gather)&topByte
}

// scanBytes lowers ASCII letters and finds the runs of letters, digits and
// non-ASCII bytes. It classifies eight bytes at once and reads the edges off a
// bit mask, because a branch on each byte would be mispredicted at every word.
func (s *Scanner) scanBytes(text string) (ascii bool) {
	size := (len(text)/blockSize + 1) * blockSize // A zero at least follows the last word.
	buf := slices.Grow(s.Text[:0], size+Slack)[:size+Slack]
	copy(buf, text)
	clear(buf[len(text):])

	var underscores octet
	if s.rules == Verbatim {
		underscores = topBits
	}
	edges := s.Edges[:0]
	var seen octet
	var endedInWord uint64 // 1 if the last block did
	for at := 0; at < size; at += blockSize {
		var inWord uint64
		block := (*[blockSize]byte)(buf[at:])
		for b := 0; b < blockSize; b += 8 {
			x := binary.LittleEndian.Uint64(block[b:])
			low := x &^ topBits
			nonASCII := x & topBits
			letters := within(low|caseBits, 'a', 'z') &^ x
			digits := within(low, '0', '9')
			joiners := within(low, '_', '_') & underscores
			binary.LittleEndian.PutUint64(block[b:], lower(x, letters))
			inWord = shiftIn(inWord, letters|digits|joiners|nonASCII)
			seen |= x
		}
		previous := inWord<<1 | endedInWord
		edges = appendSetBits(edges, inWord^previous, at)
		endedInWord = inWord >> (blockSize - 1)
	}
	s.Text = buf
	s.Edges = edges
	return seen&topBits == 0
}

// appendSetBits appends the place of each set bit of mask, plus offset.
func appendSetBits(places []uint32, mask uint64, offset int) []uint32 {
	for mask != 0 {
		places = append(places, uint32(offset+bits.TrailingZeros64(mask)))
		mask &= mask - 1
	}
	return places
}

package decode

import (
	"bytes"
	"unicode/utf8"
)

const (
	// binarySample is as many bytes as browsers judge by.
	binarySample = 512
	// Random bytes have one control in 13; with fewer than one in this many, it is text.
	bytesPerRareControl = 32
	// With more than one control in this many bytes, even valid UTF-8 is no text.
	bytesPerDenseControl = 4
)

// LooksBinary reports whether head has more control characters than text would.
func LooksBinary(head []byte) bool {
	head = head[:min(len(head), binarySample)]
	controls := 0
	for _, c := range head {
		if isOddControl(c) {
			controls++
		}
	}
	if controls <= 1 || bytesPerRareControl*controls <= len(head) {
		return false
	}
	hasNUL := bytes.IndexByte(head, 0) >= 0
	return hasNUL || !opensUTF8(head) || bytesPerDenseControl*controls > len(head)
}

// isOddControl leaves out the controls that text has: those from backspace to
// carriage return, and from DOS's end of file up, which include escape.
func isOddControl(c byte) bool {
	const endOfFile = 0x1a
	return c < '\b' || (c > '\r' && c < endOfFile)
}

// opensUTF8 reports whether head is valid UTF-8, but for a last character that is cut short.
func opensUTF8(head []byte) bool { return utf8.Valid(head[:wholeRunes(head)]) }

// wholeRunes returns the length of b without a last character that is cut short.
func wholeRunes(b []byte) int {
	for at := len(b) - 1; at >= max(0, len(b)-utf8.UTFMax); at-- {
		if !utf8.RuneStart(b[at]) {
			continue
		}
		if utf8.FullRune(b[at:]) {
			break
		}
		return at
	}
	return len(b)
}

package decode

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Western text has a few odd repairs too. With more than one in this many, the
// encoding is likely another.
const repairsPerOddOne = 5

// repairs counts the bytes that were not UTF-8 and were read as Windows-1252.
type repairs struct {
	bytes    int
	odd      int    // those that gave what Western text would not have
	firstOdd string // the path of the first file with odd ones
}

func (r *repairs) lookWrong() bool { return repairsPerOddOne*r.odd > r.bytes }

// valid returns b as valid UTF-8.
func (r *repairs) valid(b []byte) []byte {
	if utf8.Valid(b) {
		return b
	}
	return r.repair(b)
}

// unixLines has every kind of line end as "\n".
func unixLines(s string) string {
	if strings.IndexByte(s, '\r') < 0 {
		return s
	}
	s = strings.ReplaceAll(s, "\r\n", "\n")
	return strings.ReplaceAll(s, "\r", "\n")
}

// repair works byte by byte, so a file that mixes the two encodings reads well.
func (r *repairs) repair(b []byte) []byte {
	growth := len(b) / 8 // more than the accents of any Western language add
	out := make([]byte, 0, len(b)+growth)
	for at := 0; at < len(b); {
		c, size := utf8.DecodeRune(b[at:])
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(b[at])
			r.bytes++
			if isOddRepair(b, at, c) {
				r.odd++
			}
		}
		out = utf8.AppendRune(out, c)
		at += size
	}
	return out
}

const (
	marksInsideWords = "’‘–—…·´\u00a0\u00ad"
	likelyTurkish    = "ýþð" // the bytes of ı, ş and ğ
)

// isOddRepair reports whether Western text would not have c in place of b[at]. It
// has neither runs of accents nor symbols inside words, and its capitals do not
// follow small letters.
func isOddRepair(b []byte, at int, c rune) bool {
	thirdInARun := at >= 2 && b[at-1] >= utf8.RuneSelf && b[at-2] >= utf8.RuneSelf
	if c == utf8.RuneError || thirdInARun {
		return true
	}
	insideWord := at > 0 && at+1 < len(b) && isLetter(b[at-1]) && isLetter(b[at+1])
	if !insideWord || strings.ContainsRune(marksInsideWords, c) {
		return false
	}
	capitalAfterSmall := unicode.IsUpper(c) && isSmall(b[at-1])
	return !unicode.IsLetter(c) || strings.ContainsRune(likelyTurkish, c) || capitalAfterSmall
}

func isSmall(c byte) bool  { return 'a' <= c && c <= 'z' }
func isLetter(c byte) bool { return isSmall(c) || ('A' <= c && c <= 'Z') }

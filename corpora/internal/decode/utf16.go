package decode

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

const (
	// utf16Sample is enough bytes to tell by, and few enough to decode twice.
	utf16Sample = 4096
	// Text has at most one unprintable character in this many bytes.
	bytesPerOddRune = 400
	// ASCII with a stray NUL also decodes cleanly, to Chinese with hardly any ASCII.
	// True UTF-16 that is also valid UTF-8 has an ASCII character in this many bytes.
	bytesPerASCIIRune = 20
)

// unmarkedUTF16 recognises UTF-16 by its ASCII characters, or by being all in a
// script without spaces, and by its having nothing that text would not.
func unmarkedUTF16(head []byte, isBinary func([]byte) bool) (best Charset, found bool) {
	size := min(len(head), utf16Sample)
	head = head[:size-size%2]
	binary := isBinary(head)
	if !binary && bytes.IndexByte(head, 0) < 0 {
		return Charset{}, false
	}
	mostASCII := 0
	for _, charset := range []Charset{utf16LE, utf16BE} {
		text, _ := charset.encoding.NewDecoder().Bytes(head) // Decoders replace what they cannot read.
		n := countRunes(string(text))
		printable := bytesPerOddRune*n.odd <= len(head)
		notUTF8 := bytesPerASCIIRune*n.ascii > len(head) || !utf8.Valid(head)
		allUnspaced := n.odd == 0 && n.ascii+n.unspaced == len(head)/2
		switch {
		case n.ascii > mostASCII && printable && notUTF8:
			best, found = charset, true
			mostASCII = n.ascii
		case !found && binary && allUnspaced:
			best, found = charset, true
		}
	}
	return best, found
}

type runeCounts struct{ odd, ascii, unspaced int }

func countRunes(text string) runeCounts {
	var n runeCounts
	for _, c := range text {
		switch {
		case !belongsInText(c):
			n.odd++
		case c < utf8.RuneSelf:
			n.ascii++
		case unicode.Is(unspacedScripts, c):
			n.unspaced++
		}
	}
	return n
}

func belongsInText(c rune) bool {
	if c == utf8.RuneError {
		return false
	}
	return unicode.IsGraphic(c) || unicode.IsSpace(c) || unicode.Is(unicode.Cf, c)
}

var unspacedScripts = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0e00, Hi: 0x0e7f, Stride: 1}, // Thai
	{Lo: 0x3000, Hi: 0x30ff, Stride: 1}, // CJK punctuation and kana
	{Lo: 0x4e00, Hi: 0x9fff, Stride: 1}, // Han
	{Lo: 0xff00, Hi: 0xff5f, Stride: 1}, // full-width forms
}}

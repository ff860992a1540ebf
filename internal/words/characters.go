package words

import (
	"unicode"
	"unicode/utf8"
)

const (
	zeroWidthSpace  = '\u200b'
	zeroWidthJoiner = '\u200d'
	// firstUnspaced is the start of Thai, the lowest of the scripts with no spaces.
	firstUnspaced = 0x0e00
)

// A class is a kind of character. A word holds characters of one class only.
type class uint8

const (
	separator class = iota
	attached        // accents, vowel signs, soft hyphens: they go with the character before
	spaced          // letters and digits of scripts that put spaces between words
	hangul
	katakana // a run of it is one word, borrowed from another language
	hiragana
	han
	southeastAsian
	emoji
)

// paired reports whether a run of the class gives overlapping pairs of characters.
func (c class) paired() bool { return c == hiragana || c == han || c == southeastAsian }

func classOf(r rune) class {
	switch {
	case r < utf8.RuneSelf:
		return spaced // Only letters and digits are asked about.
	case isCommonHan(r):
		return han
	case r == 'ー' || r == 'ｰ' || r == 'ﾞ' || r == 'ﾟ': // Unicode gives these to no script.
		return katakana
	case unicode.IsLetter(r) || unicode.IsNumber(r):
		return classOfLetter(r)
	case isSkinTone(r) || unicode.IsMark(r) || r != zeroWidthSpace && unicode.Is(unicode.Cf, r):
		return attached
	case unicode.Is(pictographs, r):
		return emoji
	}
	return separator
}

func classOfLetter(r rune) class {
	switch {
	case r < firstUnspaced:
		return spaced
	case unicode.Is(unicode.Hangul, r):
		return hangul
	case unicode.Is(unicode.Han, r):
		return han
	case unicode.Is(unicode.Hiragana, r):
		return hiragana
	case unicode.Is(unicode.Katakana, r):
		return katakana
	case unicode.In(r, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar):
		return southeastAsian
	}
	return spaced
}

// Unspaced reports whether r is of a script that puts no spaces between words.
func Unspaced(r rune) bool {
	if r < firstUnspaced {
		return false
	}
	c := classOfLetter(r)
	return c.paired() || c == katakana || r == 'ー' || r == 'ｰ'
}

// invisible reports whether r changes only how its neighbours are drawn.
func invisible(r rune) bool {
	const firstSelector = 0x180b
	if r >= firstSelector && (unicode.Is(unicode.Variation_Selector, r) || isSkinTone(r)) {
		return true
	}
	return unicode.Is(unicode.Cf, r)
}

// isCommonHan finds nearly all of Chinese without a search.
func isCommonHan(r rune) bool { return 0x4e00 <= r && r <= 0x9fff }

func isSkinTone(r rune) bool { return 0x1f3fb <= r && r <= 0x1f3ff }

// isFlagLetter reports whether r is one of the letters that make a flag in twos.
func isFlagLetter(r rune) bool { return 0x1f1e6 <= r && r <= 0x1f1ff }

// In Thai and Lao some vowels are letters of their own, written before or after
// the consonant that they belong to.

func isLeadingVowel(r rune) bool { return 'เ' <= r && r <= 'ไ' || 'ເ' <= r && r <= 'ໄ' }

func isTrailingVowel(r rune) bool {
	return r == 'ะ' || r == 'า' || r == 'ำ' || r == 'ະ' || r == 'າ' || r == 'ຳ'
}

// pictographs are the emoji, less those that mostly serve as bullets and arrows.
var pictographs = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x231a, Hi: 0x231b, Stride: 1},
		{Lo: 0x23f0, Hi: 0x23f3, Stride: 1},
		{Lo: 0x2600, Hi: 0x2604, Stride: 1},
		{Lo: 0x260e, Hi: 0x260e, Stride: 1},
		{Lo: 0x2614, Hi: 0x2615, Stride: 1},
		{Lo: 0x2618, Hi: 0x2618, Stride: 1},
		{Lo: 0x261d, Hi: 0x2620, Stride: 3},
		{Lo: 0x2622, Hi: 0x2653, Stride: 1},
		{Lo: 0x2665, Hi: 0x2665, Stride: 1},
		{Lo: 0x267b, Hi: 0x267f, Stride: 4},
		{Lo: 0x2692, Hi: 0x26a1, Stride: 1},
		{Lo: 0x26b0, Hi: 0x2705, Stride: 1},
		{Lo: 0x2708, Hi: 0x270f, Stride: 1},
		{Lo: 0x2728, Hi: 0x2728, Stride: 1},
		{Lo: 0x2744, Hi: 0x274c, Stride: 8},
		{Lo: 0x2753, Hi: 0x2757, Stride: 4},
		{Lo: 0x2763, Hi: 0x2764, Stride: 1},
		{Lo: 0x2b50, Hi: 0x2b55, Stride: 5},
	},
	R32: []unicode.Range32{
		{Lo: 0x1f004, Hi: 0x1f004, Stride: 1},
		{Lo: 0x1f0cf, Hi: 0x1f0cf, Stride: 1},
		{Lo: 0x1f18e, Hi: 0x1f19a, Stride: 1},
		{Lo: 0x1f1e6, Hi: 0x1f64f, Stride: 1},
		{Lo: 0x1f680, Hi: 0x1f6ff, Stride: 1},
		{Lo: 0x1f7e0, Hi: 0x1f7f0, Stride: 1},
		{Lo: 0x1f90c, Hi: 0x1f9ff, Stride: 1},
		{Lo: 0x1fa70, Hi: 0x1faff, Stride: 1},
	},
}

func isDigit(c byte) bool       { return '0' <= c && c <= '9' }
func isLowerLetter(c byte) bool { return 'a' <= c && c <= 'z' }
func isLowerAlnum(c byte) bool  { return isLowerLetter(c) || isDigit(c) }

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}

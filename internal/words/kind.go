package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind is what a word of the Standard rules is, whatever its language.
type Kind uint8

const (
	Letters  Kind = iota // an ordinary word, which may have a stem
	Fragment             // one or two characters of a script with no spaces
	Symbol               // mp3, C++, an emoji or a lone capital: a term as it stands
	Number               // a number, a quantity, a hash, an id or a redaction mark
	Letter               // a single letter
)

const (
	// A word is an id if it has idDigits digits, or if it has idBytes and changes
	// between letters and digits idChanges times. ISO9001 and H1N1 stay below both.
	idDigits  = 5
	idBytes   = 7
	idChanges = 3
)

// units make a number a quantity or an ordinal. Those that also make names, as in
// 3D, 4K and 5G, are not among them.
var units = setOf(`st nd rd th s am pm h hr hrs min mins sec secs ms yr yrs
	m mm cm km ft in kg mg lb lbs oz ml l b bn mn kb mb gb tb hz khz mhz ghz px pt em mph
	e er re eme ème º ª`)

// KindOf classifies a word that the Standard rules gave.
func KindOf(word string) Kind {
	if len(word) > 1 && word[0] != 'x' && IsAToZ(word) { // Nearly all are. A run of x is a redaction.
		return Letters
	}
	first, size := utf8.DecodeRuneInString(word)
	switch c := classOf(first); {
	case c.paired():
		return Fragment
	case c == emoji:
		return Symbol
	case strings.ContainsFunc(word, unicode.IsNumber):
		return kindWithDigits(word)
	case size == len(word) && 'A' <= first && first <= 'Z':
		return Symbol
	case size == len(word) && c != hangul: // One syllable of Korean can be a noun.
		return Letter
	case strings.Trim(word, "x") == "":
		return Number
	case strings.ContainsAny(word, "+#&."):
		return Symbol
	}
	return Letters
}

func kindWithDigits(word string) Kind {
	digits, changes := 0, 0
	wasDigit := unicode.IsNumber(firstRune(word))
	for _, r := range word {
		digit := unicode.IsNumber(r)
		if digit {
			digits++
		}
		if digit != wasDigit {
			changes++
		}
		wasDigit = digit
	}
	afterNumber := strings.TrimLeftFunc(word, unicode.IsNumber)
	isQuantity := !strings.ContainsFunc(word, unicode.IsLetter) || units[afterNumber] || strings.ContainsAny(word, ".,")
	isHash := len(word) >= idBytes && strings.Trim(word, "0123456789abcdef") == ""
	isID := digits >= idDigits || len(word) >= idBytes && changes >= idChanges
	isMasked := strings.Trim(word, "x0123456789") == "" && strings.Contains(word, "xx")
	if isQuantity || isHash || isID || isMasked {
		return Number
	}
	return Symbol
}

// IsAToZ reports whether word has only those letters.
func IsAToZ(word string) bool {
	for at := range len(word) {
		if !isLowerLetter(word[at]) {
			return false
		}
	}
	return true
}

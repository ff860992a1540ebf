package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// spelledOut has the stand-ins of German and the Nordic languages, for a keyboard without them.
var spelledOut = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ø", "oe", "å", "aa")

// unmarked has the letters that Unicode does not take apart, as they are typed without their marks.
var unmarked = strings.NewReplacer("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ı", "i")

// WithoutAccents returns the ways in which people type a folded word if they leave its accents
// out, or nil if it has none. It knows those of the Latin and Greek alphabets, and Russian ё.
func WithoutAccents(folded []byte) []string {
	first, _ := utf8.DecodeRune(folded)
	if first >= firstUnspaced && !unicode.Is(unicode.Latin, first) || isASCII(folded) {
		return nil
	}
	word := string(folded)
	var bare []string
	switch {
	case unicode.Is(unicode.Cyrillic, first): // Its other marks make letters of their own, as in й.
		bare = []string{strings.ReplaceAll(word, "ё", "е")}
	case unicode.In(first, unicode.Latin, unicode.Greek):
		bare = slices.Compact([]string{withoutMarks(word), withoutMarks(spelledOut.Replace(word))})
	}
	if bare == nil || bare[0] == word {
		return nil
	}
	return bare
}

func withoutMarks(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(unmarked.Replace(word)))
}

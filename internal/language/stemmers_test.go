package language

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTheEnglishShortCutChangesNoStem(t *testing.T) {
	endings := strings.Fields(`sses ied s eed eedly ed edly ing ingly y tional enci anci abli entli izer ization ational ation ator alism
		aliti alli fulness ousli ousness iveness iviti biliti bli ogi fulli lessli li alize icate iciti ical ful ness ative al ance ence er ic
		able ible ant ement ment ent ism ate iti ous ive ize sion tion e ll l a b d g m n o r t x`)
	rapid.Check(t, func(t *rapid.T) {
		root := rapid.StringMatching(`([b-z][aeiouy]){0,3}[a-z]{1,2}`).Draw(t, "root")
		for _, ending := range endings {
			if word := root + ending; stemEnglish(word) != porter2(word) {
				t.Fatalf("%s: got %s, want %s", word, stemEnglish(word), porter2(word))
			}
		}
	})
}

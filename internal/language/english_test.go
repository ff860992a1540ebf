package language

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func checkStem(t interface{ Fatalf(string, ...any) }, word string) {
	if got, want := stemEnglish(word), definedStem(word); got != want {
		t.Fatalf("%s: got %s, want %s", word, got, want)
	}
}

func TestEnglishStemsAreSnowballs(t *testing.T) {
	endings := strings.Fields(`sses ied ies s ss us eed eedly ed edly ing ingly y tional enci anci abli entli izer ization ational
		ation ator alism aliti alli fulness ousli ousness iveness iviti biliti bli ogi logy fulli lessli li ly alize icate iciti
		ical ful ness ative al ance ence er ic able ible ant ement ment ent ism ate iti ity ous ive ize sion tion e ll l bb tt 's é`)
	roots := rapid.OneOf(
		rapid.StringMatching(`([b-z]?[aeiouy]){0,3}[a-z]{0,2}`),
		rapid.StringMatching(`(gener|commun|arsen|y)[a-z]{0,2}`),
		rapid.SampledFrom(slices.Sorted(maps.Keys(irregularStems))),
		rapid.SampledFrom(slices.Sorted(maps.Keys(onlyLookInflected))),
	)
	rapid.Check(t, func(t *rapid.T) {
		root := roots.Draw(t, "root")
		last := rapid.SampledFrom(endings).Draw(t, "last ending")
		checkStem(t, root)
		for _, ending := range endings {
			checkStem(t, root+ending)
			checkStem(t, root+ending+last)
		}
	})
}

// The scanner makes such words of the letter ʼ, and saved models have them as terms.
func TestAnApostropheAloneMakesNoStem(t *testing.T) {
	for word, want := range map[string]string{"players'": "players'", "'not": "'not", "player's": "player"} {
		if got := stemEnglish(word); got != want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}

func FuzzEnglishStems(f *testing.F) {
	for _, word := range strings.Fields("generalizations hopping eyed yyy agreed controlling") {
		f.Add(word)
	}
	f.Fuzz(func(t *testing.T, word string) { checkStem(t, word) })
}

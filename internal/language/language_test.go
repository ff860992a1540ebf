package language

import (
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/words"
)

func TestTheTableFitsASetAndEndsWithNone(t *testing.T) {
	if len(All) > setSize || All[len(All)-1].Code != None {
		t.Errorf("%d languages, the last %q", len(All), All[len(All)-1].Code)
	}
}

// Detection looks words up without folding the lists, and non-answers by binary search.
func TestListsAreFoldedAndSorted(t *testing.T) {
	for _, l := range All[:len(All)-1] {
		list := l.StopWordsFor(words.Standard)
		if len(list) == 0 {
			t.Errorf("%s has no stop words", l.Name)
		}
		for _, word := range list {
			if folded := Fold([]string{word}, "", words.Standard); len(folded) == 1 && folded[0] != word {
				t.Errorf("%s lists %q for %q", l.Name, word, folded[0])
			}
		}
	}
	if n := KnownNonAnswers(); !slices.IsSorted(n.Markers) || !slices.IsSorted(n.Fillers) {
		t.Error("the lists of non-answers are not sorted")
	}
}

func forms(prefixes, roots, endings string) []string {
	var all []string
	for _, root := range strings.Fields(roots) {
		for _, prefix := range strings.Split(prefixes, " ") {
			for _, ending := range strings.Split(endings, " ") {
				all = append(all, prefix+root+ending)
			}
		}
	}
	return all
}

func TestTheCutterJoinsTheFormsOfAWordAndNoOthers(t *testing.T) {
	// "dilor" only starts like a prefix.
	const roots = "makan tulis bacar pukul jalan dengar dilor"
	cutter := LearnCutter(forms(" di ber", roots, " kan nya"), Latin)
	stems := map[string]bool{}
	for root := range strings.FieldsSeq(roots) {
		stems[cutter.Stem(root)] = true
		for _, form := range forms(" di ber", root, " kan nya") {
			if cutter.Stem(form) != cutter.Stem(root) {
				t.Errorf("%s gives %s, but %s gives %s", form, cutter.Stem(form), root, cutter.Stem(root))
			}
		}
	}
	if len(stems) != len(strings.Fields(roots)) {
		t.Errorf("the stems are %v", stems)
	}
}

func TestTheCutterLooksPastAnOpeningThatManyWordsShare(t *testing.T) {
	codes := forms("product", "a b c d e f g h i j k l", "x y z w")
	cutter := LearnCutter(slices.Clone(codes), Latin)
	if cutter.Stem("productax") == cutter.Stem("productbx") {
		t.Errorf("both give %q", cutter.Stem("productax"))
	}
}

func TestGreekStemsIgnoreTheAccent(t *testing.T) {
	cutter := LearnCutter(nil, Greek)
	if a, b := cutter.Stem("άνθρωπος"), cutter.Stem("ανθρώπων"); a != b {
		t.Errorf("got %q and %q", a, b)
	}
}

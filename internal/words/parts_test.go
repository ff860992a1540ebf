package words

import (
	"slices"
	"strings"
	"testing"
)

func TestParts(t *testing.T) {
	for text, want := range map[string][]string{
		"Cold food, But kind staff and no parking.": {"Cold food,", "kind staff", "no parking."},
		"It costs 1,200.50 at example.com":          {"It costs 1,200.50 at example.com"},
		"房间很干净但是早餐难吃。停车方便":                          {"房间很干净", "早餐难吃", "停车方便"},
		"1. ... and": nil,
	} {
		if got := Parts(text); !slices.Equal(got, want) {
			t.Errorf("%q has the parts %q", text, got)
		}
	}
	if got := Parts(strings.Repeat("One more sentence. ", 200)); len(got) != 40 {
		t.Errorf("200 sentences are in %d parts", len(got))
	}
}

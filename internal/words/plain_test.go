package words

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestThePlainPathChangesNothing(t *testing.T) {
	parts := strings.Fields(`a I R the Word 1 500 n t s ll net com www mailto redacted c x é 中文 한 ’ ´ ״`)
	parts = append(parts, "\u00ad", ", ", ". ", " ", " ", " ", " ", "\n", "://")
	for c := range byte('0') {
		parts = append(parts, string(c))
	}
	parts = append(parts, strings.Split(":;<=>?@[]_`|", "")...)

	rng := rand.New(rand.NewPCG(1, 0))
	fast, slow := NewScanner("", Standard), NewScanner("", Standard)
	for range 200_000 {
		var text strings.Builder
		for range rng.IntN(12) {
			text.WriteString(parts[rng.IntN(len(parts))])
		}
		fast.Scan(text.String())

		slow.Source = fast.Source
		slow.Marks = nil
		for w := slow.startWalk(); len(w.pieces) > 0; {
			w.takeWord()
		}
		if !slices.Equal(fast.Edges, slow.Edges) || !slices.Equal(fast.Marks, slow.Marks) || !slices.Equal(fast.spans, slow.spans) {
			t.Fatalf("%q: got %v and %v, want %v and %v", fast.Source, fast.Edges, fast.Marks, slow.Edges, slow.Marks)
		}
	}
}

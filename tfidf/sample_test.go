package tfidf

import (
	"errors"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
)

// Which texts are read again together depends on the order of the input, so one may not take
// the others with it.
func TestATextThatCannotBeReadAgainIsLeftOutAlone(t *testing.T) {
	r := newReader(Options{}, scanning{})
	read := func(texts []string) *batch {
		if slices.Contains(texts, "cut") {
			return &batch{err: errors.New("too long")}
		}
		return r.read(texts)
	}
	s := &sample{texts: []drawn{{text: "two words"}, {text: "cut"}, {text: "one"}}}
	s.read(parallel.Background(), read)
	for at, want := range []int{2, 0, 1} {
		if got := len(s.texts[at].tokens); got != want {
			t.Errorf("%q has %d tokens, want %d", s.texts[at].text, got, want)
		}
	}
}

package report

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

// fitCase clusters one of the command's files of misleading text.
func fitCase(t *testing.T, name string) *doccluster.Result {
	reader, err := corpora.NewReader([]string{filepath.Join("../../testdata/text", name)}, corpora.Options{})
	check(t, err)
	r, err := doccluster.ClusterStream(t.Context(), reader.Documents(), doccluster.Options{K: 2})
	check(t, err)
	return r
}

func TestHighlighting(t *testing.T) {
	for _, c := range []struct {
		file  string
		terms []string
		want  string // with a bar on each side of a highlight
	}{
		{file: "wont-becomes-won.csv", terms: []string{"refund"}, want: "No |Refunds|, no card"},
		{file: "wont-becomes-won.csv", terms: []string{"bank card"}, want: "The |bank| |cards|"},
		{file: "wont-becomes-won.csv", terms: []string{"refund"}, want: "<b> &amp; |refund|"},
		{file: "urls-become-topics.csv", terms: []string{"refund"}, want: "|refund| https://example.org/refund"},
		{file: "wont-becomes-won.csv", terms: []string{"won't boot"}, want: "It |doesn’t even boot|, and others boot"},
		{file: "cpp-csharp.csv", terms: []string{"c++"}, want: "|C++|, not C# or C"},
		{file: "emoji-dropped.csv", terms: []string{"🍕"}, want: "wow|🍕|⚽"},
		{file: "japanese-pairs.csv", terms: []string{"味噌汁", "玉ねぎ"}, want: "|玉ねぎ|の|味噌汁|の野菜"},
		{file: "japanese-pairs.csv", terms: []string{"味噌", "噌汁"}, want: "|味噌汁|の野菜"},
		{file: "mixed-language.csv", terms: []string{"pago"}, want: "Es que los |pagos| no se ven en la factura"},
		{file: "mixed-language.csv", terms: []string{"refund"}, want: "What about my |refunds| and the card?"},
	} {
		var terms []doccluster.Term
		for _, term := range c.terms {
			terms = append(terms, doccluster.Term{Term: term})
		}
		parts := newHighlighter(fitCase(t, c.file), terms).split(strings.ReplaceAll(c.want, "|", ""))
		if got := strings.Join(parts, "|"); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestHighlightingKnowsLearntStems(t *testing.T) {
	r := fitCase(t, "korean-particles.csv")
	at := slices.IndexFunc(r.Vocabulary, func(t doccluster.Term) bool { return strings.HasPrefix(t.Term, "김치") })
	parts := newHighlighter(r, r.Vocabulary[at:at+1]).split("김치만 마늘을 김치에서")
	if got, want := strings.Join(parts, "|"), "|김치만| 마늘을 |김치에서|"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

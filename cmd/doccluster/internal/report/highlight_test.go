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
		want  string // with a bar on each side of a form of the terms
	}{
		{file: "wont-becomes-won.csv", terms: []string{"refund"}, want: "No |Refunds|, no card"},
		{file: "wont-becomes-won.csv", terms: []string{"bank card"}, want: "The |bank| |cards|"},
		{file: "wont-becomes-won.csv", terms: []string{"refund"}, want: "<b> &amp; |refund|"},
		{file: "urls-become-topics.csv", terms: []string{"refund"}, want: "|refund| https://example.org/refund"},
		{file: "wont-becomes-won.csv", terms: []string{"won't boot"}, want: "It |doesn’t even boot|, and others boot"},
		{file: "cpp-csharp.csv", terms: []string{"c++"}, want: "|C++|, not C# or C"},
		{file: "emoji-dropped.csv", terms: []string{"🍕"}, want: "wow|🍕|⚽"},
		{file: "japanese-pairs.csv", terms: []string{"味噌汁", "玉ねぎ"}, want: "|玉ねぎ|の|味噌汁|の野菜"},
		{file: "japanese-pairs.csv", terms: []string{"味噌", "噌汁"}, want: "|味噌|汁の野菜"},
		{file: "mixed-language.csv", terms: []string{"pago"}, want: "Es que los |pagos| no se ven en la factura"},
		{file: "mixed-language.csv", terms: []string{"refund"}, want: "What about my |refunds| and the card?"},
	} {
		var terms []doccluster.Term
		for _, term := range c.terms {
			terms = append(terms, doccluster.Term{Term: term})
		}
		checkForms(t, fitCase(t, c.file), terms, c.want)
	}
}

// checkForms wants the marked parts of a text among the forms, and no form that is in the rest, unless
// it is a term itself.
func checkForms(t *testing.T, r *doccluster.Result, terms []doccluster.Term, marked string) {
	t.Helper()
	forms := newFormFinder(r).formsIn([]string{strings.ReplaceAll(marked, "|", "")}, terms)
	var want []string
	for at, part := range strings.Split(strings.ToLower(marked), "|") {
		if at%2 == 1 {
			want = append(want, part)
		}
	}
	for _, form := range want {
		if !slices.Contains(forms, form) {
			t.Errorf("%q: %q lacks %q", marked, forms, form)
		}
	}
	for _, form := range forms {
		isOfTerm := func(term doccluster.Term) bool { return strings.Contains(term.Term, form) }
		if !slices.Contains(want, form) && !slices.ContainsFunc(terms, isOfTerm) {
			t.Errorf("%q: %q is no form of a term", marked, form)
		}
	}
}

func TestHighlightingKnowsLearntStems(t *testing.T) {
	r := fitCase(t, "korean-particles.csv")
	at := slices.IndexFunc(r.Vocabulary, func(t doccluster.Term) bool { return strings.HasPrefix(t.Term, "김치") })
	checkForms(t, r, r.Vocabulary[at:at+1], "|김치만| 마늘을 |김치에서|")
}

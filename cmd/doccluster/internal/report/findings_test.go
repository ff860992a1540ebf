package report

import (
	"strings"
	"testing"

	"github.com/doccluster/doccluster/tfidf"
)

func TestLanguagesBeyondTheLimitAreCounted(t *testing.T) {
	mix := []tfidf.LanguageCount{
		{Language: "en", Documents: 1200},
		{Language: UnknownLanguage, Documents: 30},
		{Language: "de", Documents: 20},
		{Language: "fr", Documents: 10},
	}
	const want = "English (1,200), an unknown language (30) and 2 others"
	if got := Languages(mix, 2); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLeftOutIsShortAndPrintable(t *testing.T) {
	found := tfidf.Findings{
		Boilerplate: []tfidf.Passage{
			{Text: "Sent\x1b[2J", Documents: 9},
			{Text: strings.Repeat("a", 500), Documents: 8},
			{Text: "Third", Documents: 7},
		},
		NonAnswers: 1,
	}
	want := `3 repeated passages, such as "Sent�[2J" (9 documents) and "` + strings.Repeat("a", quotedWidth-1) +
		`…" (8 documents), and 1 answer that says nothing, like "N/A"`
	if got := LeftOut(found); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDocumentsAreQuotedFromTheirOwnWords(t *testing.T) {
	r := fitCase(t, "mail-signatures.tar.gz")
	_, signature, _ := strings.Cut(r.Corpus.Excerpts[0], "\n--")
	for excerpt, want := range map[string]string{
		"My &lt;parcel&gt; is late.\n" + signature: preview("My &lt;parcel&gt; is late."),
		signature: preview(signature),
	} {
		r.Corpus.Excerpts[0] = excerpt
		if got := quote(r.Corpus, 0); got != want || got == "" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheTerminalQuotesNoBoilerplate(t *testing.T) {
	const wide = 1000
	var printed strings.Builder
	check(t, Text(&printed, fitCase(t, "mail-signatures.tar.gz"), Clusters, wide))
	if strings.Contains(printed.String(), "regards") || strings.Contains(printed.String(), "wishes") {
		t.Error(&printed)
	}
}

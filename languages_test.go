package doccluster

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tfidf"
)

// madeUpLanguage writes texts on four topics in a language that has no row: its nouns
// have eight forms, and two words in five are function words.
func madeUpLanguage(documents, length int) (texts []string, topics []int, functionWords []string) {
	rng := rand.New(rand.NewPCG(7, 7))
	letters := []rune("ბგდვზთკლმნპრსტ")
	word := func(size int) string {
		var w []rune
		for range size {
			w = append(w, letters[rng.IntN(len(letters))])
		}
		return string(w)
	}
	list := func(count, size int) []string {
		words := make([]string, count)
		for at := range words {
			words[at] = word(size)
		}
		return words
	}
	functionWords = list(20, 3)
	endings, common := list(8, 2), list(400, 6)
	own := [][]string{list(80, 6), list(80, 6), list(80, 6), list(80, 6)}
	for i := range documents {
		var text []string
		for range length {
			switch draw := rng.IntN(10); {
			case draw < 4:
				text = append(text, pick(rng, functionWords))
			case draw < 7:
				text = append(text, pick(rng, common)+pick(rng, endings))
			default:
				text = append(text, pick(rng, own[i%len(own)])+pick(rng, endings))
			}
		}
		texts = append(texts, strings.Join(text, " "))
		topics = append(topics, i%len(own))
	}
	return texts, topics, functionWords
}

func TestAnUnknownLanguageGetsStemsAndStopWords(t *testing.T) {
	for documents, length := range map[int]int{400: 16, 60: 300} {
		texts, topics, functionWords := madeUpLanguage(documents, length)
		r := must(Cluster(t.Context(), texts, Options{K: 4}))
		if got := agreement(topics, r); got < 0.9 || r.Language != "none" {
			t.Errorf("%d words: ARI %v in %q", length, got, r.Language)
		}
		all := " " + strings.Join(texts, " ") + " "
		kept := 0
		for _, term := range r.Corpus.Terms {
			if slices.Contains(functionWords, term) {
				kept++
			}
			if !strings.Contains(all, " "+term+" ") {
				t.Fatalf("%q is not a word as it was written", term)
			}
		}
		if kept > 1 {
			t.Errorf("%d words: %d function words are terms", length, kept)
		}
		opened := must(ReadModel(bytes.NewReader(save(r.Model))))
		if got := must(opened.Assign(t.Context(), texts)); !reflect.DeepEqual(got, r.Assignments) {
			t.Errorf("%d words: the saved model assigns otherwise", length)
		}
	}
}

func TestNamingNoLanguageLearnsNothing(t *testing.T) {
	texts, _, functionWords := madeUpLanguage(400, 16)
	c := must(Vectorize(t.Context(), documentsOf(texts), Options{Language: "none"}))
	isCut := func(term tfidf.Term) bool { return term.Stem != term.Text }
	if !slices.Contains(c.Terms, functionWords[0]) || slices.ContainsFunc(c.Vectorizer.Terms(), isCut) {
		t.Error("a word was dropped or cut")
	}
}

// In titles, the name of a topic is as frequent and as short as a function word.
func TestATopicsNameIsNoFunctionWord(t *testing.T) {
	texts, _, _ := madeUpLanguage(800, 6)
	names := strings.Fields("აა ეე იი ოო უუ")
	for i := range texts {
		texts[i] += " " + names[i%len(names)]
	}
	c := must(Vectorize(t.Context(), documentsOf(texts), Options{}))
	for _, name := range names {
		if !slices.Contains(c.Terms, name) {
			t.Errorf("%s was dropped", name)
		}
	}
}

func TestEachDocumentHasItsOwnLanguage(t *testing.T) {
	texts := slices.Concat(
		slices.Repeat([]string{"The war was over and the men were at the door", "They went to the garden with a hat"}, 20),
		slices.Repeat([]string{"Die Kinder sind mit dem Hund im Garten", "Das war nicht der Hund, den er hat"}, 10),
		slices.Repeat([]string{"Мы были в парке, и там было тепло", "Это не тот парк, где он был"}, 5),
	)
	for i := range texts {
		texts[i] += " " + strings.Repeat("z", 3+i) // so that they differ
	}
	r := must(Cluster(t.Context(), texts, Options{K: 3, KeepBoilerplate: true}))
	want := []tfidf.LanguageCount{
		{Language: "en", Documents: 40}, {Language: "de", Documents: 20}, {Language: "ru", Documents: 10},
	}
	if !slices.Equal(r.Languages, want) || r.Language != "en" {
		t.Errorf("got %v", r.Languages)
	}
	terms := slices.Sorted(slices.Values(r.Corpus.Terms))
	if got := strings.Join(terms, " "); got != "door garden garten hat hund kinder men war парк тепло" {
		t.Errorf("the terms are %s", got)
	}
	if war := slices.Index(r.Corpus.Terms, "war"); r.Corpus.Matrix.At(41, war) != 0 {
		t.Error("the German for \"was\" counts as the English word")
	}
	opened := must(ReadModel(bytes.NewReader(save(r.Model))))
	if got := must(opened.Assign(t.Context(), texts)); !reflect.DeepEqual(got, r.Assignments) {
		t.Error("the saved model assigns otherwise")
	}
}

func TestTopicsMadeOnlyOfShortWordsKeepThem(t *testing.T) {
	const topics, wordsEach = 30, 12
	rng := rand.New(rand.NewPCG(9, 9))
	var texts []string
	for i := range 40 * topics {
		var text []string
		for range 8 {
			text = append(text, testcorpus.Word(i%topics*wordsEach+rng.IntN(wordsEach)))
		}
		texts = append(texts, strings.Join(text, " "))
	}
	if c := must(Vectorize(t.Context(), documentsOf(texts), Options{})); len(c.Terms) != topics*wordsEach {
		t.Errorf("%d of %d words are terms", len(c.Terms), topics*wordsEach)
	}
}

func TestNamesInAMixHoldNoOtherLanguagesStopWords(t *testing.T) {
	var texts []string
	for n := range 30 {
		own := testcorpus.Word(n)
		texts = append(texts,
			"They have said that the disease was found in "+own+" and is spreading there.",
			"She thinks that the hotel was built for "+own+" and is charming.",
			"Die Zeitung "+own+" schreibt, dass sich der Film \"the "+own+"\" nicht für die Kinder eignet und zu lang ist.")
	}
	r := must(Cluster(t.Context(), texts, Options{K: 3, KeepBoilerplate: true}))
	if len(r.Languages) != 2 {
		t.Fatalf("found %v", r.Languages)
	}
	for _, c := range r.Clusters {
		if strings.Contains(c.Name, "the ") {
			t.Errorf("a cluster is named %q", c.Name)
		}
	}
}

package scfs

import (
	"cmp"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

func TestAwkwardCorpora(t *testing.T) {
	base, truth := testcorpus.Topics(2, 30, 120, 100, 80)
	var strangers, everywhere []string
	for i := range 4 {
		strangers = append(strangers, "xylo zebu "+strings.Repeat("yak ", i+1))
	}
	for _, text := range base {
		everywhere = append(everywhere, text+" ubiquitous")
	}
	for name, c := range map[string]struct {
		texts    []string
		unplaced int
	}{
		"plain":               {base, 0},
		"hundreds of copies":  {slices.Concat(base, slices.Repeat(base[:1], 500)), 0},
		"empty documents":     {slices.Concat(base, []string{"", "the"}), 2},
		"strangers":           {slices.Concat(base, strangers), 4},
		"one huge document":   {slices.Concat(base, []string{strings.Repeat(strings.Join(base, " ")+" ", 4)}), 0},
		"a term in every one": {everywhere, 0},
	} {
		r := must(Cluster(t.Context(), vectorize(t, c.texts), Options{K: 3}))
		unplaced, byText := 0, map[string]int{}
		for i, a := range r.Labels {
			if earlier, ok := byText[c.texts[i]]; ok && earlier != a {
				t.Errorf("%s: equal texts are in clusters %d and %d", name, earlier, a)
			}
			byText[c.texts[i]] = a
			if a < 0 {
				unplaced++
			}
		}
		if got := ari(truth, r.Labels[:len(truth)]); got < 0.98 || unplaced != c.unplaced {
			t.Errorf("%s: ARI %v, %d unplaced", name, got, unplaced)
		}
	}
}

func TestChooseKGoesAsFarAsTheTopics(t *testing.T) {
	texts, truth := testcorpus.Topics(7, 30, slices.Repeat([]int{25}, 60)...)
	m := must(second(tfidf.Fit(t.Context(), texts, tfidf.Options{Tokenize: tokenize.Options{Language: "none"}})))
	r := must(Cluster(t.Context(), m, Options{}))
	if got := ari(truth, r.Labels); r.K < 52 || r.K > 72 || got < 0.85 || len(r.Warnings) > 0 {
		t.Errorf("chose %d, with ARI %v and warnings %q", r.K, got, r.Warnings)
	}
}

func second[T any](_ *tfidf.Vectorizer, m T, err error) (T, error) { return m, err }

// A few rows that are nearly the same are very well separated, but no answer by themselves.
func TestACliqueDoesNotHideTheTopics(t *testing.T) {
	texts, truth := testcorpus.Topics(8, 20, 100, 100, 100, 100, 100, 100)
	for i := range 25 {
		texts = append(texts, "tariff schedule duty suspension extend "+testcorpus.Word(i))
	}
	r := must(Cluster(t.Context(), vectorize(t, texts), Options{}))
	if got := ari(truth, r.Labels[:len(truth)]); got < 0.9 {
		t.Errorf("chose %d, with ARI %v", r.K, got)
	}
}

func TestUnequalTopics(t *testing.T) {
	texts, truth := testcorpus.Topics(3, 20, 600, 200, 60, 30, 20, 15)
	if got := ari(truth, must(Cluster(t.Context(), vectorize(t, texts), Options{K: 6})).Labels); got < 0.95 {
		t.Errorf("ARI %v", got)
	}
}

func TestTheOrderOfTheRowsDoesNotMatter(t *testing.T) {
	texts, _ := testcorpus.Topics(4, 6, 150, 150, 150) // short enough to be in doubt
	before := must(Cluster(t.Context(), vectorize(t, texts), Options{K: 5})).Labels
	slices.Reverse(texts)
	after := must(Cluster(t.Context(), vectorize(t, texts), Options{K: 5})).Labels
	slices.Reverse(after)
	if !slices.Equal(before, after) {
		t.Errorf("ARI %v between the orders", ari(before, after))
	}
}

func TestALargeCorpusIsSearchedOnASampleAndNeverMadeDense(t *testing.T) {
	if testing.Short() {
		t.Skip("it is large")
	}
	texts, truth := testcorpus.Topics(5, 16, slices.Repeat([]int{5000}, 8)...)
	m := vectorize(t, texts)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	r := must(Cluster(t.Context(), m, Options{K: 8}))
	runtime.ReadMemStats(&after)
	rows, cols := m.Dims()
	if used := int(after.TotalAlloc - before.TotalAlloc); used > 4*rows*cols/2 || ari(truth, r.Labels) < 0.98 {
		t.Errorf("allocated %d bytes for %d × %d; ARI %v", used, rows, cols, ari(truth, r.Labels))
	}
}

func TestChooseK(t *testing.T) {
	for _, k := range []int{2, 4, 7} {
		texts, _ := testcorpus.Topics(6, 30, slices.Repeat([]int{60}, k)...)
		m := vectorize(t, texts)
		choice := must(ChooseK(t.Context(), m, Options{}))
		r := must(Cluster(t.Context(), m, Options{}))
		given := must(Cluster(t.Context(), m, Options{K: k}))
		chosen := choice.K == k && r.K == k && choice.Candidates[18].K == 20
		if !chosen || len(r.Warnings) != 0 || !slices.Equal(r.Labels, given.Labels) {
			t.Errorf("text: chose %d and %d, want %d; warnings %q", choice.K, r.K, k, r.Warnings)
		}
		dense, _ := blobs(6, 300, 50, k, 3)
		for _, standardize := range []bool{false, true} {
			choice := must(ChooseK(t.Context(), dense, Options{MaxK: 10, Standardize: standardize}))
			if choice.K != k || len(choice.Warnings) != 0 {
				t.Errorf("paper, standardised %v: chose %d, want %d; warnings %q",
					standardize, choice.K, k, choice.Warnings)
			}
		}
	}
}

func TestChooseKTakesLongerStepsAmongManyClusters(t *testing.T) {
	texts, _ := testcorpus.Topics(6, 30, 100, 100, 100)
	c := must(ChooseK(t.Context(), vectorize(t, texts), Options{MaxK: 80}))
	var ks []int
	for _, candidate := range c.Candidates[37:] {
		ks = append(ks, candidate.K)
	}
	if c.K != 3 || !slices.Equal(ks, []int{39, 40, 44, 52, 61, 72, 80}) {
		t.Errorf("chose %d among … %v", c.K, ks)
	}
}

func TestChooseKWarns(t *testing.T) {
	texts, _ := testcorpus.Topics(7, 30, 70, 70, 70, 70, 70, 70)
	words := strings.Fields(strings.Join(texts, " "))
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(words), func(a, b int) { words[a], words[b] = words[b], words[a] })
	var shuffled []string
	for chunk := range slices.Chunk(words, 30) {
		shuffled = append(shuffled, strings.Join(chunk, " "))
	}
	noise, _ := blobs(7, 300, 50, 2, 0)
	for want, choices := range map[string][]*Choice{
		"Options.MaxK": {must(ChooseK(t.Context(), vectorize(t, texts), Options{MaxK: 4}))},
		"no clear structure": {
			must(ChooseK(t.Context(), vectorize(t, shuffled), Options{})),
			must(ChooseK(t.Context(), noise, Options{})),
		},
	} {
		for _, c := range choices {
			if len(c.Warnings) != 1 || !strings.Contains(c.Warnings[0], want) {
				t.Errorf("%s: chose %d with warnings %q, want %q", c.Method, c.K, c.Warnings, want)
			}
		}
	}
}

func TestShortTextsOfManyTopicsGetNoWarning(t *testing.T) {
	texts, _ := testcorpus.Topics(7, 7, slices.Repeat([]int{40}, 12)...)
	if c := must(ChooseK(t.Context(), vectorize(t, texts), Options{})); len(c.Warnings) > 0 {
		t.Errorf("chose %d with warnings %q", c.K, c.Warnings)
	}
}

func TestRunnersUpFollowTheWinner(t *testing.T) {
	texts, _ := testcorpus.Topics(6, 30, 60, 60, 60, 60)
	c := must(ChooseK(t.Context(), vectorize(t, texts), Options{MaxK: 8}))
	slices.SortFunc(c.Candidates, func(a, b Candidate) int { return cmp.Compare(b.Score, a.Score) })
	first, second, third := c.Candidates[0], c.Candidates[1], c.Candidates[2]
	if c.K != first.K || first.Score != 1 || !slices.Equal(c.RunnersUp, []int{second.K, third.K}) {
		t.Errorf("chose %d and then %v among %v", c.K, c.RunnersUp, c.Candidates)
	}
}

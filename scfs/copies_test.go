package scfs

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

func wordsOf(numbers ...int) string {
	var words []string
	for _, n := range numbers {
		words = append(words, testcorpus.Word(n))
	}
	return strings.Join(words, " ")
}

// The copies are too few to show in the embedding, and have some words of the other texts.
func TestATemplateGetsAClusterThatDrawsNothingElse(t *testing.T) {
	const copies = 20
	texts, _, _ := testcorpus.Nested(1, 200, 4, 4, 1)
	short := drawn(1, 200, 3, func(rng *rand.Rand, _ int) int { return rng.IntN(12) })
	template := wordsOf(0, 1, 2, 3, 1000, 1001, 1002)
	m := vectorize(t, slices.Concat(slices.Repeat([]string{template}, copies), texts, short))
	for _, opts := range []Options{{K: 5}, {MaxK: 6}} {
		r := must(Cluster(t.Context(), m, opts))
		size := 0
		for _, a := range r.Labels {
			if a == r.Labels[0] {
				size++
			}
		}
		if size > 2*copies {
			t.Errorf("%+v: of %d clusters, the template's has %d texts", opts, r.K, size)
		}
	}
}

func TestAnswersOfOneWordAreNoNoise(t *testing.T) {
	texts := drawn(1, 150, 1, func(_ *rand.Rand, text int) int { return text % 4 })
	for _, k := range []int{0, 4} {
		if got := warnings(t, texts, Options{K: k}); got != "" {
			t.Errorf("k %d: the warnings are %q", k, got)
		}
	}
}

func TestStrayPairsTakeNoCluster(t *testing.T) {
	texts, truth := testcorpus.Topics(1, 12, 200, 200, 200)
	for pair := range 20 {
		first := 9000 + 2*pair
		texts = append(texts, wordsOf(first, first+1), wordsOf(first, first, first+1))
	}
	r := must(Cluster(t.Context(), vectorize(t, texts), Options{K: 3}))
	if got := ari(truth, r.Labels[:len(truth)]); got < 0.95 || slices.Max(r.Labels[len(truth):]) >= 0 {
		t.Errorf("ARI %v; the pairs are in %v", got, r.Labels[len(truth):])
	}
}

func TestATemplateDoesNotDrawTheTextsThatShareAWordWithIt(t *testing.T) {
	const copies = 40
	texts := drawn(1, 900, 2, func(rng *rand.Rand, text int) int { return 100*(text%3) + rng.IntN(60) })
	for i := range 30 {
		texts[i] += " " + testcorpus.Word(9000+i%4)
	}
	m := vectorize(t, slices.Concat(slices.Repeat([]string{wordsOf(9000, 9001, 9002, 9003)}, copies), texts))
	r := must(Cluster(t.Context(), m, Options{K: 4}))
	if slices.Contains(r.Labels[copies:], r.Labels[0]) {
		t.Errorf("the template is in %d, and those that share a word in %v", r.Labels[0], r.Labels[copies:][:30])
	}
}

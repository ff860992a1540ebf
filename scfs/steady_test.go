package scfs

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

// drawn returns n texts, each of so many words that pick numbers.
func drawn(seed uint64, n, length int, pick func(rng *rand.Rand, text int) int) []string {
	rng := rand.New(rand.NewPCG(seed, 7))
	texts := make([]string, n)
	for i := range texts {
		words := make([]string, length)
		for at := range words {
			words[at] = testcorpus.Word(pick(rng, i))
		}
		texts[i] = strings.Join(words, " ")
	}
	return texts
}

func warnings(t *testing.T, texts []string, opts Options) string {
	t.Helper()
	return strings.Join(must(Cluster(t.Context(), vectorize(t, texts), opts)).Warnings, "\n")
}

// Subjects that shade into each other, as places on a map do, can be cut anywhere.
func TestClustersThatAnotherSeedWouldMoveGetAWarning(t *testing.T) {
	const side, reach = 12, 4
	texts := drawn(1, side*side*side, 12, func(rng *rand.Rand, text int) (word int) {
		for range 3 {
			word = side*word + (text+rng.IntN(reach))%side
			text /= side
		}
		return word
	})
	m := vectorize(t, texts)
	one := must(Cluster(t.Context(), m, Options{Seed: 1}))
	other := must(Cluster(t.Context(), m, Options{Seed: 2}))
	if got := ari(one.Labels, other.Labels); got > 0.6 {
		t.Fatalf("the seeds agree by %v", got)
	}
	want := regexp.MustCompile(`^another seed may give .* from \d+ to \d+ .*Options.Seed.*Options.Topics$`)
	if got := strings.Join(one.Warnings, "\n"); !want.MatchString(got) {
		t.Errorf("the warnings are %q", got)
	}
	if c := one.Choice; c.LeastK > c.K || c.MostK < c.K {
		t.Errorf("chose %d from %d to %d", c.K, c.LeastK, c.MostK)
	}
	if got := warnings(t, texts, Options{K: 8}); !strings.Contains(got, "leave out Options.K") {
		t.Errorf("with k given, the warnings are %q", got)
	}
}

func TestAFewShortTextsAreToldFromNoise(t *testing.T) {
	for _, n := range []int{20, 30, 300} {
		for seed := range uint64(8) {
			noise := drawn(seed, n, 7, func(rng *rand.Rand, _ int) int { return rng.IntN(60) })
			topics := drawn(seed, n, 7, func(rng *rand.Rand, text int) int { return text%3*20 + rng.IntN(22) })
			for _, k := range []int{0, 3} {
				if got := warnings(t, noise, Options{K: k}); !strings.Contains(got, "no clear structure") {
					t.Errorf("%d texts of noise, seed %d, k %d: the warnings are %q", n, seed, k, got)
				}
				if got := warnings(t, topics, Options{K: k}); strings.Contains(got, "no clear structure") {
					t.Errorf("%d texts on topics, seed %d, k %d: the warnings are %q", n, seed, k, got)
				}
			}
		}
	}
}

func TestAPlantedNumberIsFoundExactly(t *testing.T) {
	for _, k := range []int{11, 13, 19, 29} {
		texts, truth := testcorpus.Topics(uint64(k), 30, slices.Repeat([]int{40}, k)...)
		if r := must(Cluster(t.Context(), vectorize(t, texts), Options{})); r.K != k || ari(truth, r.Labels) < 0.99 {
			t.Errorf("chose %d for %d, with an ARI of %v", r.K, k, ari(truth, r.Labels))
		}
	}
}

func TestEveryPlantedNumberOfSubtopicsIsFound(t *testing.T) {
	for count := 2; count <= 20; count++ {
		texts, _, parts := testcorpus.Nested(uint64(count), 50, count, count)
		r := must(Cluster(t.Context(), vectorize(t, texts), Options{K: 2, Subtopics: true}))
		if got := ari(parts, r.Subtopics); len(r.Parents) != 2*count || got < 0.95 {
			t.Errorf("found %d of twice %d, with an ARI of %v", len(r.Parents), count, got)
		}
	}
}

func TestADozenTextsOfTheirOwnAreATopic(t *testing.T) {
	texts, truth := testcorpus.Topics(1, 12, 900, 700, 500)
	rare := drawn(1, 12, 6, func(rng *rand.Rand, _ int) int { return 9000 + rng.IntN(10) })
	rare[0] += " " + testcorpus.Word(0) // the commonest of all
	truth = append(truth, slices.Repeat([]int{3}, len(rare))...)
	m := vectorize(t, slices.Concat(texts, rare))
	for _, k := range []int{0, 4} {
		r := must(Cluster(t.Context(), m, Options{K: k}))
		if r.K != 4 || !slices.Equal(r.Labels[len(texts):], truth[len(texts):]) || ari(truth, r.Labels) < 0.95 {
			t.Errorf("k %d: of %d clusters, they are in %v", k, r.K, r.Labels[len(texts):])
		}
	}
	r := must(Cluster(t.Context(), m, Options{K: 3}))
	if got := ari(truth, r.Labels); got < 0.95 {
		t.Errorf("with no cluster to spare, the ARI is %v", got)
	}
}

package tfidf

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tokenize"
)

func fit(t *testing.T, opts Options, texts ...string) (*Vectorizer, *Matrix) {
	t.Helper()
	v, m, err := Fit(t.Context(), texts, opts)
	if err != nil {
		t.Fatal(err)
	}
	return v, m
}

func written(v *Vectorizer) string {
	var texts []string
	for _, term := range v.Terms() {
		texts = append(texts, term.Text)
	}
	return strings.Join(texts, "|")
}

// The corpus is long enough for many batches, and for the tables to grow.
func corpus() []string {
	texts, _ := testcorpus.Topics(1, 60, 700, 700)
	for i := range texts {
		for w := range 20 {
			texts[i] += " " + testcorpus.Word(10_000+i*19+w)
		}
		texts[i] += []string{" Companies and a company", " internationalisations, Überraschungseiern", " sixteenlettersxx"}[i%3]
	}
	return append(texts, "", "the of")
}

func TestFitAgainstMaps(t *testing.T) {
	texts := corpus()
	for _, raw := range []bool{false, true} {
		v, m := fit(t, Options{Tokenize: tokenize.Options{Language: "en"}, RawCounts: raw}, texts...)
		tokenizer, _ := tokenize.New(tokenize.Options{})
		counts, df := make([]map[string]float64, len(texts)), map[string]float64{}
		for i, text := range texts {
			counts[i] = map[string]float64{}
			for _, term := range tokenizer.Tokenise(text) {
				if counts[i][term]++; counts[i][term] == 1 {
					df[term]++
				}
			}
		}
		column, entries := map[string]int{}, 0
		for j, term := range v.Terms() {
			column[term.Stem] = j
		}
		for i, row := range counts {
			var square float64
			for term, count := range row {
				if !raw {
					count = 1 + math.Log(count)
				}
				if row[term] = count * (1 + math.Log(float64(1+len(texts))/(1+df[term]))); df[term] < 2 {
					delete(row, term)
				}
				square += row[term] * row[term]
			}
			for term, weight := range row {
				if got := m.At(i, column[term]); math.Abs(got-weight/math.Sqrt(square)) > 1e-6 {
					t.Fatalf("document %d, %s: got %v, want %v", i, term, got, weight/math.Sqrt(square))
				}
				entries++
			}
		}
		if got := m.ToCSR().NNZ(); got != entries {
			t.Errorf("%d entries, want %d", got, entries)
		}
	}
}

func TestThreadsAndTransformChangeNoBit(t *testing.T) {
	texts := corpus()
	for _, ngrams := range []int{1, 2} {
		v, want := fit(t, Options{NGrams: ngrams, Threads: 1}, texts...)
		other, got := fit(t, Options{NGrams: ngrams, Threads: 7}, texts...)
		if !slices.Equal(v.Terms(), other.Terms()) || !reflect.DeepEqual(matrix.Behind(got), matrix.Behind(want)) {
			t.Error("7 threads differ from 1")
		}
		rebuilt, err := New(v.Terms(), v.Options())
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range []*Vectorizer{v, rebuilt} {
			if got, err := v.Transform(texts); err != nil || !reflect.DeepEqual(matrix.Behind(got), matrix.Behind(want)) {
				t.Errorf("Transform differs from Fit; error %v", err)
			}
		}
	}
}

func TestTransformForgetsAnEndlessVocabulary(t *testing.T) {
	v, want := fit(t, Options{}, "red apple", "red apple pie")
	var flood strings.Builder
	for n := range cacheWords + 1 {
		flood.WriteString(testcorpus.Word(n) + " ")
	}
	if _, err := v.Transform([]string{flood.String()}); err != nil || len(v.transformers.idle) != 0 {
		t.Fatalf("%d counters kept; error %v", len(v.transformers.idle), err)
	}
	if got, _ := v.Transform([]string{"red apple", "red apple pie"}); !mat.Equal(got, want) {
		t.Error("the rows changed")
	}
}

func TestVocabulary(t *testing.T) {
	common := slices.Repeat([]string{"zzz qqa", "zzz qqb", "zzz qqc"}, 20)
	for _, c := range []struct {
		opts  Options
		texts []string
		want  string
	}{
		{Options{}, []string{"the company", "Companies and the company", "the company's zoo"}, "company"},
		{Options{NGrams: 2}, []string{"The Prime Minister of Spain", "prime ministers. Spain", "a prime minister"}, "minister|prime|prime minister|spain"},
		{Options{MinDF: 1, MaxDF: 0.5}, []string{"the cat and dog", "the cat and emu"}, "dog|emu"},
		{Options{}, []string{"the cat", "the dog"}, "cat|dog"}, // Nothing recurs, so single terms stay.
		{Options{}, common, "qqa|qqb|qqc"}, // With no stop list, frequency stands in.
	} {
		if v, _ := fit(t, c.opts, c.texts...); written(v) != c.want {
			t.Errorf("%.40q: got %s, want %s", c.texts, written(v), c.want)
		}
	}
}

func TestMaxDFCountsItsShareExactly(t *testing.T) {
	texts := slices.Concat(slices.Repeat([]string{"cat"}, 29), slices.Repeat([]string{"dog"}, 71))
	if v, _ := fit(t, Options{MaxDF: 0.29}, texts...); written(v) != "cat" {
		t.Errorf("got %s", written(v))
	}
}

func TestLargeCountsAreDamped(t *testing.T) {
	_, m := fit(t, Options{}, strings.Repeat("cat ", 1000)+"dog", "cat dog")
	if got, want := m.At(0, 0)/m.At(0, 1), 1+math.Log(1000); math.Abs(got-want) > 1e-5 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		opts  Options
		texts []string
		want  string
	}{
		{Options{}, nil, "no documents"},
		{Options{}, []string{"the and of", "", "12"}, "no document has a usable term"},
		{Options{MinDF: 3}, []string{"cat", "cat"}, "Options.MinDF"},
		{Options{MaxWordBytes: 20}, []string{strings.Repeat("a", 21)}, "Options.MaxWordBytes"},
		{Options{NGrams: 3}, []string{"cat"}, "Options.NGrams"},
		{Options{MaxDF: math.NaN()}, []string{"cat"}, "Options.MaxDF"},
	} {
		if _, _, err := Fit(t.Context(), c.texts, c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	failure := errors.New("failure")
	broken := func(yield func(string, error) bool) { _ = yield("cat", nil) && yield("", failure) }
	if _, _, err := FitStream(t.Context(), broken, Options{}); err != failure {
		t.Errorf("got %v, want the stream's error", err)
	}
}

func Example() {
	v, m, _ := Fit(context.Background(), []string{"The company sells tea.", "Two companies sell coffee.", "A company buys tea."}, Options{})
	fresh, _ := v.Transform([]string{"Tea is selling well."})
	for j, term := range v.Terms() {
		fmt.Printf("%-8s %.2f %.2f\n", term.Text, m.At(0, j), fresh.At(0, j))
	}
	// Output:
	// company  0.48 0.00
	// sell     0.62 0.71
	// tea      0.62 0.71
}

func TestPartsThatAreCountedApartGiveTheTermsOfOneFit(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 12, 100, 100)
	opts := Options{Tokenize: tokenize.Options{Language: "en"}, NGrams: 2, MaxDF: 0.2}
	whole, _ := fit(t, opts, texts...)
	seed, err := New(whole.Terms()[:1], opts)
	if err != nil {
		t.Fatal(err)
	}
	sums := map[string]Usage{}
	for part := range slices.Chunk(texts, 70) {
		counted, err := seed.Count(t.Context(), parallel.Values(part), 0)
		if err != nil {
			t.Fatal(err)
		}
		for u := range counted {
			u.Documents += sums[u.Stem].Documents
			sums[u.Stem] = u // Each stem has one form.
		}
	}
	usages := slices.Collect(maps.Values(sums))
	if v, err := seed.Recount(usages, len(texts)); err != nil || !slices.Equal(v.Terms(), whole.Terms()) {
		t.Errorf("the terms differ, with the error %v", err)
	}
	for _, bad := range [][]Usage{{{Stem: "", Documents: 1}}, {usages[0], usages[0]}, {{Stem: "a", Documents: 201}}} {
		if _, err := seed.Recount(bad, len(texts)); err == nil {
			t.Errorf("%v was taken", bad)
		}
	}
}

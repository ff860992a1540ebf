package doccluster_test

import (
	"context"
	"errors"
	"io"
	"iter"
	"math"
	"runtime"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// These tests use the library as a long-running program would.

type documents = iter.Seq2[doccluster.Document, error]

var someTexts, _ = testcorpus.Topics(1, 20, 300, 300)

// followedBy yields someTexts, and then calls last.
func followedBy(last func()) documents {
	return func(yield func(doccluster.Document, error) bool) {
		for _, text := range someTexts {
			if !yield(doccluster.Document{Text: text}, nil) {
				return
			}
		}
		last()
	}
}

func someModel(t *testing.T) *doccluster.Model {
	t.Helper()
	r, err := doccluster.Cluster(t.Context(), someTexts, doccluster.Options{K: 2})
	if err != nil {
		t.Fatal(err)
	}
	return r.Model
}

func recovered(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestAPanicInASourceCanBeRecovered(t *testing.T) {
	ctx := t.Context()
	value := errors.New("the caller's own")
	docs := followedBy(func() { panic(value) })
	texts := func(func(string, error) bool) { panic(value) }
	for name, call := range map[string]func(){
		"ClusterStream": func() { doccluster.ClusterStream(ctx, docs, doccluster.Options{}) },
		"Sample":        func() { doccluster.ClusterStream(ctx, docs, doccluster.Options{Sample: 100}) },
		"Vectorize":     func() { doccluster.Vectorize(ctx, docs, doccluster.Options{Language: "en"}) },
		"FitStream":     func() { tfidf.FitStream(ctx, texts, tfidf.Options{}) },
		"AssignStream": func() {
			for range someModel(t).AssignStream(ctx, docs) {
			}
		},
	} {
		if got := recovered(call); got != value {
			t.Errorf("%s: recovered %v", name, got)
		}
	}
}

func TestAPanicInAnyCallOfProgressCanBeRecovered(t *testing.T) {
	for fatal := 1; ; fatal++ {
		calls := 0
		progress := func(string, int) {
			calls++
			if calls == fatal {
				panic(fatal)
			}
		}
		got := recovered(func() {
			doccluster.Cluster(t.Context(), someTexts, doccluster.Options{Sample: 400, Progress: progress})
		})
		if calls < fatal {
			return
		}
		if got != fatal {
			t.Fatalf("call %d: recovered %v", fatal, got)
		}
	}
}

// The source stays blocked until the test ends, so a call that waits for it hangs.
func TestNothingWaitsForABlockedSource(t *testing.T) {
	blocked := followedBy(func() { <-t.Context().Done() })
	seen := 0
	for _, err := range someModel(t).AssignStream(context.Background(), blocked) {
		seen++
		if err != nil || seen == len(someTexts) {
			break
		}
	}
	if seen != len(someTexts) {
		t.Errorf("got %d assignments", seen)
	}
	_, err := doccluster.Vectorize(context.Background(), blocked, doccluster.Options{Language: "en", MaxWordBytes: 2})
	if !errors.Is(err, doccluster.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func second[T any](_ T, err error) error { return err }

func TestZeroValuesAndNilsGiveErrors(t *testing.T) {
	ctx := t.Context()
	var opts doccluster.Options
	unfitted := &doccluster.Corpus{Matrix: mat.NewDense(4, 1, []float64{1, 2, 8, 9}), Vectorizer: new(tfidf.Vectorizer)}
	for name, err := range map[string]error{
		"Transform":      second(new(tfidf.Vectorizer).Transform([]string{"text"})),
		"FitStream":      func() error { _, _, err := tfidf.FitStream(ctx, nil, tfidf.Options{}); return err }(),
		"ClusterStream":  second(doccluster.ClusterStream(ctx, nil, opts)),
		"Sample":         second(doccluster.ClusterStream(ctx, nil, doccluster.Options{Sample: 9})),
		"Corpus.Cluster": second(new(doccluster.Corpus).Cluster(ctx, opts)),
		"ChooseK":        second(new(doccluster.Corpus).ChooseK(ctx, opts)),
		"Describe":       second(new(doccluster.Corpus).Describe(ctx, opts)),
		"nil matrix":     second((&doccluster.Corpus{Matrix: (*mat.Dense)(nil)}).Cluster(ctx, opts)),
		"zero matrix":    second((&doccluster.Corpus{Matrix: new(tfidf.Matrix)}).Cluster(ctx, opts)),
		"no vocabulary":  second(unfitted.Cluster(ctx, opts)),
		"Scores":         second(new(doccluster.Result).Scores()),
		"Assign":         second(new(doccluster.Model).Assign(ctx, someTexts)),
		"WriteTo":        second(new(doccluster.Model).WriteTo(io.Discard)),
		"nil writer":     second(someModel(t).WriteTo(nil)),
		"ReadModel":      second(doccluster.ReadModel(nil)),
	} {
		if err == nil {
			t.Errorf("%s gave no error", name)
		}
	}
}

func TestZeroValuesAreEmpty(t *testing.T) {
	vectorizer, weights := new(tfidf.Vectorizer), new(tfidf.Matrix)
	if len(vectorizer.Terms()) != 0 || vectorizer.Options().NGrams != 0 {
		t.Error("the zero Vectorizer is not empty")
	}
	weights.DoNonZero(func(int, int, float64) { t.Error("the zero Matrix has an entry") })
	if rows, cols := weights.T().Dims(); rows+cols+weights.ToCSR().NNZ() != 0 {
		t.Error("the zero Matrix is not empty")
	}
	if got := new(tokenize.Tokenizer).Tokenise("The Cats"); strings.Join(got, " ") != "the cats" {
		t.Errorf("the zero Tokenizer gave %q", got)
	}
}

func TestAbsurdOptionsGiveAResultOrNameTheOption(t *testing.T) {
	for _, n := range []int{math.MaxInt, math.MinInt} {
		for option, opts := range map[string]doccluster.Options{
			"K": {K: n}, "MaxK": {MaxK: n}, "Sample": {Sample: n}, "Top": {Top: n}, "NGrams": {NGrams: n},
			"MinDF": {MinDF: n}, "MaxWordBytes": {MaxWordBytes: n}, "Threads": {Threads: n},
			"MaxDF": {MaxDF: math.NaN()}, "Tau": {Tau: math.NaN()}, "MinScore": {MinScore: math.Inf(n)},
			"Language": {Language: "Klingon"},
		} {
			r, err := doccluster.Cluster(t.Context(), someTexts[:60], opts)
			if err == nil {
				r.Model.Threads = n
				_, err = r.Model.Assign(t.Context(), someTexts)
			}
			if e, ok := errors.AsType[*doccluster.OptionError](err); err != nil && (!ok || e.Option != option) {
				t.Errorf("%+v: the error does not name %s: %v", opts, option, err)
			}
		}
	}
}

func TestALimitErrorHasFields(t *testing.T) {
	_, err := doccluster.Cluster(t.Context(), []string{"a preposterous word"}, doccluster.Options{MaxWordBytes: 8})
	if e, ok := errors.AsType[*doccluster.LimitError](err); !ok || e.Option != "MaxWordBytes" || e.Limit != 8 {
		t.Errorf("got %#v", err)
	}
}

func liveBytes() int {
	runtime.GC()
	runtime.GC() // The second empties the pools.
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestAModelGivesBackTheMemoryForAHugeText(t *testing.T) {
	const textBytes = 8 << 20
	model := someModel(t)
	for _, sentence := range []string{someTexts[0] + " ", "größer als überall ", "长长的句子"} {
		before := liveBytes()
		huge := strings.Repeat(sentence, textBytes/len(sentence))
		if _, err := model.Assign(t.Context(), []string{huge}); err != nil {
			t.Fatal(err)
		}
		if kept := liveBytes() - before; kept > textBytes/4 {
			t.Errorf("%.10q: %d bytes are still held", sentence, kept)
		}
	}
	runtime.KeepAlive(model)
}

package scfs

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

func TestThreadsAndStorageChangeNoBit(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 40, 500, 400, 300)
	compact := vectorize(t, texts)
	csr := compact.ToCSR()
	for _, opts := range []Options{{K: 4}, {MaxK: 5}, {K: 3, Method: Paper, Tau: 0.99}} {
		opts.Threads = 1
		want := must(Cluster(t.Context(), compact, opts))
		for at, m := range []mat.Matrix{csr, csr.ToCSC(), csr.ToCOO(), csr.ToDOK()} {
			opts.Threads = []int{2, 7}[at%2]
			if !reflect.DeepEqual(must(Cluster(t.Context(), m, opts)), want) {
				t.Errorf("%T with %+v differs", m, opts)
			}
		}
	}
}

// Whatever a small matrix holds, the outcome is an error or a result that keeps
// every promise of Result.
func TestPromisesOnSmallMatrices(t *testing.T) {
	results := 0
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 0))
		rows, cols, density := 1+rng.IntN(25), 1+rng.IntN(12), rng.Float64()
		m := sparse.NewDOK(rows, cols)
		for at := range rows * cols {
			if rng.Float64() < density {
				m.Set(at/cols, at%cols, float64(1+rng.IntN(2))*[]float64{1, 1e-60, 1e60}[seed%3])
			}
		}
		opts := Options{K: []int{0, 2, 3, rows}[rng.IntN(4)], Method: []Method{Text, Paper}[rng.IntN(2)], Seed: seed}
		opts.Standardize = opts.Method == Paper && rng.IntN(2) == 0
		r, err := Cluster(t.Context(), m, opts)
		if err != nil {
			if !strings.Contains(err.Error(), "distinct") && opts.K != 1 {
				t.Fatalf("seed %d: %v", seed, err)
			}
			continue
		}
		results++
		sizes := make([]int, r.K)
		for _, a := range r.Labels {
			if a >= 0 {
				sizes[r.K-1-a]++
			}
		}
		var restored Classifier
		if err := restored.UnmarshalBinary(must(r.Classifier.MarshalBinary())); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		labels, scores, _ := restored.Assign(m)
		outside := func(x float64) bool { return !(math.Abs(x) <= 1) }
		switch {
		case !slices.IsSorted(sizes) || sizes[0] == 0:
			t.Fatalf("seed %d: sizes %v", seed, sizes)
		case opts.K != 0 && r.K != opts.K && len(r.Warnings) == 0:
			t.Fatalf("seed %d: %d clusters without a warning", seed, r.K)
		case !slices.Equal(labels, r.Labels) || !slices.Equal(scores, r.Scores):
			t.Fatalf("seed %d: the classifier gives %v, the fit %v", seed, labels, r.Labels)
		case len(r.Selected) == 0 || !slices.IsSorted(r.Selected):
			t.Fatalf("seed %d: selected %v", seed, r.Selected)
		case slices.ContainsFunc(r.R2, outside) || slices.ContainsFunc(r.Scores, outside):
			t.Fatalf("seed %d: %+v", seed, r)
		}
	}
	if results < 300 {
		t.Errorf("only %d results", results)
	}
}

func TestErrors(t *testing.T) {
	m := mat.NewDense(4, 2, []float64{1, 0, 1, 0, 0, -1, 2, 2})
	for want, opts := range map[string]Options{
		"at least 2":            {K: 1},
		"only 3 distinct":       {K: 4},
		"between 0 and 1":       {K: 2, Tau: 1},
		"Options.Method":        {K: 2, Method: "other"},
		"row 2, column 1":       {K: 2, Method: Text},
		"Options.Standardize":   {K: 2, Method: Text, Standardize: true},
		"3 labels for 4 rows":   {Initial: []int{0, 1, 0}},
		"at least 2 groups":     {Initial: []int{5, 5, -1, 5}},
		"the labels name 2 gro": {K: 3, Initial: []int{0, 0, 1, 1}},
	} {
		if _, err := Cluster(t.Context(), m, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", opts, err, want)
		}
	}
	c := must(Cluster(t.Context(), m, Options{K: 2})).Classifier
	for _, c := range []*Classifier{c, {}} {
		if _, _, err := c.Assign(mat.NewDense(1, 3, nil)); err == nil {
			t.Error("a matrix of the wrong width gave no error")
		}
	}
}

func TestCancellingAtEachStage(t *testing.T) {
	texts, _ := testcorpus.Topics(2, 30, 60, 60)
	m := vectorize(t, texts)
	for _, method := range []Method{Text, Paper} {
		for stop := range 4 {
			ctx, cancel := context.WithCancel(t.Context())
			stage := 0
			_, err := Cluster(ctx, m, Options{MaxK: 3, Method: method, Progress: func(string) {
				stage++
				if stage > stop {
					cancel()
				}
			}})
			cancel()
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s, stage %d: got %v", method, stop, err)
			}
		}
	}
}

func FuzzClassifier(f *testing.F) {
	m := sparse.NewCOO(4, 2, []int{0, 1, 2, 3, 3}, []int{0, 0, 1, 0, 1}, []float64{1, 2, 1, 1, 9})
	for _, method := range []Method{Text, Paper} {
		f.Add(must(must(Cluster(f.Context(), m, Options{K: 2, Method: method})).Classifier.MarshalBinary()))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var c Classifier
		if c.UnmarshalBinary(data) != nil {
			return
		}
		k, cols := c.Dims()
		row := sparse.NewCOO(1, cols, []int{0}, []int{cols - 1}, []float64{1})
		labels, scores, err := c.Assign(row)
		if err != nil || labels[0] >= k || math.IsNaN(scores[0]) {
			t.Fatalf("got %v, %v, %v", labels, scores, err)
		}
	})
}

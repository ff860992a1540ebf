package metrics_test

import (
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/metrics"
)

func TestLabelsThatCannotBeComparedAreErrors(t *testing.T) {
	clusters := []int{0, 1}
	if got, err := metrics.Compare([]float64{1, math.NaN()}, clusters); err == nil {
		t.Errorf("NaN: got %v", got)
	}
	if got, err := metrics.Compare(clusters, []any{1, []int{2}}); err == nil {
		t.Errorf("a slice: got %v", got)
	}
}

func TestBadCountsAreErrors(t *testing.T) {
	for _, counts := range [][][]int{
		nil, {nil}, {{0}}, {{1}, {1, 2}}, {{2, -1}},
		{{math.MaxInt}}, {{1, math.MaxInt}, {math.MaxInt, 1}},
	} {
		if got, err := metrics.CompareCounts(counts); err == nil {
			t.Errorf("%v: got %v", counts, got)
		}
	}
}

// A full table of these groups would take gigabytes.
func TestManyGroupsTakeLittleMemory(t *testing.T) {
	const n = 50_000
	rng := rand.New(rand.NewPCG(1, 1))
	ids := rng.Perm(n)
	pairs := make([]int, n)
	for i := range pairs {
		pairs[i] = i / 2
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, err := metrics.Compare(ids, pairs)
	runtime.ReadMemStats(&after)
	if err != nil || got.Accuracy != 0.5 || got.ARI != 0 {
		t.Errorf("got %v, %v", got, err)
	}
	if used := after.TotalAlloc - before.TotalAlloc; used > 1000*n {
		t.Errorf("it took %d bytes", used)
	}
}

func TestCoherenceOfNothingIsAnError(t *testing.T) {
	for _, m := range []mat.Matrix{nil, new(mat.Dense), mat.Transpose{}} {
		if _, err := metrics.Coherence(m, [][]int{{0, 1}}); err == nil {
			t.Errorf("%T: no error", m)
		}
	}
	for _, topics := range [][][]int{nil, {nil}, {{0}}, {{0, -1}}, {{0, 1}, {math.MaxInt}}} {
		if _, err := metrics.Coherence(mat.NewDense(2, 2, nil), topics); err == nil {
			t.Errorf("%v: no error", topics)
		}
	}
}

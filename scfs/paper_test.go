package scfs

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

func TestPaperFindsClustersAndTheirColumns(t *testing.T) {
	m, truth := blobs(1, 300, 200, 3, 2)
	r := must(Cluster(t.Context(), m, Options{K: 3, Method: Paper}))
	if got := ari(truth, r.Labels); got < 0.97 || len(r.Selected) != 15 || r.Selected[14] != 14 {
		t.Errorf("ARI %v, selected %v", got, r.Selected)
	}
	// The stages on their own give what Cluster reports of them.
	first := must(Spectral(t.Context(), m, Options{K: 3, Method: Paper}))
	selection := must(Select(t.Context(), m, first, Options{Method: Paper}))
	narrow := m.Slice(0, 300, 0, 15)
	second := must(Spectral(t.Context(), narrow, Options{K: 3, Method: Paper}))
	if !slices.Equal(first, r.Spectral) || !slices.Equal(selection.Selected, r.Selected) || !floats.EqualApprox(selection.R2, r.R2, 1e-12) ||
		!slices.Equal(second, r.SCFS1) || ari(must(Lloyd(t.Context(), narrow, second, Options{})), r.Labels) != 1 {
		t.Error("the stages differ from the whole")
	}
}

func TestLloydAgainstTheAlgorithmAsPrinted(t *testing.T) {
	for seed := range uint64(10) {
		const n, p, k = 90, 20, 3
		m, _ := blobs(seed, n, p, k, 0.7)
		m.Apply(func(_, _ int, v float64) float64 { return v + 1e6 }, m)
		start := make([]int, n)
		for i := range start {
			start[i] = i % k
		}
		want := slices.Clone(start)
		for range int(math.Ceil(4 * math.Log(n))) {
			centers, sizes := mat.NewDense(k, p, nil), make([]float64, k)
			for i, a := range want {
				floats.Add(centers.RawRowView(a), m.RawRowView(i))
				sizes[a]++
			}
			for a, size := range sizes {
				floats.Scale(1/size, centers.RawRowView(a))
			}
			for i := range want {
				distances := make([]float64, k)
				for a := range k {
					distances[a] = floats.Distance(m.RawRowView(i), centers.RawRowView(a), 2)
				}
				want[i] = floats.MinIdx(distances)
			}
		}
		if got := must(Lloyd(t.Context(), m, start, Options{})); !slices.Equal(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestStandardizingInsideTheProducts(t *testing.T) {
	m, _ := blobs(2, 150, 60, 3, 3)
	m.Apply(func(_, j int, v float64) float64 { return max(v, 0) * float64(1+j*j) }, m)
	explicit := mat.DenseCopyOf(m)
	for j := range 60 {
		mean, sd := stat.MeanStdDev(mat.Col(nil, j, m), nil)
		for i := range 150 {
			explicit.Set(i, j, (m.At(i, j)-mean)/sd)
		}
	}
	var s sparse.CSR
	s.Clone(m)
	got, want := must(Cluster(t.Context(), &s, Options{K: 3, Standardize: true})), must(Cluster(t.Context(), explicit, Options{K: 3}))
	if got.Method != Paper || !slices.Equal(got.Labels, want.Labels) || !slices.Equal(got.Selected, want.Selected) || !floats.EqualApprox(got.Scores, want.Scores, 1e-5) {
		t.Error("implicit and explicit standardising differ")
	}
}

func TestAFirstGuessReplacesSpectralClustering(t *testing.T) {
	dense, denseTruth := blobs(3, 200, 3000, 2, 1.5) // too much noise for the embedding
	texts, textTruth := testcorpus.Topics(3, 30, 100, 100)
	for _, c := range []struct {
		m     mat.Matrix
		truth []int
	}{{dense, denseTruth}, {vectorize(t, texts), textTruth}} {
		guess := slices.Clone(c.truth)
		for i := range 20 {
			guess[i], guess[20+i] = 1-guess[i], -1
		}
		r := must(Cluster(t.Context(), c.m, Options{Initial: guess}))
		if got := ari(c.truth, r.Labels); got < 0.95 || ari(guess, r.Spectral) != 1 {
			t.Errorf("%s: ARI %v", r.Method, got)
		}
	}
}

func TestScreenIsBenjaminiHochberg(t *testing.T) {
	for seed := range uint64(20) {
		rng, null := rand.New(rand.NewPCG(seed, 0)), distuv.Beta{Alpha: 1.5, Beta: 48}
		r2 := make([]float64, 200)
		for j := range r2 {
			r2[j] = null.Quantile(1 - rng.Float64()*math.Pow(rng.Float64(), float64(seed%5)))
		}
		slices.Sort(r2)
		slices.Reverse(r2)
		want := 0
		for rank, r := range r2 {
			if null.Survival(r) <= 0.05*float64(rank+1)/200 {
				want = rank + 1
			}
		}
		cut := screen(r2, 100, 4)
		if got := len(slices.DeleteFunc(r2, func(r float64) bool { return r < cut })); got != want {
			t.Errorf("seed %d: %d pass, want %d", seed, got, want)
		}
	}
}

func TestAHarshTauWarns(t *testing.T) {
	texts, _ := testcorpus.Topics(4, 8, 150, 150)
	m := vectorize(t, texts)
	r := must(Cluster(t.Context(), m, Options{K: 2, Method: Paper, Tau: 0.5}))
	if all := strings.Join(r.Warnings, "\n"); len(r.Selected) != 20 || !strings.Contains(all, "fewer than k") || !strings.Contains(all, "set Options.Tau to 0.99") {
		t.Errorf("%d selected; warnings %q", len(r.Selected), r.Warnings)
	}
}

package scfs

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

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
	final := must(Lloyd(t.Context(), narrow, second, Options{}))
	if !slices.Equal(first, r.Spectral) {
		t.Error("the first stage differs from the whole")
	}
	if !slices.Equal(selection.Selected, r.Selected) || !floats.EqualApprox(selection.R2, r.R2, 1e-12) {
		t.Error("the second stage differs from the whole")
	}
	if !slices.Equal(second, r.SCFS1) || ari(final, r.Labels) != 1 {
		t.Error("the third stage differs from the whole")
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
	got := must(Cluster(t.Context(), &s, Options{K: 3, Standardize: true}))
	want := must(Cluster(t.Context(), explicit, Options{K: 3}))
	sameClusters := slices.Equal(got.Labels, want.Labels) && slices.Equal(got.Selected, want.Selected)
	if got.Method != Paper || !sameClusters || !floats.EqualApprox(got.Scores, want.Scores, 1e-5) {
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

func TestAHarshTauWarns(t *testing.T) {
	texts, _ := testcorpus.Topics(4, 8, 150, 150)
	m := vectorize(t, texts)
	r := must(Cluster(t.Context(), m, Options{K: 2, Method: Paper, Tau: 0.5}))
	all := strings.Join(r.Warnings, "\n")
	warned := strings.Contains(all, "fewer than k") && strings.Contains(all, "set Options.Tau to 0.99")
	if len(r.Selected) != 20 || !warned {
		t.Errorf("%d selected; warnings %q", len(r.Selected), r.Warnings)
	}
}

func TestThePapersTauIsTheDefault(t *testing.T) {
	// A column of ±signal by group and ±1 within it has R² = signal²/(signal² + 1).
	signals := []float64{1, 0.32, 0.35, 2} // R² of 0.5, 0.093, 0.109 and 0.8
	m := mat.NewDense(4, len(signals), nil)
	for j, signal := range signals {
		m.SetCol(j, []float64{signal + 1, signal - 1, -signal + 1, -signal - 1})
	}
	r := must(Select(t.Context(), m, []int{0, 0, 1, 1}, Options{Method: Paper}))
	if !slices.Equal(r.Selected, []int{0, 2, 3}) {
		t.Errorf("selected %v by %v", r.Selected, r.R2)
	}
}

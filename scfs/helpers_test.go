package scfs

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func ari(a, b []int) float64 { return must(metrics.Compare(a, b)).ARI }

func vectorize(t testing.TB, texts []string) *tfidf.Matrix {
	_, m, err := tfidf.Fit(t.Context(), texts, tfidf.Options{Tokenize: tokenize.Options{Language: "en"}})
	return must(m, err)
}

// blobs returns n rows in k groups, of which only the first 5k columns tell.
func blobs(seed uint64, n, p, k int, signal float64) (*mat.Dense, []int) {
	rng := rand.New(rand.NewPCG(seed, 0))
	m, truth := mat.NewDense(n, p, nil), make([]int, n)
	for i := range n {
		truth[i] = rng.IntN(k)
		for j := range p {
			m.Set(i, j, rng.NormFloat64())
			if j/5 == truth[i] {
				m.Set(i, j, m.At(i, j)+signal)
			}
		}
	}
	return m, truth
}

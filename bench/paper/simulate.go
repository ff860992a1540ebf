package main

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/metrics"
)

// repeat returns the outcomes of a simulation over seeded runs.
func repeat[T any](simulate func(rng *rand.Rand) T) []T {
	return repeatFirst(*runs, simulate)
}

// repeatFirst returns the outcomes of the first count of those runs.
func repeatFirst[T any](count int, simulate func(rng *rand.Rand) T) []T {
	outcomes := make([]T, count)
	parallel.Background().Each(count, func(run int) {
		rng := rand.New(rand.NewPCG(uint64(run), 1))
		outcomes[run] = simulate(rng)
	})
	return outcomes
}

// meanOf averages one figure of the outcomes.
func meanOf[T any](outcomes []T, figure func(T) float64) float64 {
	var figures []float64
	for _, outcome := range outcomes {
		figures = append(figures, figure(outcome))
	}
	return stat.Mean(figures, nil)
}

func errorRate(truth, labels []int) float64 {
	scores := must(metrics.Compare(truth, labels))
	return 1 - scores.Accuracy
}

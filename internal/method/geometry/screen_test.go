package geometry

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestScreenIsBenjaminiHochberg(t *testing.T) {
	null := distuv.Beta{Alpha: 1.5, Beta: 48}
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 0))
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
		passed := slices.DeleteFunc(r2, func(r float64) bool { return r < cut })
		if len(passed) != want {
			t.Errorf("seed %d: %d pass, want %d", seed, len(passed), want)
		}
	}
}

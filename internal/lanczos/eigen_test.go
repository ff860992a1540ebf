package lanczos

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// Factors with few or repeated entries give the zero and equal eigenvalues that Lanczos meets.
func TestLeadingEigenAgreesWithGonum(t *testing.T) {
	entries := map[string]func(rng *rand.Rand, i, j int) float64{
		"dense":    func(rng *rand.Rand, _, _ int) float64 { return rng.NormFloat64() },
		"sparse":   func(rng *rand.Rand, _, _ int) float64 { return float64(rng.IntN(20) / 19) },
		"graded":   func(rng *rand.Rand, _, j int) float64 { return math.Ldexp(rng.NormFloat64(), -3*j) },
		"rank one": func(_ *rand.Rand, _, _ int) float64 { return 1 },
		"zero":     func(_ *rand.Rand, _, _ int) float64 { return 0 },
	}
	for name, entry := range entries {
		t.Run(name, func(t *testing.T) {
			for n := 1; n <= 40; n++ {
				rng := rand.New(rand.NewPCG(uint64(n), 0))
				factor := mat.NewDense(n, n, nil)
				factor.Apply(func(i, j int, _ float64) float64 { return entry(rng, i, j) }, factor)
				var a mat.SymDense
				a.SymOuterK(1, factor.T())
				checkEigen(t, &a, 1+rng.IntN(n))
			}
		})
	}
}

func checkEigen(t *testing.T, a *mat.SymDense, count int) {
	t.Helper()
	const tolerance = 1e-10
	var oracle mat.EigenSym
	oracle.Factorize(a, false)
	want := oracle.Values(nil)
	slices.Reverse(want)

	values, vectors, ok := leadingEigen(mat.DenseCopyOf(a), count)
	if !ok || !mat.EqualApprox(mat.NewVecDense(count, values), mat.NewVecDense(count, want[:count]), tolerance) {
		t.Fatalf("got %v, %v; want %v", values, ok, want[:count])
	}
	var gram, mapped, scaled mat.Dense
	gram.Mul(vectors.T(), vectors)
	mapped.Mul(a, vectors)
	scaled.Mul(vectors, mat.NewDiagDense(count, values))
	if !mat.EqualApprox(&gram, identity(count), tolerance) || !mat.EqualApprox(&mapped, &scaled, tolerance) {
		t.Fatalf("the vectors of order %d are not orthonormal eigenvectors", a.SymmetricDim())
	}
}

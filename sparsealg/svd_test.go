package sparsealg

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

func randomDense(rng *rand.Rand, rows, cols int, density float64) *mat.Dense {
	m := mat.NewDense(rows, cols, nil)
	m.Apply(func(_, _ int, _ float64) float64 {
		if rng.Float64() < density {
			return rng.NormFloat64()
		}
		return 0
	}, m)
	return m
}

func toCSR(m mat.Matrix) *sparse.CSR {
	var s sparse.CSR
	s.Clone(m)
	return &s
}

func blockDiagonal(blocks ...*mat.Dense) *mat.Dense {
	var rows, cols int
	for _, b := range blocks {
		rows, cols = rows+b.RawMatrix().Rows, cols+b.RawMatrix().Cols
	}
	m, i, j := mat.NewDense(rows, cols, nil), 0, 0
	for _, b := range blocks {
		r, c := m.Slice(i, rows, j, cols).(*mat.Dense).Copy(b)
		i, j = i+r, j+c
	}
	return m
}

func standardized(m *mat.Dense) *mat.Dense {
	out := mat.DenseCopyOf(m)
	for j := range m.RawMatrix().Cols {
		col := mat.Col(nil, j, m)
		mean, sd := stat.MeanStdDev(col, nil)
		for i := range col {
			col[i] -= mean
			if sd > 0 {
				col[i] /= sd
			}
		}
		out.SetCol(j, col)
	}
	return out
}

// checkSVD holds got to gonum's dense values, and its vectors to their definition.
func checkSVD(t *testing.T, a *mat.Dense, got *SVD, tolerance float64) {
	t.Helper()
	if !got.Converged {
		t.Error("did not converge")
	}
	var oracle mat.SVD
	oracle.Factorize(a, mat.SVDNone)
	want := oracle.Values(nil)
	slack := 3 * tolerance * want[0]
	var av, uu mat.Dense
	av.Mul(a, got.V)
	uu.Mul(got.U.T(), got.U)
	for c, value := range got.Values {
		if !(math.Abs(value-want[c]) <= slack) {
			t.Fatalf("value %d is %v, want %v", c, value, want[c])
		}
		var residual mat.VecDense
		residual.AddScaledVec(av.ColView(c), -value, got.U.ColView(c))
		if !(residual.Norm(2) <= slack) {
			t.Fatalf("triplet %d has residual %v", c, residual.Norm(2))
		}
		for d := range c + 1 {
			identity := 0.0
			if c == d && value > 0 {
				identity = 1
			}
			if math.Abs(uu.At(c, d)-identity) > 10*tolerance {
				t.Fatalf("UᵀU[%d,%d] = %v", c, d, uu.At(c, d))
			}
		}
	}
}

func TestTruncatedSVD(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var deficient mat.Dense
	deficient.Mul(randomDense(rng, 150, 3, 1), randomDense(rng, 3, 120, 1))
	block := randomDense(rng, 16, 14, 1)
	var copies []*mat.Dense
	for range 20 {
		copies = append(copies, block)
	}
	graded := randomDense(rng, 130, 110, 1)
	graded.Apply(func(_, j int, v float64) float64 { return v * math.Pow(0.6, float64(j)) }, graded)
	for _, c := range []struct {
		name string
		a    *mat.Dense
		rank int
	}{
		{"tall", randomDense(rng, 400, 170, 0.1), 10},
		{"wide", randomDense(rng, 170, 400, 0.1), 17},
		{"rank-deficient", &deficient, 6},
		{"block-diagonal", blockDiagonal(randomDense(rng, 90, 70, 0.2), randomDense(rng, 50, 80, 0.2), block), 9},
		{"three copies of each value", blockDiagonal(copies[:3]...), 7},
		{"more copies than a block holds", blockDiagonal(copies...), 23},
		{"graded", graded, 8},
		{"zero", mat.NewDense(30, 20, nil), 2},
		{"one column", randomDense(rng, 9, 1, 1), 1},
	} {
		for _, tolerance := range []float64{1e-9, 1e-3} {
			for kind, m := range map[string]mat.Matrix{"dense": c.a, "sparse": toCSR(c.a)} {
				t.Run(fmt.Sprint(c.name, "/", kind, "/", tolerance), func(t *testing.T) {
					got, err := TruncatedSVD(t.Context(), m, c.rank, SVDOptions{Tolerance: tolerance})
					if err != nil {
						t.Fatal(err)
					}
					checkSVD(t, c.a, got, tolerance)
				})
			}
		}
	}
}

func TestTruncatedSVDOnEverySmallShape(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for rows := 1; rows <= 18; rows++ {
		for cols := 1; cols <= 18; cols++ {
			a := randomDense(rng, rows, cols, rng.Float64())
			for _, tolerance := range []float64{1e-9, 1e-3} {
				rank := 1 + rng.IntN(min(rows, cols))
				got, err := TruncatedSVD(t.Context(), toCSR(a), rank, SVDOptions{Tolerance: tolerance})
				if err != nil {
					t.Fatal(err)
				}
				checkSVD(t, a, got, tolerance)
			}
		}
	}
}

func TestTruncatedSVDStandardizes(t *testing.T) {
	a := randomDense(rand.New(rand.NewPCG(5, 6)), 120, 200, 0.1)
	for i := range 120 {
		a.Set(i, 7, 3) // A constant column must not divide by zero.
	}
	got, err := TruncatedSVD(t.Context(), toCSR(a), 5, SVDOptions{Standardize: true})
	if err != nil {
		t.Fatal(err)
	}
	checkSVD(t, standardized(a), got, 1e-8)
}

func TestTruncatedSVDErrors(t *testing.T) {
	a := randomDense(rand.New(rand.NewPCG(7, 8)), 30, 20, 1)
	for _, rank := range []int{0, 21} {
		if _, err := TruncatedSVD(t.Context(), a, rank, SVDOptions{}); err == nil {
			t.Errorf("rank %d: no error", rank)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := TruncatedSVD(ctx, a, 2, SVDOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

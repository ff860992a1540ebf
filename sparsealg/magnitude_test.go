package sparsealg_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/sparsealg"
)

// exponents run from the least float64 to just under the limit of 1e140, by way of
// 1e-170 and of both sides of each place where the arithmetic changes.
var exponents = []int{-1074, -1030, -1000, -565, -530, -404, -402, -399, -130, -50, -42, 30, 70, 130, 461}

// smallIntegers returns a matrix that stays exact at every one of the exponents.
func smallIntegers(rows, cols int) *mat.Dense {
	rng := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	m := mat.NewDense(rows, cols, nil)
	m.Apply(func(_, _ int, _ float64) float64 { return float64(rng.IntN(2) * (rng.IntN(17) - 8)) }, m)
	return m
}

// scaled returns m with every step'th column multiplied by 2^exponent.
func scaled(m mat.Matrix, exponent, step int) *mat.Dense {
	var out mat.Dense
	out.Apply(func(_, j int, v float64) float64 {
		if j%step != 0 {
			return v
		}
		return math.Ldexp(v, exponent)
	}, m)
	return &out
}

func denseAndSparse(m *mat.Dense) []mat.Matrix {
	var s sparse.CSR
	s.Clone(m)
	return []mat.Matrix{m, &s}
}

func mustSVD(t *testing.T, m mat.Matrix, opts sparsealg.SVDOptions) *sparsealg.SVD {
	t.Helper()
	svd, err := sparsealg.TruncatedSVD(t.Context(), m, 3, opts)
	if err != nil {
		t.Fatal(err)
	}
	return svd
}

// sameSVD reports whether got is want with its values multiplied by 2^exponent.
func sameSVD(got, want *sparsealg.SVD, exponent int) bool {
	for c, value := range want.Values {
		value = math.Ldexp(value, exponent)
		slack := 1e-6*value + math.SmallestNonzeroFloat64
		if !(math.Abs(got.Values[c]-value) <= slack) {
			return false
		}
		left := mat.Dot(got.U.ColView(c), want.U.ColView(c))
		right := mat.Dot(got.V.ColView(c), want.V.ColView(c))
		if !(math.Abs(left*right-1) < 1e-4) {
			return false
		}
	}
	return got.Converged
}

func TestSVDAtEveryMagnitude(t *testing.T) {
	for _, a := range []*mat.Dense{smallIntegers(30, 20), smallIntegers(20, 30)} {
		want := mustSVD(t, a, sparsealg.SVDOptions{})
		for _, exponent := range exponents {
			for _, m := range denseAndSparse(scaled(a, exponent, 1)) {
				for _, tolerance := range []float64{0, 1e-3} {
					got := mustSVD(t, m, sparsealg.SVDOptions{Tolerance: tolerance})
					if !sameSVD(got, want, exponent) {
						t.Errorf("%T at 2^%d, tolerance %v: values %v", m, exponent, tolerance, got.Values)
					}
				}
			}
		}
	}
}

func TestStandardizingAndR2IgnoreEachColumnsMagnitude(t *testing.T) {
	a := smallIntegers(30, 20)
	labels := make([]int, 30)
	for i := range labels {
		labels[i] = i%4 - 1
	}
	opts := sparsealg.SVDOptions{Standardize: true}
	wantSVD := mustSVD(t, a, opts)
	wantR2, _ := sparsealg.R2(a, labels)
	for _, exponent := range exponents {
		for _, step := range []int{1, 3} {
			for _, m := range denseAndSparse(scaled(a, exponent, step)) {
				if got := mustSVD(t, m, opts); !sameSVD(got, wantSVD, 0) {
					t.Errorf("%T at 2^%d, step %d: values %v", m, exponent, step, got.Values)
				}
				got, err := sparsealg.R2(m, labels)
				if err != nil || !floats.EqualApprox(got, wantR2, 1e-12) {
					t.Errorf("%T at 2^%d, step %d: R² %v, %v", m, exponent, step, got, err)
				}
			}
		}
	}
}

func TestStandardizedProductsOfExtremeOperands(t *testing.T) {
	a := smallIntegers(12, 12)
	x := smallIntegers(12, 2)
	products := func(a, x mat.Matrix) *mat.Dense {
		op, err := sparsealg.NewOperator(a, sparsealg.OperatorOptions{Standardize: true})
		if err != nil {
			t.Fatal(err)
		}
		forward, _ := op.Mul(x)
		back, _ := op.MulTrans(x)
		var both mat.Dense
		both.Stack(forward, back)
		return &both
	}
	want := products(a, x)
	for _, ofA := range exponents {
		for _, ofX := range []int{-1000, -399, 461} {
			got := products(scaled(a, ofA, 1), scaled(x, ofX, 2))
			if !mat.EqualApprox(scaled(got, -ofX, 2), want, 1e-10) {
				t.Errorf("A at 2^%d, x at 2^%d: wrong product", ofA, ofX)
			}
		}
	}
}

func TestHugeEntriesAreAnError(t *testing.T) {
	ordinary := smallIntegers(4, 4)
	op, _ := sparsealg.NewOperator(ordinary, sparsealg.OperatorOptions{})
	for _, scale := range []float64{1e170, -1e300, math.NaN()} {
		var huge mat.Dense
		huge.Scale(scale, ordinary)
		for _, m := range denseAndSparse(&huge) {
			_, svdErr := sparsealg.TruncatedSVD(t.Context(), m, 1, sparsealg.SVDOptions{})
			_, r2Err := sparsealg.R2(m, []int{0, 0, 1, 1})
			_, mulErr := op.Mul(m)
			for _, err := range []error{svdErr, r2Err, mulErr} {
				if err == nil || !strings.Contains(err.Error(), "at most 1e+140") {
					t.Errorf("%T at %v: got %v", m, scale, err)
				}
			}
		}
	}
}

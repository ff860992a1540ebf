package sparsealg

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// opaque hides a matrix's type, leaving only At.
type opaque struct{ mat.Matrix }

// kinds returns a in every representation, the sparse ones unsorted and with
// entries split in two.
func kinds(rng *rand.Rand, a *mat.Dense) map[string]mat.Matrix {
	rows, cols := a.Dims()
	coo, dok := sparse.NewCOO(rows, cols, nil, nil, nil), sparse.NewDOK(rows, cols)
	ptr, ind, data := []int{0}, []int(nil), []float64(nil)
	for i := range rows {
		for _, j := range rng.Perm(cols) {
			if v := a.At(i, j); v != 0 || rng.IntN(9) == 0 {
				dok.Set(i, j, v)
				coo.Set(i, j, v/2)
				coo.Set(i, j, v/2)
				ind, data = append(ind, j, j), append(data, v/2, v/2)
			}
		}
		ptr = append(ptr, len(ind))
	}
	flipped := mat.DenseCopyOf(a.T())
	return map[string]mat.Matrix{
		"Dense":            a,
		"transposed Dense": flipped.T(),
		"opaque":           opaque{a},
		"COO":              coo,
		"DOK":              dok,
		"CSR":              sparse.NewCSR(rows, cols, ptr, ind, data),
		"CSC":              toCSR(flipped).T(),
		"transposed DOK":   toCSR(flipped).ToDOK().T(),
		"slice":            mat.DenseCopyOf(a).Grow(2, 2).(*mat.Dense).Slice(0, rows, 0, cols),
	}
}

func TestProductsOfEveryKindOfMatrix(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	a, x, y := randomDense(rng, 70, 410, 0.2), randomDense(rng, 410, 11, 1), randomDense(rng, 70, 3, 1)
	for standardize, oracle := range map[bool]*mat.Dense{false: a, true: standardized(a)} {
		var ax, aty mat.Dense
		ax.Mul(oracle, x)
		aty.Mul(oracle.T(), y)
		for kind, m := range kinds(rng, a) {
			op, err := NewOperator(m, OperatorOptions{Standardize: standardize})
			if err != nil {
				t.Fatal(err)
			}
			got, _ := op.Mul(x)
			gotT, _ := op.MulTrans(y)
			if !mat.EqualApprox(got, &ax, 1e-10) || !mat.EqualApprox(gotT, &aty, 1e-10) {
				t.Errorf("%s, standardised %v: wrong product", kind, standardize)
			}
			if _, err := op.Mul(y); err == nil {
				t.Error("a mismatched product gave no error")
			}
		}
	}
}

func TestTheCallersMatrixIsLeftAlone(t *testing.T) {
	ind, data := []int{2, 0, 0, 1}, []float64{1, 2, 3, 0}
	if _, err := R2(sparse.NewCSR(2, 3, []int{0, 3, 4}, ind, data), []int{0, 1}); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(ind, []int{2, 0, 0, 1}) || !slices.Equal(data, []float64{1, 2, 3, 0}) {
		t.Errorf("it became %v, %v", ind, data)
	}
}

// naiveR2 is Algorithm 2 as it is printed.
func naiveR2(column []float64, labels []int) float64 {
	groups := map[int][]float64{}
	var all []float64
	for i, label := range labels {
		if label >= 0 {
			groups[label], all = append(groups[label], column[i]), append(all, column[i])
		}
	}
	squares := func(x []float64) float64 { return stat.PopVariance(x, nil) * float64(len(x)) }
	if slices.Min(all) == slices.Max(all) {
		return 0
	}
	var residual float64
	for _, group := range groups {
		residual += squares(group)
	}
	return 1 - residual/squares(all)
}

func TestR2(t *testing.T) {
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 2))
		a, labels := randomDense(rng, 200, 30, rng.Float64()), make([]int, 200)
		for i := range labels {
			labels[i] = 7*rng.IntN(7) - 1
			a.Set(i, 0, 1e6+rng.NormFloat64()+float64(labels[i])/20)
			a.Set(i, 1, 0.1)
			a.Set(i, 2, 0)
			a.Set(i, 3, float64(labels[i]))
			a.Set(i, 4, float64(min(i, 1))*(1e6+rng.NormFloat64()))
		}
		for kind, m := range kinds(rng, a) {
			got, err := R2(m, labels)
			if err != nil {
				t.Fatal(err)
			}
			for j := range got {
				if want := naiveR2(mat.Col(nil, j, a), labels); !(math.Abs(got[j]-want) <= 1e-9) {
					t.Fatalf("seed %d, %s, column %d: got %v, want %v", seed, kind, j, got[j], want)
				}
			}
		}
	}
}

func TestBadMatrices(t *testing.T) {
	for _, c := range []struct {
		m    mat.Matrix
		want string
	}{
		{nil, "nil"},
		{(*sparse.CSR)(nil), "nil"},
		{&mat.Dense{}, "0 × 0"},
		{mat.NewDense(2, 2, []float64{1, 2, math.NaN(), 4}), "NaN at row 1, column 0"},
		{sparse.NewCSR(2, 2, []int{0, 1, 1}, []int{1}, []float64{math.Inf(1)}), "Inf at row 0, column 1"},
		{sparse.NewCSR(2, 2, []int{0, 0, 1}, []int{2}, []float64{1}), "row 1 has column index 2"},
		{sparse.NewCSC(2, 2, []int{0, 0, 1}, []int{-1}, []float64{1}), "column 1 has row index -1"},
		{sparse.NewCSR(2, 2, []int{0, 2, 1}, []int{0, 1}, []float64{1, 1}), "pointers"},
		{sparse.NewCSR(2, 2, []int{0, 1}, []int{0}, []float64{1}), "pointers"},
		{sparse.NewCSR(2, 2, []int{0, 1, 2}, []int{0, 1}, []float64{1}), "pointers"},
		{sparse.NewCOO(2, 2, []int{5}, []int{0}, []float64{1}), "index (5, 0)"},
		{sparse.NewCOO(2, 2, []int{0}, []int{0}, []float64{1, 2}), "cannot be read"},
		{mat.NewDense(3, 1, nil), "2 labels for 3 rows"},
	} {
		if _, err := R2(c.m, []int{0, 1}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func ExampleTruncatedSVD() {
	m := sparse.NewCOO(1000, 2000, []int{0, 1, 999}, []int{5, 1999, 0}, []float64{3, -4, 1})
	svd, _ := TruncatedSVD(context.Background(), m, 2, SVDOptions{})
	fmt.Printf("%.3f %v\n", svd.Values, svd.Converged)
	// Output: [4.000 3.000] true
}

func ExampleR2() {
	m := mat.NewDense(4, 2, []float64{1, 5, 1, 7, 3, 7, 3, 5})
	r2, _ := R2(m, []int{0, 0, 1, 1})
	fmt.Println(r2)
	// Output: [1 0]
}

package sparsealg_test

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/sparsealg"
	"github.com/doccluster/doccluster/tfidf"
)

// takers holds every way to hand the package a matrix.
var takers = map[string]func(mat.Matrix) error{
	"TruncatedSVD": func(m mat.Matrix) error {
		_, err := sparsealg.TruncatedSVD(context.Background(), m, 1, sparsealg.SVDOptions{})
		return err
	},
	"R2": func(m mat.Matrix) error {
		_, err := sparsealg.R2(m, []int{0, 1})
		return err
	},
	"NewOperator": func(m mat.Matrix) error {
		_, err := sparsealg.NewOperator(m, sparsealg.OperatorOptions{})
		return err
	},
	"Mul": func(m mat.Matrix) error {
		op, _ := sparsealg.NewOperator(smallIntegers(2, 2), sparsealg.OperatorOptions{})
		_, err := op.Mul(m)
		return err
	},
	"WriteMatrixMarket": func(m mat.Matrix) error { return sparsealg.WriteMatrixMarket(io.Discard, m) },
}

func TestNilAndZeroMatricesAreErrors(t *testing.T) {
	for _, m := range []mat.Matrix{
		nil, (*mat.Dense)(nil), (*mat.Transpose)(nil), (*tfidf.Matrix)(nil),
		mat.Transpose{}, mat.Transpose{Matrix: (*sparse.CSR)(nil)}, mat.TransposeVec{},
		new(mat.Dense), new(mat.VecDense), new(sparse.CSR), new(sparse.COO), new(sparse.DOK),
		new(tfidf.Matrix), new(tfidf.Matrix).T(),
	} {
		for name, take := range takers {
			if take(m) == nil {
				t.Errorf("%s(%T): no error", name, m)
			}
		}
	}
}

func TestOtherNilAndZeroValuesAreErrors(t *testing.T) {
	m := smallIntegers(2, 2)
	for _, op := range []*sparsealg.Operator{nil, {}} {
		_, err := op.Mul(m)
		_, transErr := op.MulTrans(m)
		if err == nil || transErr == nil {
			t.Errorf("operator %v: got %v and %v", op, err, transErr)
		}
	}
	if _, err := sparsealg.ReadMatrixMarket(nil); err == nil {
		t.Error("a nil reader gave no error")
	}
	if err := sparsealg.WriteMatrixMarket(nil, m); err == nil {
		t.Error("a nil writer gave no error")
	}
}

func TestAbsurdOptions(t *testing.T) {
	m := smallIntegers(30, 20)
	for _, n := range []int{math.MinInt, math.MaxInt} {
		var noContext context.Context
		opts := sparsealg.SVDOptions{Threads: n, Tolerance: math.SmallestNonzeroFloat64}
		if _, err := sparsealg.TruncatedSVD(noContext, m, 2, opts); err != nil {
			t.Errorf("%d threads: %v", n, err)
		}
		if _, err := sparsealg.TruncatedSVD(t.Context(), m, n, opts); err == nil {
			t.Errorf("rank %d: no error", n)
		}
		if _, err := sparsealg.R2(smallIntegers(2, 2), []int{n, n}); err != nil {
			t.Errorf("label %d: %v", n, err)
		}
	}
	for _, tolerance := range []float64{-1, 1, math.NaN(), math.Inf(1)} {
		_, err := sparsealg.TruncatedSVD(t.Context(), m, 2, sparsealg.SVDOptions{Tolerance: tolerance})
		bad, ok := errors.AsType[*sparsealg.OptionError](err)
		if !ok || bad.Option != "Tolerance" || !errors.Is(err, sparsealg.ErrOption) {
			t.Errorf("tolerance %v: got %v", tolerance, err)
		}
	}
}

var errCallers = errors.New("the caller's own")

// A trap is a matrix and a reader that panic when they are read.
type trap struct{ mat.Matrix }

func (trap) At(i, j int) float64      { panic(errCallers) }
func (trap) Read([]byte) (int, error) { panic(errCallers) }

func panicOf(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestTheCallersPanicReachesTheCaller(t *testing.T) {
	for name, take := range takers {
		if got := panicOf(func() { take(trap{smallIntegers(2, 2)}) }); got != errCallers {
			t.Errorf("%s: recovered %v", name, got)
		}
	}
	if got := panicOf(func() { sparsealg.ReadMatrixMarket(trap{}) }); got != errCallers {
		t.Errorf("ReadMatrixMarket: recovered %v", got)
	}
}

func TestMatrixMarketErrorsCarryTheirLine(t *testing.T) {
	const start = "%%MatrixMarket matrix coordinate real general\n% a note\n"
	for file, line := range map[string]int{
		"":                           1,
		"\x1f\x8b is not gzip":       0,
		start + "2 2\n":              3,
		start + "2 2 2\n\n1 1 x\n":   5,
		start + "9999999 2 1\n1 1 1": 3,
	} {
		_, err := sparsealg.ReadMatrixMarket(strings.NewReader(file))
		place, ok := errors.AsType[*sparsealg.InputError](err)
		if !ok || place.Line != line {
			t.Errorf("%q: got %v, want line %d", file, err, line)
		}
	}
	failing := io.MultiReader(strings.NewReader(start), iotest.ErrReader(errCallers))
	if _, err := sparsealg.ReadMatrixMarket(failing); !errors.Is(err, errCallers) {
		t.Errorf("a failing reader gave %v", err)
	}
}

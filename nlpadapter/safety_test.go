package nlpadapter_test

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/nlpadapter"
	"github.com/doccluster/doccluster/sparsealg"
)

func TestZeroValuesAndNilMatricesAreErrors(t *testing.T) {
	m := mat.NewDense(2, 2, []float64{1, 2, 3, 4})
	fitted := (&nlpadapter.SVD{Rank: 1}).Fit(m)
	hollow := &nlpadapter.SVD{Fitted: new(sparsealg.SVD)}
	absurd := &nlpadapter.SVD{Rank: math.MaxInt}
	for name, call := range map[string]func() (mat.Matrix, error){
		"unfitted vectoriser": func() (mat.Matrix, error) { return new(nlpadapter.Vectoriser).Transform("tea") },
		"no texts":            func() (mat.Matrix, error) { return new(nlpadapter.Vectoriser).FitTransform() },
		"unfitted SVD":        func() (mat.Matrix, error) { return new(nlpadapter.SVD).Transform(m) },
		"no rank":             func() (mat.Matrix, error) { return new(nlpadapter.SVD).FitTransform(m) },
		"absurd rank":         func() (mat.Matrix, error) { return absurd.FitTransform(m) },
		"zero Fitted":         func() (mat.Matrix, error) { return hollow.Transform(m) },
		"nil matrix":          func() (mat.Matrix, error) { return fitted.Transform(nil) },
		"other terms":         func() (mat.Matrix, error) { return fitted.Transform(mat.NewDense(3, 2, nil)) },
	} {
		if _, err := call(); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestTransformingNoTextsDoesNotPanic(t *testing.T) {
	m, err := new(nlpadapter.Vectoriser).Fit(texts...).Transform()
	if m == nil && err == nil {
		t.Error("neither a matrix nor an error")
	}
}

func TestStandardizeIsRefusedByNameAndForgetsAnEarlierFit(t *testing.T) {
	m := mat.NewDense(2, 2, []float64{1, 2, 3, 4})
	svd := &nlpadapter.SVD{Rank: 1}
	svd.Fit(m)
	svd.Options.Standardize = true
	_, err := svd.FitTransform(m)
	bad, ok := errors.AsType[*nlpadapter.OptionError](err)
	if !ok || bad.Option != "Standardize" || !errors.Is(err, nlpadapter.ErrOption) {
		t.Fatalf("got %v", err)
	}
	if want := "Options.Standardize would scale documents and not terms here"; err.Error() != want {
		t.Errorf("got %q, want %q", err, want)
	}
}

package scfs_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

var bothMethods = []scfs.Method{scfs.Text, scfs.Paper}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// counts returns rows in three groups, each heavy in four of twenty columns.
func counts(rows int) (m *mat.Dense, groups []int) {
	rng := rand.New(rand.NewPCG(1, 1))
	m = mat.NewDense(rows, 20, nil)
	for i := range rows {
		group := min(i%6/2, i%5) // The sizes differ.
		groups = append(groups, group)
		for j := range 20 {
			switch {
			case j/4 == group:
				m.Set(i, j, 3+rng.Float64())
			case rng.IntN(3) == 0:
				m.Set(i, j, rng.Float64())
			}
		}
	}
	return m, groups
}

func scaled(m mat.Matrix, factor float64) *mat.Dense {
	var product mat.Dense
	product.Scale(factor, m)
	return &product
}

func asDense(m *mat.Dense) mat.Matrix { return m }

func asSparse(m *mat.Dense) mat.Matrix {
	s := new(sparse.CSR)
	s.Clone(m)
	return s
}

// callAll returns the error of each function of the package, by its name.
func callAll(ctx context.Context, m mat.Matrix, labels []int, opts scfs.Options) map[string]error {
	errs := map[string]error{}
	_, errs["Cluster"] = scfs.Cluster(ctx, m, opts)
	_, errs["Spectral"] = scfs.Spectral(ctx, m, opts)
	_, errs["Select"] = scfs.Select(ctx, m, labels, opts)
	_, errs["Lloyd"] = scfs.Lloyd(ctx, m, labels, opts)
	_, errs["ChooseK"] = scfs.ChooseK(ctx, m, opts)
	return errs
}

func wantAllToFail(t *testing.T, what string, errs map[string]error) {
	t.Helper()
	for name, err := range errs {
		if err == nil {
			t.Errorf("%s accepts %s", name, what)
		}
	}
}

// optionOf returns the option that err blames, or "".
func optionOf(err error) string {
	blamed, ok := errors.AsType[*scfs.OptionError](err)
	if !ok || !errors.Is(err, scfs.ErrOption) {
		return ""
	}
	return blamed.Option
}

func TestMissingAndEmptyArguments(t *testing.T) {
	m, groups := counts(30)
	classifier := must(scfs.Cluster(t.Context(), m, scfs.Options{K: 3})).Classifier
	for _, empty := range []mat.Matrix{
		nil, (*mat.Dense)(nil), (*sparse.CSR)(nil), (*tfidf.Matrix)(nil),
		new(mat.Dense), new(sparse.CSR), new(sparse.COO), new(sparse.DOK), new(tfidf.Matrix),
	} {
		errs := callAll(t.Context(), empty, nil, scfs.Options{})
		_, _, errs["Assign"] = classifier.Assign(empty)
		_, errs["Scores"] = classifier.Scores(empty)
		wantAllToFail(t, fmt.Sprintf("an empty %T", empty), errs)
	}

	var noContext context.Context
	wantAllToFail(t, "a nil context", callAll(noContext, m, groups, scfs.Options{}))

	errs := callAll(t.Context(), m, nil, scfs.Options{K: 3})
	if errs["Select"] == nil || errs["Lloyd"] == nil {
		t.Errorf("nil labels: got %v", errs)
	}
}

func TestAClassifierThatWasNeverFitted(t *testing.T) {
	m, _ := counts(30)
	for _, c := range []*scfs.Classifier{nil, {}} {
		errs := map[string]error{}
		_, _, errs["Assign"] = c.Assign(m)
		_, errs["Scores"] = c.Scores(m)
		_, errs["MarshalBinary"] = c.MarshalBinary()
		errs["UnmarshalBinary"] = c.UnmarshalBinary(nil)
		wantAllToFail(t, "no classifier", errs)
		if k, cols := c.Dims(); k != 0 || cols != 0 {
			t.Errorf("got %d × %d", k, cols)
		}
	}
}

func TestLabelsOnEmptyRowsAlone(t *testing.T) {
	m := sparse.NewCOO(4, 2, []int{0, 1}, []int{0, 1}, []float64{1, 1})
	labels := []int{-1, math.MinInt, 0, math.MaxInt}
	for _, method := range bothMethods {
		callAll(t.Context(), m, labels, scfs.Options{Method: method, Initial: labels}) // It must not panic.
	}
}

func TestAbsurdOptionsAreBlamed(t *testing.T) {
	m, _ := counts(1600)
	for _, c := range []struct {
		blamed string
		opts   scfs.Options
	}{
		{"K", scfs.Options{K: math.MaxInt}},
		{"K", scfs.Options{K: math.MinInt}},
		{"K", scfs.Options{K: math.MaxInt, Initial: slices.Repeat([]int{0, 1}, 800)}},
		{"MaxK", scfs.Options{MaxK: math.MaxInt}},
		{"MaxK", scfs.Options{MaxK: math.MinInt}},
		{"Tau", scfs.Options{Tau: math.NaN()}},
		{"Tau", scfs.Options{Tau: math.Inf(-1)}},
		{"Initial", scfs.Options{Initial: []int{}}},
		{"Initial", scfs.Options{Initial: make([]int, 1600)}},
	} {
		for _, method := range bothMethods {
			c.opts.Method = method
			if _, err := scfs.Cluster(t.Context(), m, c.opts); optionOf(err) != c.blamed {
				t.Errorf("%s: got %v, which does not blame %s", method, err, c.blamed)
			}
		}
	}
}

func TestLimitsThatBoundNothing(t *testing.T) {
	m, _ := counts(30)
	for _, method := range bothMethods {
		want := must(scfs.Cluster(t.Context(), m, scfs.Options{Method: method, MaxK: 30, Threads: 1}))
		for _, threads := range []int{math.MaxInt, math.MinInt} {
			got := must(scfs.Cluster(t.Context(), m, scfs.Options{Method: method, MaxK: math.MaxInt, Threads: threads}))
			if !reflect.DeepEqual(got, want) {
				t.Errorf("%s differs on %d threads", method, threads)
			}
		}
	}
}

// A panicky matrix panics when it is read.
type panicky struct{ mat.Matrix }

func (panicky) At(int, int) float64 { panic("the caller's own") }

func recovered(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestPanicsReachTheCaller(t *testing.T) {
	m, _ := counts(30)
	classifier := must(scfs.Cluster(t.Context(), m, scfs.Options{K: 3})).Classifier
	progress := func(string) { panic("the caller's own") }
	for name, f := range map[string]func(){
		"Progress": func() { scfs.Cluster(t.Context(), m, scfs.Options{Progress: progress}) },
		"Cluster":  func() { scfs.Cluster(t.Context(), panicky{m}, scfs.Options{}) },
		"Assign":   func() { classifier.Assign(panicky{m}) },
	} {
		if got := recovered(f); got != "the caller's own" {
			t.Errorf("%s: recovered %v", name, got)
		}
	}
}

// An outcome is what every function of the package makes of one matrix.
type outcome struct {
	whole   []int     // labels, columns and k
	decimal []float64 // scores and R²
}

func outcomeOf(t *testing.T, m mat.Matrix, groups []int, opts scfs.Options) outcome {
	fit := must(scfs.Cluster(t.Context(), m, opts))
	selection := must(scfs.Select(t.Context(), m, groups, opts))
	refined := must(scfs.Lloyd(t.Context(), m, groups, opts))

	restored := new(scfs.Classifier)
	if err := restored.UnmarshalBinary(must(fit.Classifier.MarshalBinary())); err != nil {
		t.Fatal(err)
	}
	scores := must(restored.Scores(m)).RawMatrix().Data
	return outcome{
		whole:   slices.Concat([]int{fit.K}, fit.Spectral, fit.Selected, fit.Labels, selection.Selected, refined),
		decimal: slices.Concat(fit.R2, fit.Scores, selection.R2, selection.Scores, scores),
	}
}

var everyGeometry = []scfs.Options{
	{MaxK: 5, Method: scfs.Text},
	{MaxK: 5, Method: scfs.Paper},
	{MaxK: 5, Method: scfs.Paper, Standardize: true},
}

func TestTheScaleOfTheEntriesDoesNotMatter(t *testing.T) {
	m, groups := counts(60)
	for _, opts := range everyGeometry {
		for _, stored := range []func(*mat.Dense) mat.Matrix{asDense, asSparse} {
			want := outcomeOf(t, stored(m), groups, opts)
			for _, factor := range []float64{1e-290, 1e-170, 1e-158, 1e-110, 1e-90, 1e90, 1e139} {
				got := outcomeOf(t, stored(scaled(m, factor)), groups, opts)
				if !slices.Equal(got.whole, want.whole) || !floats.EqualApprox(got.decimal, want.decimal, 1e-5) {
					t.Errorf("%+v: a %T differs at %g", opts, stored(m), factor)
				}
			}
		}
	}
}

func TestEntriesBeyondMeasureAreRefused(t *testing.T) {
	m, groups := counts(60)
	for _, opts := range everyGeometry {
		classifier := must(scfs.Cluster(t.Context(), m, opts)).Classifier
		for _, factor := range []float64{1e170, math.Inf(1), math.NaN()} {
			errs := callAll(t.Context(), scaled(m, factor), groups, opts)
			_, _, errs["Assign"] = classifier.Assign(scaled(m, factor))
			wantAllToFail(t, fmt.Sprint("entries near ", factor), errs)
		}
		if opts.Method == scfs.Paper {
			wantAllToFail(t, "subnormal entries", callAll(t.Context(), scaled(m, 1e-320), groups, opts))
		}
	}
}

func TestFaintColumnsAmongOrdinaryOnes(t *testing.T) {
	m, groups := counts(60)
	mixed := mat.DenseCopyOf(m)
	telling := mixed.Slice(0, 60, 0, 12).(*mat.Dense)
	telling.Scale(1e-170, telling)

	opts := scfs.Options{Method: scfs.Paper, Tau: 0.5}
	want := must(scfs.Select(t.Context(), m, groups, opts))
	got := must(scfs.Select(t.Context(), mixed, groups, opts))
	if !slices.Equal(got.Selected, want.Selected) || !floats.EqualApprox(got.Scores, want.Scores, 1e-5) {
		t.Errorf("selected %v with scores %v", got.Selected, got.Scores)
	}

	// To the text method they are nothing, though they are stored.
	opts = scfs.Options{Method: scfs.Text, MaxK: 5}
	fit := must(scfs.Cluster(t.Context(), mixed, opts))
	if slices.ContainsFunc(fit.Scores, math.IsNaN) {
		t.Errorf("scores %v", fit.Scores)
	}
}

// The fitted rows have their mean at 0, so a row's direction from there does not
// depend on its size.
func TestAssigningRowsOfAnotherScale(t *testing.T) {
	square := mat.NewDense(4, 3, []float64{4, 1, 0, 4, -1, 0, -4, 1, 0, -4, -1, 0})
	row := mat.NewDense(1, 3, []float64{-3, 4, 0})
	for _, c := range []struct{ fitted, assigned float64 }{
		{1, 1}, {1, 1e139}, {1e-170, 1}, {1e-170, 1e139}, {1e-290, 1e139}, {1, 1e-170}, {1e139, 1e-290},
	} {
		fitted := scaled(square, c.fitted)
		classifier := must(scfs.Select(t.Context(), fitted, []int{0, 0, 1, 1}, scfs.Options{})).Classifier
		for _, stored := range []func(*mat.Dense) mat.Matrix{asDense, asSparse} {
			m := stored(scaled(row, c.assigned))
			scores := must(classifier.Scores(m)).RawRowView(0)
			if !floats.EqualApprox(scores, []float64{-0.6, 0.6}, 1e-6) {
				t.Errorf("%+v: scores %v", c, scores)
			}
			// A much smaller row is as near to both centres, to every digit.
			labels, _, _ := classifier.Assign(m)
			if c.assigned >= c.fitted && labels[0] != 1 {
				t.Errorf("%+v: cluster %d", c, labels[0])
			}
		}
	}
}

package scfs

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

// Each message blames the right option, and can speak of documents and flags.
func TestMessagesSuitEveryAudience(t *testing.T) {
	failure := func(m mat.Matrix, opts Options) error {
		_, err := Cluster(t.Context(), m, opts)
		return err
	}
	doubts := func(m mat.Matrix, opts Options) []error {
		r := must(Cluster(t.Context(), m, opts))
		if plain := (fault.Wording{}).WordAll(r.Doubts); !slices.Equal(plain, r.Warnings) {
			t.Errorf("doubts %q, but warnings %q", plain, r.Warnings)
		}
		return r.Doubts
	}
	three := mat.NewDense(3, 2, []float64{1, 0, 2, 0, 0, -1})
	twoWays := sparse.NewCOO(3, 2, []int{0, 1, 2}, []int{0, 0, 1}, []float64{1, 2, 1})
	texts, _ := testcorpus.Topics(4, 8, 150, 150)
	harsh := doubts(vectorize(t, texts), Options{K: 2, Method: Paper, Tau: 0.5})

	flags := fault.Wording{Option: func(field string) string { return "--" + field }}
	for _, c := range []struct {
		err          error
		option, want string
	}{
		{failure(three, Options{K: 1}), "K", "--K is 1; it must be at least 2"},
		{failure(three, Options{MaxK: 1}), "MaxK", "--MaxK is 1; it must be at least 2"},
		{failure(three, Options{Tau: 1.5}), "Tau", "--Tau is 1.5; it must lie between 0 and 1"},
		{failure(three, Options{Method: "rows"}), "Method", `--Method is "rows"; the methods are "text" and "paper"`},
		{failure(three, Options{Method: Text}), "Method", "but row 2, column 1 (counting from 0) holds -1"},
		{failure(three, Options{Method: Text, Standardize: true}), "Standardize", "--Standardize does not go with"},
		{failure(three, Options{K: 4}), "K", "--K is 4, but there are only 3 distinct documents with usable terms"},
		{failure(three, Options{K: 3, Initial: []int{0, 1, 1}}), "K", "--K is 3, but the labels name 2 groups"},
		{failure(mat.NewDense(3, 2, nil), Options{}), "", "two distinct documents with usable terms, and the input has 1 among 3"},
		{doubts(twoWays, Options{K: 3})[0], "K", "only 2 of the 3 clusters have any documents; a smaller --K suits"},
		{doubts(vectorize(t, texts), Options{MaxK: 2})[0], "MaxK", "tried, 2; raise --MaxK to see"},
		{harsh[0], "Tau", "fewer than k terms pass the threshold (0), so the 20 with the highest R² are kept"},
		{harsh[1], "Tau", "τ = 0.5 keeps 20 terms and leaves"},
		{harsh[1], "Tau", "of 300 documents with none of them; set --Tau to 0.99"},
	} {
		got := flags.Word(fault.AboutText(c.err))
		var option string
		if blamed, ok := errors.AsType[*OptionError](c.err); ok {
			option = blamed.Option
		}
		if !strings.Contains(got, c.want) || option != c.option {
			t.Errorf("got %q about %q, want %q about %q", got, option, c.want, c.option)
		}
	}
}

package text

import (
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

func TestTheWeightsOfUnevenClustersReachTheRule(t *testing.T) {
	texts, _ := testcorpus.Topics(3, 20, 600, 200, 60, 30, 20, 15)
	s := spaceOf(t, texts)
	next, first, err := s.Spectral(6)
	if err != nil {
		t.Fatal(err)
	}
	_, final, err := next.SpecLloyd(next.Select(next.R2(first), first).Columns, first)
	if err != nil {
		t.Fatal(err)
	}
	if weights := final.(*Rule).weights; slices.Max(weights) < 1.2*slices.Min(weights) {
		t.Errorf("topics of very unequal sizes have the weights %v", weights)
	}
}

func TestTheScreenHasAFloor(t *testing.T) {
	for _, c := range []struct{ cols, k, want int }{
		{cols: 1000, k: 4, want: 120},
		{cols: 150, k: 4, want: 100},
		{cols: 70, k: 4, want: 60},
		{cols: 50, k: 4, want: 50},
	} {
		r2 := make([]float64, c.cols) // Each is too low to pass.
		for j := range r2 {
			r2[j] = float64(j+1) * 1e-6
		}
		got := new(Space).Select(r2, inTurn(40, c.k))
		if len(got.Columns) != c.want || got.Columns[0] != c.cols-c.want || got.Doubt != nil {
			t.Errorf("%+v: got %d columns from %d on, and %v", c, len(got.Columns), got.Columns[0], got.Doubt)
		}
	}
}

func TestAWidenedDivisionPlacesRowsAsItDid(t *testing.T) {
	const at, more = 5, 7
	texts, topics, _ := testcorpus.Nested(1, 50, 3, 1)
	s := spaceOf(t, texts)
	divisions, err := s.Divide(topics, 2)
	if err != nil || divisions[0] == nil {
		t.Fatalf("the topic is not divided: %v", err)
	}
	wide := *s.x.CSR
	wide.Cols += more
	wide.Idx = slices.Clone(wide.Idx)
	for e, j := range wide.Idx {
		if j >= at {
			wide.Idx[e] += more
		}
	}
	rows := matrix.UpTo(wide.Rows())
	columns := slices.Insert(matrix.UpTo(s.x.Cols), at, slices.Repeat([]int{-1}, more)...)
	if !slices.Equal(divisions[0].PickColumns(columns).Place(s.team, &wide, rows), divisions[0].Place(s.team, s.x.CSR, rows)) {
		t.Error("some have moved")
	}
}

package matrix

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/parallel"
)

func TestFromSortsSumsAndDropsZeros(t *testing.T) {
	m := sparse.NewCSR(2, 3, []int{0, 3, 6}, []int{2, 0, 2, 1, 0, 1}, []float64{1, 5, 2, 4, 0, -4})
	table, err := From(parallel.Background(), m)
	if err != nil {
		t.Fatal(err)
	}
	got := Sparse(table)
	sameShape := slices.Equal(got.Ptr, []int{0, 2, 2}) && slices.Equal(got.Idx, []int32{0, 2})
	if !sameShape || !slices.Equal(got.Val, []float64{5, 3}) {
		t.Errorf("got %+v", got)
	}
}

// The matrix is large enough to be cut into several blocks.
func TestPickingAndTransposing(t *testing.T) {
	const rows, cols = 2000, 40
	rng := rand.New(rand.NewPCG(1, 1))
	data := make([]float64, rows*cols)
	for at := range data {
		data[at] = float64(rng.IntN(2) * at)
	}
	want := mat.NewDense(rows, cols, data)
	dense := denseOf(rows, cols, data)
	m := Sparse(dense)
	team := parallel.NewTeam(t.Context(), 3)

	if !slices.Equal(rowMajor(m.Transpose(team)), mat.DenseCopyOf(want.T()).RawMatrix().Data) {
		t.Error("wrong transpose")
	}
	if got := m.PickRows(team, []int32{7, 3}); !slices.Equal(rowMajor(got)[cols:], want.RawRowView(3)) {
		t.Error("wrong rows")
	}
	picked := []int{0, 5, 6, 38}
	for _, table := range []Table{m, dense} {
		for at, got := range rowMajor(PickColumns(team, table, picked)) {
			if got != want.At(at/len(picked), picked[at%len(picked)]) {
				t.Fatalf("%T: wrong columns", table)
			}
		}
	}
}

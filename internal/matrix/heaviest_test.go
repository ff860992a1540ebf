package matrix

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
)

func TestHeaviestAgreesWithSorting(t *testing.T) {
	const rows, cols, count, levels = 300, 40, 7, 12 // So few levels make ties.
	rng := rand.New(rand.NewPCG(1, 0))
	m := &CSR[float32]{Cols: cols, Ptr: []int{0}}
	for range rows {
		for j := range rng.Int32N(cols) {
			m.Idx = append(m.Idx, j)
			m.Val = append(m.Val, float32(rng.IntN(levels)))
		}
		m.Ptr = append(m.Ptr, len(m.Idx))
	}

	got := m.Heaviest(parallel.Background(), count)
	for i := range rows {
		idx, val := m.Row(i)
		sorted := slices.Sorted(slices.Values(val))
		isLight := func(v float32) bool { return v < sorted[max(len(val)-count, 0)] }
		wantIdx := slices.DeleteFunc(slices.Clone(idx), func(j int32) bool { return isLight(val[j]) })
		wantVal := slices.DeleteFunc(slices.Clone(val), isLight)
		if gotIdx, gotVal := got.Row(i); !slices.Equal(gotIdx, wantIdx) || !slices.Equal(gotVal, wantVal) {
			t.Fatalf("row %v keeps columns %v, want %v", val, gotIdx, wantIdx)
		}
	}
}

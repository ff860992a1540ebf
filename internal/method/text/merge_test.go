package text

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

func TestAMergerKeepsUpWithItsJoins(t *testing.T) {
	const rows, cols, leaves, k = 400, 90, 21, 5
	rng := rand.New(rand.NewPCG(1, 0))
	team := parallel.Background()
	x := &matrix.CSR[float32]{Cols: cols, Ptr: []int{0}}
	start := geometry.Grouping{K: leaves}
	for i := range rows {
		for j := rng.Int32N(30); j < cols; j += 1 + rng.Int32N(30) {
			x.Idx = append(x.Idx, j)
			x.Val = append(x.Val, 0.1+rng.Float32())
		}
		x.Ptr = append(x.Ptr, len(x.Idx))
		start.Labels = append(start.Labels, int32(i%leaves))
	}
	all := newPoints(team, x)

	m := newMerger(team, all, start)
	merged := m.merge(k).cut(k)
	fresh := newMerger(team, all, merged)

	var left []int
	for a, columns := range m.columns {
		if columns != nil {
			left = append(left, a)
		}
	}
	for a := range k {
		for b := range a {
			got, want := m.together.at(left[a], left[b]), fresh.together.at(a, b)
			if math.Abs(got/want-1) > 1e-4 {
				t.Errorf("clusters %d and %d are worth %v together, want %v", a, b, got, want)
			}
		}
	}
}

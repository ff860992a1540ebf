package text

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/metrics"
)

func randomGrouping(rng *rand.Rand, n, k int) geometry.Grouping {
	g := geometry.Grouping{Labels: make([]int32, n), K: k}
	for i := range g.Labels {
		g.Labels[i] = rng.Int32N(int32(k))
	}
	return g
}

func TestTheGraphAgainstItsDefinition(t *testing.T) {
	const n, cols, k = 150, 30, 4
	rng := rand.New(rand.NewPCG(1, 1))
	m := &matrix.CSR[float32]{Cols: cols, Ptr: []int{0}}
	dense := make([][cols]float64, n)
	for range n {
		for j := range int32(cols) {
			if rng.IntN(3) == 0 {
				m.Idx, m.Val = append(m.Idx, j), append(m.Val, rng.Float32())
			}
		}
		m.Ptr = append(m.Ptr, len(m.Idx))
	}
	x := newPoints(parallel.Background(), m)
	for i := range n {
		idx, val := x.Row(i)
		for e, j := range idx {
			dense[i][j] = float64(val[e])
		}
	}
	cosine := func(a, b int) (sum float64) {
		for j := range cols {
			sum += dense[a][j] * dense[b][j]
		}
		return sum
	}

	var adjacent [n][n]float64
	var degree [n]float64
	for i := range n {
		others := slices.Delete(matrix.UpTo(n), i, i+1)
		slices.SortFunc(others, func(a, b int) int { return cmp.Compare(cosine(i, b), cosine(i, a)) })
		for _, other := range others[:neighbours] {
			adjacent[i][other]++
			adjacent[other][i]++
			degree[i]++
			degree[other]++
		}
	}
	by := geometry.Grouping{Labels: make([]int32, n), K: k}
	for i := range n {
		by.Labels[i] = int32(slices.Index(dense[i][:k], slices.Max(dense[i][:k])))
	}
	const ends = 2 * n * neighbours
	var want float64
	for a := range n {
		for b := range n {
			if by.Labels[a] == by.Labels[b] {
				want += (adjacent[a][b] - degree[a]*degree[b]/ends) / ends
			}
		}
	}
	if _, got := newGraph(parallel.Background(), x).measure(by); want <= 0 || math.Abs(got-want) > 1e-9 {
		t.Errorf("the modularity is %v, want %v", got, want)
	}
}

func TestAgreementIsTheAdjustedRandIndex(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	a, b := randomGrouping(rng, 200, 5), randomGrouping(rng, 200, 7)
	copy(b.Labels, a.Labels[:120])
	want, _ := metrics.Compare(a.Labels, b.Labels)
	if got := agreement(a, b); math.Abs(got-want.ARI) > 1e-12 {
		t.Errorf("got %v, want %v", got, want.ARI)
	}
}

func TestATreeIsCutAtEachLevel(t *testing.T) {
	leaves := geometry.Grouping{Labels: []int32{0, 1, 2, 3, 3}, K: 4}
	joined := tree{leaves: leaves, joins: []join{{from: 3, to: 2}, {from: 2, to: 0}}}
	for k, want := range map[int][]int32{4: {0, 1, 2, 3, 3}, 3: {0, 1, 2, 2, 2}, 2: {0, 1, 0, 0, 0}} {
		if got := joined.cut(k).Labels; !slices.Equal(got, want) {
			t.Errorf("at %d: got %v, want %v", k, got, want)
		}
	}
}

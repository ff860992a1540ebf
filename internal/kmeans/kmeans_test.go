package kmeans

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
)

func TestClusterFindsBlobsAndReportsTheirInertia(t *testing.T) {
	const n, dims, k = 333, 5, 4
	rng := rand.New(rand.NewPCG(1, 1))
	x := make([]float64, n*dims)
	for at := range x {
		if x[at] = rng.NormFloat64() / 10; at%dims == at/dims%k {
			x[at] += 3
		}
	}
	for _, sample := range []int{0, 100} {
		got := NewPoints(x, dims, dims, false).Cluster(parallel.Background(), Options{K: k, Starts: 3, Sample: sample})
		seen := map[int32]bool{}
		for i, a := range got.Labels {
			if seen[a] = true; a != got.Labels[i%k] {
				t.Fatalf("sample %d: point %d is not with its blob", sample, i)
			}
		}
		if want := n * dims / 100.0; len(seen) != k || math.Abs(got.Inertia-want) > want/10 {
			t.Errorf("sample %d: %d clusters, inertia %v; want %d, about %v", sample, len(seen), got.Inertia, k, want)
		}
	}
}

func TestClusterSurvivesEqualPoints(t *testing.T) {
	got := NewPoints(make([]float32, 20), 2, 2, true).Cluster(parallel.Background(), Options{K: 3, Starts: 2})
	if len(got.Labels) != 10 || got.Inertia != 0 {
		t.Errorf("got %+v", got)
	}
}

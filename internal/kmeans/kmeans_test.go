package kmeans

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
)

func TestClusterFindsBlobsAndReportsTheirInertia(t *testing.T) {
	const n, dims, k = 333, 5, 4
	rng := rand.New(rand.NewPCG(1, 1))
	x := make([]float64, n*dims)
	for at := range x {
		x[at] = rng.NormFloat64() / 10
		if at%dims == at/dims%k {
			x[at] += 3
		}
	}
	for _, sample := range []int{0, 100} {
		points := NewPoints(parallel.Background(), x, dims, dims, false)
		got := points.Cluster(parallel.Background(), Options{K: k, Starts: 3, Sample: sample})
		seen := map[int32]bool{}
		for i, a := range got.Labels {
			seen[a] = true
			if a != got.Labels[i%k] {
				t.Fatalf("sample %d: point %d is not with its blob", sample, i)
			}
		}
		if want := n * dims / 100.0; len(seen) != k || math.Abs(got.Inertia-want) > want/10 {
			t.Errorf("sample %d: %d clusters, inertia %v; want %d, about %v", sample, len(seen), got.Inertia, k, want)
		}
	}
}

func TestClusterSurvivesEqualPoints(t *testing.T) {
	got := NewPoints(parallel.Background(), make([]float32, 20), 2, 2, true).Cluster(parallel.Background(), Options{K: 3, Starts: 2})
	if len(got.Labels) != 10 || got.Inertia != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestExtremePointsClusterAsOrdinaryOnesDo(t *testing.T) {
	const n, dims = 200, 3
	rng := rand.New(rand.NewPCG(2, 2))
	x := make([]float64, n*dims)
	for at := range x {
		x[at] = rng.NormFloat64()
	}
	team := parallel.Background()
	o := Options{K: 4, Starts: 2}
	for _, unit := range []bool{false, true} {
		ordinary := NewPoints(parallel.Background(), x, dims, dims, unit)
		want := ordinary.Cluster(team, o)
		for _, exponent := range []int{-1000, -565, -100, 100, 565, 1000} {
			scaled := make([]float64, len(x))
			for at, v := range x {
				scaled[at] = math.Ldexp(v, exponent)
			}
			squared := 2 * exponent
			if unit {
				squared = 0
			}
			extreme := NewPoints(parallel.Background(), scaled, dims, dims, unit)
			got := extreme.Cluster(team, o)
			if !slices.Equal(got.Labels, want.Labels) {
				t.Errorf("unit %v, 2^%d: the labels differ", unit, exponent)
			}
			if got.Inertia != math.Ldexp(want.Inertia, squared) {
				t.Errorf("unit %v, 2^%d: inertia %v", unit, exponent, got.Inertia)
			}
			if extreme.Scatter() != math.Ldexp(ordinary.Scatter(), squared) {
				t.Errorf("unit %v, 2^%d: scatter %v", unit, exponent, extreme.Scatter())
			}
		}
	}
}

func line(coordinates ...float64) *Points {
	return NewPoints(parallel.Background(), coordinates, 1, 1, false)
}

func TestLloydEndsWithEachCentreAtItsMean(t *testing.T) {
	got := line(0, 2, 4, 20, 22).lloyd(parallel.Background(), []float32{0, 2}, 2, 0)
	if !slices.Equal(got.centers, []float32{2, 21}) || got.Inertia != 10 {
		t.Errorf("got %+v", got)
	}
}

func TestAnEmptyClusterTakesTheFarthestPoint(t *testing.T) {
	got := line(0, 1, 2, 9).lloyd(parallel.Background(), []float32{1, 100}, 2, 0)
	if !slices.Equal(got.Labels, []int32{0, 0, 0, 1}) {
		t.Errorf("got %+v", got)
	}
}

func TestMoreStartsFindABetterPartition(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	x := make([]float64, 600)
	for at := range x {
		x[at] = rng.Float64()
	}
	points := NewPoints(parallel.Background(), x, 3, 3, false)
	one := points.Cluster(parallel.Background(), Options{K: 12, Starts: 1})
	many := points.Cluster(parallel.Background(), Options{K: 12, Starts: 30})
	if many.Inertia >= one.Inertia {
		t.Errorf("inertia %v from one start, and %v from many", one.Inertia, many.Inertia)
	}
}

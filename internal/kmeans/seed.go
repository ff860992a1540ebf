package kmeans

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/parallel"
)

// Each centre is the best of 2 + ln k candidates, up to a limit: each costs a pass
// over the points.
const (
	minCandidates = 2
	maxCandidates = 5
)

// seed picks k points as centres. Each is the best of a few candidates, drawn
// in proportion to their squared distance from the centres so far.
func (p *Points) seed(team *parallel.Team, k int, rng *rand.Rand) []float32 {
	var (
		labels  = make([]int32, p.n)   // assign fills them in, and nothing reads them
		nearest = make([]float32, p.n) // squared distances to the centres so far
		trial   = make([]float32, p.n) // the same, with one candidate among them
		best    = make([]float32, p.n) // the same, with the best candidate so far
	)
	candidates := min(minCandidates+int(math.Log(float64(k))), maxCandidates)
	first := rng.IntN(p.n)
	centers := slices.Clone(p.point(first))
	total := p.assign(labels, nearest, centers)
	for len(centers) < k*p.dims && team.Err() == nil {
		winner := 0
		least := math.Inf(1)
		for range candidates {
			candidate := draw(nearest, rng.Float64()*total)
			p.assign(labels, trial, p.point(candidate))
			sum := lowerTo(trial, nearest)
			if sum < least {
				winner = candidate
				least = sum
				trial, best = best, trial
			}
		}
		centers = append(centers, p.point(winner)...)
		total = least
		nearest, best = best, nearest
	}
	return centers
}

// lowerTo lowers each distance to its ceiling, and returns their sum.
func lowerTo(distances, ceilings []float32) float64 {
	var sum float64
	for i, ceiling := range ceilings {
		distances[i] = min(distances[i], ceiling)
		sum += float64(distances[i])
	}
	return sum
}

// draw returns the index at which the running sum of weights passes target.
func draw(weights []float32, target float64) int {
	for i, w := range weights {
		target -= float64(w)
		if target < 0 {
			return i
		}
	}
	return len(weights) - 1
}

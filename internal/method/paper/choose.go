package paper

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

const (
	// weighingStarts is fewer than a fit takes, since every k needs as many.
	weighingStarts = 20
	// shortfallFloor keeps a small jump from scoring high only because the
	// shortfall before it was near zero.
	shortfallFloor = 0.5
	// noiseShortfall is the share of the ideal from which on clusters are no better
	// than noise. Halving a single Gaussian falls short by 1 − 2/π, or 0.36.
	noiseShortfall = 0.3
	// cheapMaxK is low because the cost of weighing grows as the cube of maxK.
	cheapMaxK = 100
)

// DefaultMaxK is about as many clusters as a reader takes in at once.
func (s *Space) DefaultMaxK() int {
	const defaultMaxK = 20
	return defaultMaxK
}

// CheapMaxK is the largest maxK that is quickly weighed.
func (s *Space) CheapMaxK() int { return cheapMaxK }

// Weigh looks for the paper's change point in ξ(k). The vectors have unit length,
// so k clean clusters explain a sum of squares of k−1. The shortfall from that
// stays small up to the true k and jumps just after it.
func (s *Space) Weigh(asked geometry.Range) (geometry.Evidence, error) {
	maxK := asked.MaxK
	last := maxK + 1 // The jump after maxK needs one more.
	u, err := s.leftVectors(s.y, last)
	if err != nil {
		return geometry.Evidence{}, err
	}

	xi := make([]float64, last+1)
	shortfall := make([]float64, last+1)
	for k := 2; k <= last; k++ {
		if err := s.team.Err(); err != nil {
			return geometry.Evidence{}, err
		}
		explained, share := geometry.Explain(s.team, u.points(s.team, k), k, weighingStarts, s.opts.Seed)
		xi[k] = share
		shortfall[k] = max(ideal(k)-explained, 0)
	}

	var candidates []geometry.Candidate
	for k := 2; k <= maxK; k++ {
		jump := max(shortfall[k+1]-shortfall[k], 0)
		score := jump / (shortfall[k] + shortfallFloor)
		candidates = append(candidates, geometry.Candidate{K: k, Score: score, Xi: xi[k]})
	}
	k := slices.MaxFunc(candidates, func(a, b geometry.Candidate) int { return cmp.Compare(a.Score, b.Score) }).K
	return geometry.Evidence{
		Candidates:   candidates,
		Chosen:       k,
		LeastK:       k,
		MostK:        k,
		IsStructured: shortfall[k] < noiseShortfall*ideal(k),
		Doubt:        u.doubt,
	}, nil
}

// ideal returns the sum of squares that k clean clusters explain.
func ideal(k int) float64 { return float64(k - 1) }

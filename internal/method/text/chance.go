package text

import (
	"math/rand/v2"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

const (
	// A real gain is chanceFactor times that of noise, which gets a weaker search,
	// and chanceMargin more, since in a large corpus both can be near zero.
	chanceFactor = 1.25
	chanceMargin = 0.02
	// Under fewRows rows, one shuffle of the words can gain 1.4 times what another does.
	fewRows       = 200
	fewRowsFactor = 1.5
	// Clusters with plainSeparation hold near-copies, such as one-word answers, which
	// dealing out the words would only make again.
	plainSeparation = 0.95
	// chanceRounds are more than a few, since noise settles slowly.
	chanceRounds = 2 * FewRounds
)

// beatsChance reports whether c's gain on x is well above what noise would give.
func (s *Space) beatsChance(x *points, c geometry.Candidate) bool {
	if c.Separation >= plainSeparation {
		return true
	}
	factor := chanceFactor
	if x.Rows() < fewRows {
		factor = fewRowsFactor
	}
	return c.Gain > factor*s.byChance(x, c.K, c.K).gainOverOne()+chanceMargin
}

// byChance returns the k clusters that are found once the words of x have been
// dealt out to its rows at random. They start from an embedding of the given rank.
func (s *Space) byChance(x *points, k, rank int) *partition {
	const stream = 1 // not the one that starts the embedding
	rng := rand.New(rand.NewPCG(s.opts.Seed, stream))
	noise := newPoints(s.team, shuffle(x, rng))
	u, err := s.embed(noise, rank)
	if err != nil { // The caller notices a cancelled job.
		return s.refined(noise, geometry.Grouping{Labels: make([]int32, x.Rows()), K: 1}, weighting{}, 0)
	}
	return s.refined(noise, s.kMeans(u, k, k), weighting{}, chanceRounds)
}

// shuffle returns rows that each draw as many of x's entries as x's row has. A row that
// draws a column twice keeps the first.
func shuffle(x *points, rng *rand.Rand) *matrix.CSR[float32] {
	shuffled := &matrix.CSR[float32]{
		Cols: x.Cols,
		Ptr:  make([]int, 1, len(x.Ptr)),
		Idx:  make([]int32, 0, x.Len()),
		Val:  make([]float32, 0, x.Len()),
	}
	drawnBy := geometry.Unplaced[int](x.Cols) // the row that last drew each column
	for i := range x.Rows() {
		idx, _ := x.Row(i)
		for range idx {
			e := rng.IntN(x.Len())
			j := x.Idx[e]
			if drawnBy[j] == i {
				continue
			}
			drawnBy[j] = i
			shuffled.Idx = append(shuffled.Idx, j)
			shuffled.Val = append(shuffled.Val, x.Val[e])
		}
		shuffled.Ptr = append(shuffled.Ptr, len(shuffled.Idx))
	}
	return shuffled
}

package text

import (
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// doubt says why the clusters of f should not be relied on, or returns nil.
func (f fit) doubt() error {
	if f.x.Rows() <= dozen { // The reader can see them all, and no test could tell.
		return nil
	}
	// Where k is chosen, Weigh has looked for structure.
	if !f.space.opts.ChoosesK && !isPlain(f.x, f.stability) {
		x := f.x.sample(f.K)
		p := f.space.refined(x, geometry.Grouping{Labels: f.Labels[:x.Rows()], K: f.K}, weighting{}, 0)
		c := geometry.Candidate{K: f.K, Gain: p.gainOverOne(), Separation: p.separation(), Stability: f.stability}
		if !f.space.beatsChance(x, c) {
			return fault.ErrNoStructure
		}
	}
	if f.stability < leastStability {
		return fault.ErrUnsteady
	}
	return nil
}

// beatsChance reports whether c's gain on x is well above what noise would give.
func (s *Space) beatsChance(x *points, c geometry.Candidate) bool {
	if c.Separation >= plainSeparation || isPlain(x, c.Stability) {
		return true
	}
	// Among a few rows, one shuffle can gain half as much again as another.
	gains := make([]float64, 1+fewRows/x.Rows())
	s.team.Each(len(gains), func(at int) { gains[at] = s.byChance(x, c.K, c.K, at).gainOverOne() })
	return c.Gain > chanceFactor*slices.Max(gains)+chanceMargin
}

// isPlain reports whether fits of x agree too well for noise, so that none need be made.
func isPlain(x *points, stability float64) bool {
	return x.Rows() > fewRows && stability >= leastStability
}

// byChance returns the k clusters that are found once the words of x have been
// dealt out to its rows at random. They start from an embedding of the given rank.
func (s *Space) byChance(x *points, k, rank, deal int) *partition {
	stream := uint64(1 + deal) // Stream 0 starts the embedding.
	rng := rand.New(rand.NewPCG(s.opts.Seed, stream))
	noise := newPoints(s.team, shuffle(x, rng))
	u, err := s.embed(noise, rank)
	if err != nil { // The caller notices a cancelled job.
		return s.refined(noise, geometry.Grouping{Labels: make([]int32, x.Rows()), K: 1}, weighting{}, 0)
	}
	start := s.kMeans(u.directions(s.team, k), k, 0)
	return s.refined(noise, start, weighting{}, 2*FewRounds)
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

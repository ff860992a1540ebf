package text

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

const (
	// everyK is the largest k up to which every one is weighed. Beyond it, neighbours
	// score too much alike to be worth a step each.
	everyK = 40
	// stepRounds of refining are enough after a merge, which moves few centres.
	stepRounds = 2
	// idleGrowth is the power of k by which gain still grows once the real topics are
	// used up.
	idleGrowth = 0.4
	// cheapMaxK is bound by memory: merging holds sums for 2·maxK clusters × columns.
	cheapMaxK = 500
)

// CheapMaxK is the largest maxK that is quickly weighed.
func (s *Space) CheapMaxK() int { return cheapMaxK }

// Weigh merges one fine partition down step by step, refining as it goes. Gain
// grows with k for ever; separation peaks where the clusters match the topics.
func (s *Space) Weigh(maxK int) (geometry.Evidence, error) {
	// The islands depend on k, so s keeps its rows for the fit to find its own.
	x := s.withCopies().withoutIslands(maxK).x.sample(maxK)
	u, err := s.embed(x, maxK+spareVectors)
	if err != nil {
		return geometry.Evidence{}, err
	}

	base := baseline(s.team, x)
	p := s.overCluster(x, u, maxK)
	var candidates []geometry.Candidate
	for k := maxK; k >= 2; k = stepDown(k) {
		coarser := newMerger(p).merge(k, plainWorth)
		if err := s.team.Err(); err != nil {
			return geometry.Evidence{}, err
		}
		p = s.refined(x, coarser, noPrior, stepRounds)
		candidates = append(candidates, p.candidate(base))
	}
	slices.Reverse(candidates)
	s.addXi(candidates, u)

	structured := func(c geometry.Candidate) bool { return s.beatsChance(x, c) }
	return geometry.Evidence{Candidates: candidates, Structured: structured}, nil
}

// stepDown returns the next k to weigh: a seventh less, until everyK is reached.
func stepDown(k int) int {
	if k <= everyK {
		return k - 1
	}
	return max(k*6/7, everyK)
}

// candidate scores p's number of clusters.
func (p *partition) candidate(base float64) geometry.Candidate {
	gain := p.gain(base)
	separation := p.separation()
	score := gain * separation * separation / math.Pow(float64(p.K), idleGrowth)
	return geometry.Candidate{K: p.K, Score: score, Gain: gain, Separation: separation}
}

// ξ is only shown, so it gets one start on few rows.
const (
	xiStarts = 1
	xiRows   = 2000
)

// addXi gives each candidate the paper's ξ, taken on the directions of u's rows.
func (s *Space) addXi(candidates []geometry.Candidate, u embedding) {
	head := u.head(xiRows)
	s.team.Each(len(candidates), func(at int) {
		c := &candidates[at]
		_, c.Xi = geometry.Explain(s.team, head.directions(c.K), c.K, xiStarts, s.opts.Seed)
	})
}

const (
	// A real gain is chanceFactor times that of noise, which gets a weaker search,
	// and chanceMargin more, since in a large corpus both can be near zero.
	chanceFactor = 1.5
	chanceMargin = 0.02
	// chanceRounds is more than a probe, since noise settles slowly.
	chanceRounds = 2 * probeRounds
)

// beatsChance reports whether c's gain on x is well above what noise would give.
func (s *Space) beatsChance(x *points, c geometry.Candidate) bool {
	return c.Gain > chanceFactor*s.chanceGain(x, c.K)+chanceMargin
}

// chanceGain returns the gain that k clusters reach once the words of x have been
// dealt out to its rows at random.
func (s *Space) chanceGain(x *points, k int) float64 {
	const stream = 1 // not the one that starts the embedding
	rng := rand.New(rand.NewPCG(s.opts.Seed, stream))
	noise := newPoints(s.team, deal(x, rng))
	u, err := s.embed(noise, k)
	if err != nil {
		return 0 // This only settles a warning, and the caller notices a cancelled job.
	}
	p := s.refined(noise, s.kMeans(u, k, k), noPrior, chanceRounds)
	return p.gain(baseline(s.team, noise))
}

// deal returns rows that each draw as many of x's entries as x's row has. A row that
// draws a column twice keeps the first.
func deal(x *points, rng *rand.Rand) *matrix.CSR[float32] {
	dealt := &matrix.CSR[float32]{Cols: x.Cols, Ptr: []int{0}}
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
			dealt.Idx = append(dealt.Idx, j)
			dealt.Val = append(dealt.Val, x.Val[e])
		}
		dealt.Ptr = append(dealt.Ptr, len(dealt.Idx))
	}
	return dealt
}

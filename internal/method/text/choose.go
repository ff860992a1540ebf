package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

// CheapMaxK is the largest maxK that is quickly weighed. It is bound by memory: merging holds
// sums for 2·maxK clusters × columns.
func (s *Space) CheapMaxK() int {
	const cheapMaxK = 500
	return cheapMaxK
}

// DefaultMaxK is where the range of k ends at the latest.
func (s *Space) DefaultMaxK() int { return mostK }

// Weigh scores numbers of clusters on a sample, and chooses one: see sweep.go.
func (s *Space) Weigh(asked geometry.Range) (geometry.Evidence, error) {
	s, small := s.besideSmallTopics(asked.MaxK)
	maxK := asked.MaxK - len(small)
	x := s.withCopies().withoutIslands(min(maxK, firstBand)).x
	rows := min(manyRows, x.rowsWithin(max(sweepEntries, x.Len()/2)))
	x, _ = x.thinned(s.team, max(rows, sampleRows, geometry.LeastMeanSize*maxK))
	w := s.newSweep(x)

	for _, ks := range bands(min(maxK, x.Rows())) {
		if err := w.addBand(ks, vectorsFor(slices.Max(ks), spare)); err != nil {
			return geometry.Evidence{}, err
		}
		if !asked.IsWhole && !w.isRising() {
			break
		}
	}
	w.closeIn()
	least, most := w.levelStretch()
	chosen := w.withRoomForOutliers(w.choice(), maxK)

	w.try(w.untried(min(asked.Listed, maxK, x.Rows())))

	evidence := geometry.Evidence{
		Chosen:       chosen.K + len(small),
		LeastK:       min(least, chosen.K) + len(small),
		MostK:        max(most, chosen.K) + len(small),
		IsStructured: s.beatsChance(x, chosen.Candidate),
	}
	top := w.top().Score
	for _, r := range w.trials {
		if r.K == chosen.K {
			r.Score = top // The two are level.
		}
		r.K += len(small)
		evidence.Candidates = append(evidence.Candidates, r.Candidate)
	}
	return evidence, s.team.Err()
}

// bands lists the k to weigh, band by band. Most corpora need only the first, and each costs
// several times the one before.
func bands(maxK int) [][]int {
	const growth = 3
	var all [][]int
	for least, end := 2, firstBand; least <= maxK; least, end = end+1, growth*end {
		all = append(all, steps(least, min(end, maxK)))
	}
	return all
}

// steps lists the k to weigh from least to most.
func steps(least, most int) []int {
	var ks []int
	for k := most; k >= least; k = max(k*(stepOneIn-1)/stepOneIn, min(k-1, everyK)) {
		ks = append(ks, k)
	}
	slices.Reverse(ks)
	return ks
}

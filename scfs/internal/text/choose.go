package text

import (
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

const (
	// mostK is the end of a range that was not asked for.
	mostK = 200
	// cheapMaxK is bound by memory: merging holds sums for 2·maxK clusters × columns.
	cheapMaxK = 500
	// Every k is weighed up to everyK in a range that was asked for, and otherwise up to
	// usualK. Beyond that, neighbours score too much alike to be worth a step each.
	everyK = 40
	usualK = 20

	// k is weighed on at most mostLadderRows. It takes fewer if they would have over
	// ladderEntries and half of all, but never under leastLadderRows.
	mostLadderRows  = 12_000
	leastLadderRows = 2000
	ladderEntries   = 250_000

	// The next flight is climbed if one of the lastRungs has stillClimbing of the top score.
	lastRungs     = 3
	stillClimbing = 0.97
)

// flightEnds part the range of k. Most corpora need only the first flight, and each
// costs several times the one before.
var flightEnds = []int{24, 72, mostK}

// CheapMaxK is the largest maxK that is quickly weighed.
func (s *Space) CheapMaxK() int { return cheapMaxK }

// DefaultMaxK is where the range of k ends at the latest.
func (s *Space) DefaultMaxK() int { return mostK }

// Weigh scores each k on a sample: see rung. Unless the whole range is wanted, it stops
// where the scores have fallen off.
func (s *Space) Weigh(maxK int, whole bool) (geometry.Evidence, error) {
	// The islands depend on k, so s keeps its rows for the fit to find its own.
	x := s.withCopies().withoutIslands(min(maxK, usualK)).x
	rows := min(mostLadderRows, x.rowsWithin(max(ladderEntries, x.Len()/2)))
	x, _ = x.thinned(s.team, max(rows, leastLadderRows, 3*maxK))
	l := s.newLadder(x)

	for _, ks := range flights(min(maxK, x.Rows()), whole) {
		least, most := ks[0], ks[len(ks)-1]
		f, err := l.newFlight(least, most, vectorsFor(most))
		if err != nil {
			return geometry.Evidence{}, err
		}
		l.climb(f, ks)
		if whole {
			continue
		}
		l.climb(f, l.beside(least, most))
		if !l.climbing() {
			break
		}
	}
	l.makeRoomForStrangers(maxK)

	evidence := geometry.Evidence{
		LargerWins: l.best().Score > 0,
		Structured: func(c geometry.Candidate) bool { return s.beatsChance(x, c) },
	}
	for _, r := range l.rungs {
		evidence.Candidates = append(evidence.Candidates, r.Candidate)
	}
	return evidence, s.team.Err()
}

// flights lists the k to weigh, flight by flight.
func flights(maxK int, whole bool) [][]int {
	var all [][]int
	least := 2
	for _, end := range append(slices.Clone(flightEnds), maxK) {
		most := min(end, maxK)
		ks := steps(most, usualK)
		if whole {
			ks = steps(maxK, everyK)
		}
		ks = slices.DeleteFunc(ks, func(k int) bool { return k < least || k > most })
		if len(ks) > 0 {
			all = append(all, ks)
		}
		least = max(least, most+1)
	}
	return all
}

// steps lists every k from 2 to every, and from there those that lead down from most by
// a seventh each.
func steps(most, every int) []int {
	var ks []int
	for k := most; k >= 2; k = max(k*6/7, min(k-1, every)) {
		ks = append(ks, k)
	}
	slices.Reverse(ks)
	return ks
}

// beside lists the k halfway from the best rung to those on either side, as far as they
// lie from least to most.
func (l *ladder) beside(least, most int) []int {
	var ks []int
	best := l.best().K
	for at := 1; at < len(l.rungs); at++ {
		below, above := l.rungs[at-1].K, l.rungs[at].K
		k := (below + above) / 2
		if (below == best || above == best) && k > below && least <= k && k <= most {
			ks = append(ks, k)
		}
	}
	return ks
}

// climbing reports whether the last rungs are about as good as any.
func (l *ladder) climbing() bool {
	bar := stillClimbing * l.best().Score
	last := l.rungs[max(len(l.rungs)-lastRungs, 0):]
	return bar > 0 && slices.ContainsFunc(last, func(r rung) bool { return r.Score >= bar })
}

package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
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

	// k is weighed on at most mostSweepRows. It takes fewer if they would have over
	// sweepEntries and half of all, but never under leastSweepRows.
	mostSweepRows  = 12_000
	leastSweepRows = 2000
	sweepEntries   = 250_000

	// The next band is tried if one of the lastTrials has stillRising of the top score.
	lastTrials  = 3
	stillRising = 0.97
)

// bandEnds part the range of k. Most corpora need only the first band, and each
// costs several times the one before.
var bandEnds = []int{24, 72, mostK}

// CheapMaxK is the largest maxK that is quickly weighed.
func (s *Space) CheapMaxK() int { return cheapMaxK }

// DefaultMaxK is where the range of k ends at the latest.
func (s *Space) DefaultMaxK() int { return mostK }

// Weigh scores each k on a sample: see trial. Unless the whole range is wanted, it stops
// where the scores have fallen off.
func (s *Space) Weigh(maxK int, whole bool) (geometry.Evidence, error) {
	s, small := s.besideSmallTopics(maxK)
	maxK -= len(small)
	x := s.withCopies().withoutIslands(min(maxK, usualK)).x
	rows := min(mostSweepRows, x.rowsWithin(max(sweepEntries, x.Len()/2)))
	x, _ = x.thinned(s.team, max(rows, leastSweepRows, 3*maxK))
	w := s.newSweep(x)

	for _, ks := range bands(min(maxK, x.Rows()), whole) {
		least, most := ks[0], ks[len(ks)-1]
		b, err := w.newBand(least, most, vectorsFor(most))
		if err != nil {
			return geometry.Evidence{}, err
		}
		w.try(b, ks)
		if whole {
			continue
		}
		w.try(b, w.beside(least, most))
		if !w.isRising() {
			break
		}
	}
	w.makeRoomForOutliers(maxK)

	evidence := geometry.Evidence{
		LargerWins: w.best().Score > 0,
		Structured: func(c geometry.Candidate) bool {
			c.K -= len(small)
			return s.beatsChance(x, c)
		},
	}
	for _, r := range w.trials {
		r.K += len(small)
		evidence.Candidates = append(evidence.Candidates, r.Candidate)
	}
	return evidence, s.team.Err()
}

// bands lists the k to weigh, band by band.
func bands(maxK int, whole bool) [][]int {
	var all [][]int
	least := 2
	for _, end := range append(slices.Clone(bandEnds), maxK) {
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

// beside lists the k halfway from the best trial to those on either side, as far as they
// lie from least to most.
func (w *sweep) beside(least, most int) []int {
	var ks []int
	best := w.best().K
	for at := 1; at < len(w.trials); at++ {
		below, above := w.trials[at-1].K, w.trials[at].K
		k := (below + above) / 2
		if (below == best || above == best) && k > below && least <= k && k <= most {
			ks = append(ks, k)
		}
	}
	return ks
}

// isRising reports whether the last trials are about as good as any.
func (w *sweep) isRising() bool {
	bar := stillRising * w.best().Score
	last := w.trials[max(len(w.trials)-lastTrials, 0):]
	return bar > 0 && slices.ContainsFunc(last, func(r trial) bool { return r.Score >= bar })
}

const (
	// trialRounds of refining show what a partition is worth, if not its last detail.
	trialRounds = 4
	// A row that leads by clearLead is in no doubt. Counting more would favour a few
	// broad clusters of short texts over many narrow ones that are just as plain.
	clearLead = 0.5
	// leastStability keeps two partitions that share nothing from zeroing a score.
	leastStability = 0.01
	// Separation counts a little more than modularity, which is level over a wider range.
	// Stability only decides among qualities that are nearly level.
	separationPower = 1.25
	stabilityPower  = 0.12
	// Scores above levelShare of the best are level with it, up to twice its k and everyK,
	// unless the best is certain: its two partitions agree to certainStability.
	levelShare       = 0.96
	certainStability = 0.95
)

// A sweep tries one number of clusters after another on one set of rows.
type sweep struct {
	*Space
	x      *points
	graph  graph
	base   float64
	trials []trial // by ascending k
}

// A trial is the evidence for one k.
type trial struct {
	geometry.Candidate
	// quality is modularity × separation. Modularity stops rising once the clusters hold the
	// rows' neighbourhoods, and separation falls once they cut a topic in two.
	quality  float64
	inside   float64 // the share of neighbours that are in one cluster
	grouping geometry.Grouping
}

func (s *Space) newSweep(x *points) *sweep {
	return &sweep{Space: s, x: x, graph: newGraph(s.team, x), base: baseline(s.team, x)}
}

// A band is a range of k whose trials share one embedding, and one tree of merges.
type band struct {
	u      embedding
	merges tree
}

// newBand prepares for each k from least to most, with so many vectors.
func (w *sweep) newBand(least, most, rank int) (band, error) {
	u, err := w.embed(w.x, rank)
	if err != nil {
		return band{}, err
	}
	fine := w.overCluster(w.x, u, most)
	return band{u: u, merges: newMerger(fine).merge(least, evenCriterion)}, w.team.Err()
}

// try adds a trial for each k, and scores all afresh.
func (w *sweep) try(b band, ks []int) {
	trials := make([]trial, len(ks))
	w.team.Each(len(ks), func(task int) {
		at := len(ks) - 1 - task // The largest takes longest, so it starts first.
		trials[at] = w.weigh(b, ks[at])
	})
	w.trials = append(w.trials, trials...)
	slices.SortFunc(w.trials, func(a, b trial) int { return a.K - b.K })
	w.score()
}

// score gives the top score to all trials that are level with the best. Of those the
// largest k wins, since it tells the reader more.
func (w *sweep) score() {
	for at := range w.trials {
		r := &w.trials[at]
		r.Score = r.quality * math.Pow(r.Stability, stabilityPower)
		if r.K == 2 { // Two halves are seldom an answer, unless hardly any neighbours are parted.
			r.Score *= r.inside * r.inside
		}
	}
	top := w.best()
	if top.Stability >= certainStability {
		return
	}
	for at, r := range w.trials {
		if r.K > top.K && r.K <= min(2*top.K, everyK) && r.Score >= levelShare*top.Score {
			w.trials[at].Score = top.Score
		}
	}
}

// weigh finds k clusters in two ways. It keeps the better, with the mean quality of both.
func (w *sweep) weigh(b band, k int) trial {
	start, xi := w.roughKMeans(b.u, k)
	direct := w.trialOf(start)
	merged := w.trialOf(b.merges.cut(k))
	best := direct
	if merged.quality > direct.quality {
		best = merged
	}
	best.quality = math.Sqrt(direct.quality * merged.quality)
	best.Xi = xi
	best.Stability = max(agreement(direct.grouping, merged.grouping), leastStability)
	return best
}

func (w *sweep) trialOf(start geometry.Grouping) trial {
	p := w.refined(w.x, start, weighting{}, trialRounds)
	inside, modularity := w.graph.measure(p.Grouping)
	return trial{
		Candidate: geometry.Candidate{K: p.K, Modularity: modularity, Separation: p.separation(), Gain: p.gain(w.base)},
		quality:   modularity * math.Pow(p.meanLead(clearLead), separationPower),
		inside:    inside,
		grouping:  p.Grouping,
	}
}

// best returns the last trial that has the top score, or the first of all if none has any.
func (w *sweep) best() trial {
	best := w.trials[0]
	for _, r := range w.trials {
		if r.Score >= best.Score && r.Score > 0 {
			best = r
		}
	}
	return best
}

package text

import (
	"cmp"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

// A sweep tries one number of clusters after another on one set of rows.
type sweep struct {
	*Space
	x      *points
	graph  graph
	base   float64
	bands  []band  // by ascending k
	trials []trial // likewise
}

// A band is a range of k whose trials share one embedding, and one tree of merges for each voter.
type band struct {
	most  int
	u     embedding
	trees []tree
}

// A trial is the evidence for one k.
type trial struct {
	geometry.Candidate
	grouping geometry.Grouping
}

func (s *Space) newSweep(x *points) *sweep {
	return &sweep{Space: s, x: x, graph: newGraph(s.team, x), base: baseline(s.team, x)}
}

// addBand tries some k, which are ascending and above all so far, with so many vectors.
func (w *sweep) addBand(ks []int, rank int) error {
	u, err := w.embed(w.x, rank)
	if err != nil {
		return err
	}
	least := 2
	if w.bands != nil {
		least = w.bands[len(w.bands)-1].most + 1
	}
	b := band{most: slices.Max(ks), u: u, trees: make([]tree, voters)}
	directions := u.directions(w.team, u.rank)
	w.team.Each(voters, func(voter int) {
		b.trees[voter] = w.pieces(w.x, directions, b.most, voter).merge(least)
	})
	w.bands = append(w.bands, b)
	w.try(ks)
	return w.team.Err()
}

// try adds a trial for each k.
func (w *sweep) try(ks []int) {
	trials := make([]trial, len(ks))
	w.team.Each(len(ks), func(task int) {
		at := len(ks) - 1 - task // The largest takes longest, so it starts first.
		trials[at] = w.weigh(ks[at])
	})
	w.trials = append(w.trials, trials...)
	slices.SortFunc(w.trials, func(a, b trial) int { return a.K - b.K })
}

// untried lists the k up to most that have no trial. The bands must reach that far.
func (w *sweep) untried(most int) (ks []int) {
	for k := 2; k <= most; k++ {
		if !slices.ContainsFunc(w.trials, func(r trial) bool { return r.K == k }) {
			ks = append(ks, k)
		}
	}
	return ks
}

// weigh finds k clusters by a poll and directly, and keeps the better. Its stability is the mean
// of how far the voters agree with each other, and how far the two ways do.
func (w *sweep) weigh(k int) trial {
	b := w.bands[slices.IndexFunc(w.bands, func(b band) bool { return k <= b.most })]
	votes := make([]geometry.Grouping, len(b.trees))
	for voter, t := range b.trees {
		votes[voter] = t.cut(k)
	}
	agreed, amongVoters := consensus(votes)
	polled := w.trialOf(agreed)

	directions := b.u.directions(w.team, k)
	start, inertia := w.kMeansWithInertia(directions, k, 0)
	direct := w.trialOf(start)

	best := slices.MaxFunc([]trial{polled, direct}, byScore)
	_, best.Xi = geometry.Explained(directions, inertia)
	best.Stability = math.Sqrt(max(amongVoters, tiny) * max(agreement(polled.grouping, direct.grouping), tiny))
	best.Score *= math.Pow(best.Stability, stabilityPower)
	return best
}

// trialOf scores a start by modularity × separation. Modularity stops rising once the clusters
// hold the rows' neighbourhoods, and separation falls once they cut a topic in two.
func (w *sweep) trialOf(start geometry.Grouping) trial {
	p := w.refined(w.x, start, weighting{}, roughRounds)
	inside, modularity := w.graph.measure(p.Grouping)
	score := modularity * p.meanLead(clearLead)
	if p.K == 2 { // Two halves are seldom an answer, unless hardly any neighbours are parted.
		score *= inside * inside
	}
	c := geometry.Candidate{K: p.K, Score: score, Modularity: modularity, Separation: p.separation(), Gain: p.gain(w.base)}
	return trial{Candidate: c, grouping: p.Grouping}
}

func byScore(a, b trial) int { return cmp.Compare(a.Score, b.Score) }

// top returns the first trial that has the highest score.
func (w *sweep) top() trial { return slices.MaxFunc(w.trials, byScore) }

// isRising reports whether one of the last two trials is level with the best.
func (w *sweep) isRising() bool {
	bar := levelShare * w.top().Score
	last := w.trials[max(len(w.trials)-2, 0):]
	return slices.ContainsFunc(last, func(r trial) bool { return r.Score > bar })
}

// levelStretch returns the least and the most k that another seed might score best. It can lower
// the best score, and raise theirs.
func (w *sweep) levelStretch() (least, most int) {
	top := w.top()
	least, most = top.K, top.K
	for _, r := range w.trials {
		if r.Score > levelShare*levelShare*top.Score {
			least = min(least, r.K)
			most = max(most, r.K)
		}
	}
	return least, most
}

// choice returns the trial in the middle of those that score best, since which of them is the
// very best is an accident. A peak on which both ways of finding the clusters agree is none.
func (w *sweep) choice() trial {
	top := w.top()
	if top.Score == 0 || top.Stability >= sureStability {
		return top
	}
	logK := func(at int) float64 { return math.Log(float64(w.trials[min(max(at, 0), len(w.trials)-1)].K)) }
	var sum, weights float64
	for at, r := range w.trials {
		width := max(logK(at+1)-logK(at-1), tiny) // of the stretch that it stands for
		weight := width * math.Pow(r.Score/top.Score, sharpness)
		sum += weight * logK(at)
		weights += weight
	}
	distance := func(r trial) float64 { return math.Abs(math.Log(float64(r.K)) - sum/weights) }
	return slices.MinFunc(w.trials, func(a, b trial) int { return cmp.Compare(distance(a), distance(b)) })
}

// closeIn tries the k halfway to the trials on either side of a peak that stands, until there are
// none between.
func (w *sweep) closeIn() {
	for w.team.Err() == nil && w.choice().K == w.top().K {
		var ks []int
		peak := w.top().K
		for at := 1; at < len(w.trials); at++ {
			below, above := w.trials[at-1].K, w.trials[at].K
			if (below == peak || above == peak) && above > below+1 {
				ks = append(ks, (below+above)/2)
			}
		}
		if ks == nil {
			return
		}
		w.try(ks)
	}
}

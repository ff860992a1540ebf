package scfs

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// A Choice is the evidence for each number of clusters.
type Choice struct {
	Method Method `json:"method"`
	// K has the highest score, and RunnersUp the next highest, best first. The text
	// method gives scores that are nearly level the same, and the largest k of them wins.
	K         int   `json:"k"`
	RunnersUp []int `json:"runners_up"`
	// Candidates run from 2 up to MaxK, or a third of the distinct rows. Above 40, the
	// text method takes steps of a seventh. With no MaxK it does so above 20, and stops
	// where the scores have fallen off. Each K counts any small topics, which share no column with
	// the other rows, so the first may be above 2.
	Candidates []Candidate `json:"candidates"`
	// Warnings say if K is MaxK itself, or if the rows show no structure.
	Warnings []string `json:"warnings,omitzero"`
	// Doubts are the Warnings as errors: see [Result.Doubts].
	Doubts []error `json:"-"`
}

// A Candidate is the evidence for one number of clusters.
type Candidate struct {
	K int `json:"k"`
	// Score is relative to the best candidate's, which is 1. For the text method
	// it rises with Modularity and Separation, and a little with Stability.
	// For the paper's it is how sharply Xi turns.
	Score float64 `json:"score"`
	// Gain is how much better K centres fit the rows than one does, as a share.
	// Separation is the mean lead of a row's own cluster over the next best, as a
	// share. Both are zero for the paper's method.
	Gain       float64 `json:"gain"`
	Separation float64 `json:"separation"`
	// Xi is the paper's ξ(K): the share of the variance of the K leading left
	// singular vectors that K-means explains.
	Xi float64 `json:"xi"`
	// Modularity is that of the clusters on the graph that joins each row to its ten
	// nearest. Stability is the ARI between two ways of finding them. Both are zero for
	// the paper's method.
	Modularity float64 `json:"modularity,omitempty"`
	Stability  float64 `json:"stability,omitempty"`
}

// ChooseK weighs each number of clusters up to [Options.MaxK].
// [Cluster] makes the same choice when K is zero.
func ChooseK(ctx context.Context, m mat.Matrix, opts Options) (*Choice, error) {
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	if err := j.choose(); err != nil {
		return nil, err
	}
	return j.result.Choice, nil
}

// choose sets the result's Choice.
func (j *job) choose() error {
	j.report("choosing k")
	asked := cmp.Or(j.opts.MaxK, j.space.DefaultMaxK())
	maxK, err := j.largestCandidate(asked)
	if err != nil {
		return err
	}
	evidence, err := j.space.Weigh(maxK, j.opts.MaxK != 0)
	if err != nil {
		return err
	}
	j.warn(evidence.Doubt)

	ranked := slices.Clone(evidence.Candidates)
	if evidence.LargerWins {
		slices.Reverse(ranked)
	}
	slices.SortStableFunc(ranked, func(a, b geometry.Candidate) int { return cmp.Compare(b.Score, a.Score) })
	best := ranked[0]
	j.warn(doubtAbout(best, evidence, asked))

	j.result.Choice = &Choice{
		Method:     j.result.Method,
		K:          best.K,
		RunnersUp:  runnersUp(ranked),
		Candidates: relativeTo(best, evidence.Candidates),
		Warnings:   append([]string{}, j.result.Warnings...),
		Doubts:     slices.Clone(j.result.Doubts),
	}
	return j.team.Err()
}

const (
	// leastMeanSize is the fewest rows a cluster at which a k is still weighed.
	// Smaller clusters fit any data.
	leastMeanSize = 3
	// endlessMaxK is more clusters than could ever be weighed, so a MaxK above it
	// bounds nothing.
	endlessMaxK = 10_000
)

// largestCandidate returns the largest k to weigh, given the MaxK that was asked for.
func (j *job) largestCandidate(asked int) (int, error) {
	rows := j.space.Rows()
	maxK := min(asked, max(leastK, (rows.Distinct-rows.Repeated)/leastMeanSize+rows.Repeated)+rows.Apart)
	if asked > endlessMaxK && maxK > j.space.CheapMaxK() {
		return 0, fault.BadValue("MaxK", asked,
			"weighing up to %d clusters would take too long, so give the most that could be of use", maxK)
	}
	return maxK, nil
}

// doubtAbout says why the best candidate may not be the true k, or returns nil.
func doubtAbout(best geometry.Candidate, evidence geometry.Evidence, maxK int) error {
	if !evidence.Structured(best) {
		return fault.Errorf("%w: even the best number of clusters, %d, fits little better than it would fit noise; "+
			"look at some %v of each cluster before you rely on it", fault.ErrNoStructure, best.K, fault.Rows)
	}
	if best.K == maxK {
		return fault.ForOption("MaxK",
			"the best k is the largest that was tried, %d; raise %v to see whether more fit better",
			best.K, fault.Option("MaxK"))
	}
	return nil
}

// runnersUp returns the k of the second and third candidates. It is never nil.
func runnersUp(ranked []geometry.Candidate) []int {
	const podium = 3
	ks := []int{}
	for _, c := range ranked[1:min(podium, len(ranked))] {
		ks = append(ks, c.K)
	}
	return ks
}

// relativeTo returns the candidates with each score as a share of the best one.
func relativeTo(best geometry.Candidate, candidates []geometry.Candidate) []Candidate {
	relative := make([]Candidate, len(candidates))
	for at, c := range candidates {
		if best.Score > 0 {
			c.Score /= best.Score
		}
		relative[at] = Candidate(c)
	}
	return relative
}

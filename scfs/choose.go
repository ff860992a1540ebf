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
	// K has the highest score, and RunnersUp the next highest, best first. Where scores are
	// nearly level, the text method takes the k in the middle, and gives it the highest of them.
	K         int   `json:"k"`
	RunnersUp []int `json:"runners_up"`
	// Any k from LeastK to MostK fits about as well as K.
	LeastK int `json:"least_k"`
	MostK  int `json:"most_k"`
	// Candidates run from 2 up to MaxK, or a third of the distinct rows. Above 40, the
	// text method takes steps of a seventh. With no MaxK it does so above 20, or above 10 in
	// [Cluster], and stops where the scores have fallen off. Each K counts any small topics, which
	// share no column with the other rows, so the first may be above 2.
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
	if err := j.choose(listedUsually); err != nil {
		return nil, err
	}
	return j.result.Choice, nil
}

// Every k up to these is among the candidates of ChooseK, and of any call that gives a MaxK.
const (
	listedUsually  = 20
	listedWithMaxK = 40
)

// choose sets the result's Choice, with a candidate for every k up to listed at least.
func (j *job) choose(listed int) error {
	j.report("choosing k")
	asked := cmp.Or(j.opts.MaxK, j.space.DefaultMaxK())
	maxK, err := j.largestCandidate(asked)
	if err != nil {
		return err
	}
	weighed := geometry.Range{MaxK: maxK, Listed: listed}
	if j.opts.MaxK != 0 {
		weighed = geometry.Range{MaxK: maxK, IsWhole: true, Listed: listedWithMaxK}
	}
	evidence, err := j.space.Weigh(weighed)
	if err != nil {
		return err
	}
	j.warn(evidence.Doubt)

	isChosen := func(c geometry.Candidate) bool { return c.K == evidence.Chosen }
	best := evidence.Candidates[slices.IndexFunc(evidence.Candidates, isChosen)]
	others := slices.DeleteFunc(slices.Clone(evidence.Candidates), isChosen)
	j.warn(doubtAbout(best, evidence, asked))

	j.result.Choice = &Choice{
		Method:     j.result.Method,
		K:          best.K,
		RunnersUp:  runnersUp(others),
		LeastK:     evidence.LeastK,
		MostK:      evidence.MostK,
		Candidates: relativeTo(best, evidence.Candidates),
		Warnings:   append([]string{}, j.result.Warnings...),
		Doubts:     slices.Clone(j.result.Doubts),
	}
	return j.team.Err()
}

// endlessMaxK is more clusters than could ever be weighed, so a MaxK above it bounds nothing.
const endlessMaxK = 10_000

// largestCandidate returns the largest k to weigh, given the MaxK that was asked for.
func (j *job) largestCandidate(asked int) (int, error) {
	rows := j.space.Rows()
	maxK := min(asked, max(leastK, (rows.Distinct-rows.Repeated)/geometry.LeastMeanSize+rows.Repeated)+rows.Apart)
	if asked > endlessMaxK && maxK > j.space.CheapMaxK() {
		return 0, fault.BadValue("MaxK", asked,
			"weighing up to %d clusters would take too long, so give the most that could be of use", maxK)
	}
	return maxK, nil
}

// doubtAbout says why the best candidate may not be the true k, or returns nil.
func doubtAbout(best geometry.Candidate, evidence geometry.Evidence, maxK int) error {
	if !evidence.IsStructured {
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

// runnersUp sorts the candidates that were not chosen, and returns the k of the best two. It is
// never nil.
func runnersUp(others []geometry.Candidate) []int {
	const most = 2
	slices.SortStableFunc(others, func(a, b geometry.Candidate) int { return cmp.Compare(b.Score, a.Score) })
	ks := []int{}
	for _, c := range others[:min(most, len(others))] {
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

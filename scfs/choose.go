package scfs

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/kmeans"
	"github.com/doccluster/doccluster/internal/matrix"
)

// A Choice is the evidence for each number of clusters.
type Choice struct {
	Method Method `json:"method"`
	// K has the highest score, and RunnersUp the next highest, best first.
	K         int   `json:"k"`
	RunnersUp []int `json:"runners_up"`
	// Candidates run from 2 up to MaxK, or a third of the distinct rows. Above
	// 40, the text method takes steps of a seventh.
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
	// it is Gain·Separation²/K^0.4. For the paper's it is how sharply Xi turns.
	Score float64 `json:"score"`
	// Gain is how much better K centres fit the rows than one does, as a share.
	// Separation is the mean lead of a row's own cluster over the next best, as a
	// share. Both are zero for the paper's method.
	Gain       float64 `json:"gain"`
	Separation float64 `json:"separation"`
	// Xi is the paper's ξ(K): the share of the variance of the K leading left
	// singular vectors that K-means explains.
	Xi float64 `json:"xi"`
}

// ChooseK weighs each number of clusters up to [Options.MaxK], from one singular
// value decomposition. [Cluster] makes the same choice when K is zero.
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

func (j *job) choose() error {
	j.report("choosing k")
	maxK := min(j.MaxK, max(2, j.geometry.rowMap().distinct/3))
	candidates, structured, err := j.geometry.weigh(maxK)
	if err != nil {
		return err
	}
	ranked := slices.SortedStableFunc(slices.Values(candidates), func(a, b Candidate) int { return cmp.Compare(b.Score, a.Score) })
	c := &Choice{Method: j.Method, K: ranked[0].K, RunnersUp: []int{}, Candidates: candidates}
	for _, runner := range ranked[1:min(3, len(ranked))] {
		c.RunnersUp = append(c.RunnersUp, runner.K)
	}
	for at := 0; at < len(candidates) && ranked[0].Score > 0; at++ {
		candidates[at].Score /= ranked[0].Score
	}
	if !structured(ranked[0]) {
		j.warn("the data show no clear structure: at the best k, %d, clusters fit little better than they would fit noise", c.K)
	} else if c.K == j.MaxK {
		j.warn("the best k is the largest that was tried, %d; raise Options.MaxK to see whether more fit better", c.K)
	}
	c.Warnings = append([]string{}, j.result.Warnings...)
	c.Doubts = slices.Clone(j.result.Doubts)
	j.result.Choice = c
	return j.team.Err()
}

// explain runs k-means on the first k of u's vectors, and returns ξ(k) and the
// sum of squares that it explains.
func explain[T kernel.Float](j *job, u []T, rank, k int, unit bool, starts int) (xi, explained float64) {
	p := kmeans.NewPoints(u, rank, min(k, rank), unit)
	total := p.Scatter()
	explained = max(total-p.Cluster(j.team, kmeans.Options{K: k, Starts: starts, Seed: j.Seed, Sample: 5000, Settled: 0.002}).Inertia, 0)
	return explained / max(total, tiny), explained
}

// weigh looks for the paper's change point in ξ. The vectors have unit length,
// so k clean clusters explain a sum of squares of k−1. The shortfall from that
// stays small up to the true k and jumps just after it.
func (e *euclidean) weigh(maxK int) ([]Candidate, func(Candidate) bool, error) {
	u, rank, err := e.embed(maxK + 1)
	if err != nil {
		return nil, nil, err
	}
	xi, shortfall := make([]float64, maxK+2), make([]float64, maxK+2)
	for k := 2; k <= maxK+1; k++ {
		var explained float64
		xi[k], explained = explain(e.job, u, rank, k, false, 20)
		shortfall[k] = max(float64(k-1)-explained, 0)
	}
	var candidates []Candidate
	for k := 2; k <= maxK; k++ {
		candidates = append(candidates, Candidate{K: k, Xi: xi[k], Score: max(shortfall[k+1]-shortfall[k], 0) / (shortfall[k] + 0.5)})
	}
	// Halving a single Gaussian already explains 2/π of it, or 0.64.
	return candidates, func(c Candidate) bool { return shortfall[c.K] < 0.3*float64(c.K-1) }, nil
}

// everyK is the largest k up to which the text method weighs every one.
const everyK = 40

// weigh merges one fine partition down step by step, refining as it goes.
// Gain grows with k for ever, about as k^0.4 once the real topics are used up;
// separation peaks where the clusters match them.
func (w *wordSpace) weigh(maxK int) ([]Candidate, func(Candidate) bool, error) {
	trial := *w // The islands depend on k, so the fit must find its own.
	trial.dropIslands(maxK)
	x := trial.sample(maxK)
	u, err := w.embed(x, min(maxK+10, maxRank))
	if err != nil {
		return nil, nil, err
	}
	var candidates []Candidate
	base, p := baseline(w.team, x), w.overCluster(x, u, maxK)
	for k := maxK; k >= 2; k = max(min(k-1, everyK), k*6/7) {
		coarser := newMerger(p).merge(k, plainWorth)
		if err := w.team.Err(); err != nil {
			return nil, nil, err
		}
		p = w.partition(x, coarser).refine(2)
		gain, separation := max(p.gain(base), 0), max(p.separation(), 0)
		score := gain * separation * separation / math.Pow(float64(k), 0.4)
		candidates = append(candidates, Candidate{K: k, Score: score, Gain: gain, Separation: separation})
	}
	slices.Reverse(candidates)
	head := u.vectors[:min(x.Rows(), 2000)*u.rank]
	w.team.Each(len(candidates), func(at int) {
		candidates[at].Xi, _ = explain(w.job, head, u.rank, candidates[at].K, true, 1)
	})
	return candidates, func(c Candidate) bool { return c.Gain > 1.5*w.chanceGain(x, c.K)+0.02 }, nil
}

// chanceGain returns the gain that k clusters reach once the words of x have
// been dealt out to its rows at random.
func (w *wordSpace) chanceGain(x *points, k int) float64 {
	rng := rand.New(rand.NewPCG(w.Seed, 1))
	dealt := &matrix.CSR[float32]{Cols: x.Cols, Ptr: []int{0}}
	last := make([]int, x.Cols) // the row, from 1, that last drew each column
	for i := range x.Rows() {
		for range x.Ptr[i+1] - x.Ptr[i] {
			if e := rng.IntN(x.Len()); last[x.Idx[e]] != i+1 {
				last[x.Idx[e]] = i + 1
				dealt.Idx, dealt.Val = append(dealt.Idx, x.Idx[e]), append(dealt.Val, x.Val[e])
			}
		}
		dealt.Ptr = append(dealt.Ptr, len(dealt.Idx))
	}
	noise := newPoints(w.team, dealt)
	u, err := w.embed(noise, min(k, maxRank))
	if err != nil {
		return 0
	}
	return max(w.partition(noise, u.kMeans(k, k)).refine(2*probeRounds).gain(baseline(w.team, noise)), 0)
}

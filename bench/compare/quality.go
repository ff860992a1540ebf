//go:build unix

package main

import (
	"log"
	"math"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/metrics"
)

// seeds are those behind each figure of quality.
var seeds = []uint64{1, 2, 3}

// aris are scores against the labels, from each of four ways to cluster.
type aris struct {
	ours, sklearn, sib []float64
	plain              []float64 // ours, without the vector kernels
}

func (a *aris) add(ours, sklearn, sib, plain float64) {
	a.ours = append(a.ours, ours)
	a.sklearn = append(a.sklearn, sklearn)
	a.sib = append(a.sib, sib)
	a.plain = append(a.plain, plain)
}

func (a *aris) means() (ours, sklearn, sib, plain float64) {
	return stat.Mean(a.ours, nil), stat.Mean(a.sklearn, nil), stat.Mean(a.sib, nil), stat.Mean(a.plain, nil)
}

func quality(all []*corpus) {
	markdown.Table("Quality",
		"Corpus", "Documents", "k", "ARI", "scikit-learn", "sIB", "Plain Go",
		"Between seeds", "Half → other half", "NPMI")
	var overall aris
	for _, c := range all {
		scores := qualityRow(c)
		if c.countsInMeans() {
			overall.add(scores.means())
		}
	}
	ours, sklearn, sib, plain := overall.means()
	markdown.Row("mean", "", "", score(ours), score(sklearn), score(sib), score(plain), "", "", "")
}

// qualityRow prints one corpus's row, and returns its scores for each seed.
func qualityRow(c *corpus) *aris {
	scores := new(aris)
	var fits [][]int
	var coherences []float64
	for _, seed := range seeds {
		result, clusters := fitShuffled(c, doccluster.Options{Seed: seed})
		sklearn := peer("lsa", c.file, c.k, seed).Labels
		sib := peer("sib", c.file, c.k, seed).Labels
		scores.add(ari(c.labels, clusters), ari(c.labels, sklearn), ari(c.labels, sib), plainARI(c, seed))
		fits = append(fits, clusters)
		coherences = append(coherences, coherence(result))
	}

	ours, sklearn, sib, plain := scores.means()
	fitted, held := halves(c)
	markdown.Row(
		c.name, whole(len(c.texts)), whole(c.k),
		score(ours), score(sklearn), score(sib), score(plain),
		score(leastAgreement(fits)),
		score(fitted)+" → "+score(held),
		fixed(stat.Mean(coherences, nil), 2),
	)
	return scores
}

// meanARI is the score at the true k, over all the seeds.
func meanARI(c *corpus, opts doccluster.Options) float64 {
	var scores []float64
	for _, seed := range seeds {
		opts.Seed = seed
		_, clusters := fitShuffled(c, opts)
		scores = append(scores, ari(c.labels, clusters))
	}
	return stat.Mean(scores, nil)
}

// fitShuffled clusters the documents at the true k, in a random order. It also returns
// their clusters in the corpus's own order.
func fitShuffled(c *corpus, opts doccluster.Options) (*doccluster.Result, []int) {
	opts.K = c.k
	order := c.randomOrder(opts.Seed)
	result := must(doccluster.Cluster(ctx, permuted(c.texts, order), opts))
	clusters := make([]int, len(order))
	for at, doc := range order {
		clusters[doc] = result.Assignments[at].Cluster
	}
	return result, clusters
}

// plainARI is the score with the vector kernels off.
func plainARI(c *corpus, seed uint64) float64 {
	run := ours(c.cluster("-k", c.k, "--seed", seed)...)
	run.env = []string{"GODEBUG=cpu.avx2=off"}
	return run.measure().reportedARI()
}

// ari is NaN if there are no clusters, as when the peer is missing.
func ari[T comparable](truth []T, clusters []int) float64 {
	if clusters == nil {
		return math.NaN()
	}
	return must(metrics.Compare(truth, clusters)).ARI
}

// leastAgreement returns the lowest ARI between two of the fits.
func leastAgreement(fits [][]int) float64 {
	least := math.Inf(1)
	for at, fit := range fits {
		for _, later := range fits[at+1:] {
			least = min(least, ari(fit, later))
		}
	}
	return least
}

func coherence(result *doccluster.Result) float64 {
	topics := make([][]int, result.K)
	for at, cluster := range result.Clusters {
		for _, t := range cluster.Terms {
			topics[at] = append(topics[at], columnOf(result, t))
		}
	}
	return must(metrics.Coherence(result.Corpus.Matrix, topics))
}

// columnOf finds a term by its R² as well as its text, since a word of a script with
// no spaces stands for one of its pairs of characters.
func columnOf(result *doccluster.Result, t doccluster.Term) int {
	const rounding = 1e-6 // of a result's fractions
	for column, text := range result.Corpus.Terms {
		if math.Abs(result.R2[column]-t.R2) < rounding && strings.Contains(t.Term, text) {
			return column
		}
	}
	log.Panicf("the term %q has no column", t.Term)
	return -1
}

// halves fits on half of the corpus, assigns the other half, and scores each.
func halves(c *corpus) (fitted, held float64) {
	const seed = 1
	order := c.randomOrder(seed)
	texts := permuted(c.texts, order)
	labels := permuted(c.labels, order)
	half := len(texts) / 2

	result := must(doccluster.Cluster(ctx, texts[:half], doccluster.Options{K: c.k, Seed: seed}))
	assigned := must(result.Model.Assign(ctx, texts[half:]))
	fitted = ari(labels[:half], clustersOf(result.Assignments))
	held = ari(labels[half:], clustersOf(assigned))
	return fitted, held
}

func clustersOf(assignments []doccluster.Assignment) []int {
	var clusters []int
	for _, a := range assignments {
		clusters = append(clusters, a.Cluster)
	}
	return clusters
}

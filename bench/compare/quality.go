//go:build unix

package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/metrics"
)

// shuffled returns the corpus in a random order.
func (c *corpus) shuffled(seed uint64) (texts, labels []string, order []int) {
	order = rand.New(rand.NewPCG(seed, 0)).Perm(len(c.texts))
	for _, i := range order {
		texts, labels = append(texts, c.texts[i]), append(labels, c.labels[i])
	}
	return texts, labels, order
}

func clustersOf(assignments []doccluster.Assignment) (clusters []int) {
	for _, a := range assignments {
		clusters = append(clusters, a.Cluster)
	}
	return clusters
}

func ari[T comparable](a []T, b []int) float64 {
	if b == nil {
		return math.NaN()
	}
	return must(metrics.Compare(a, b)).ARI
}

func quality(all []*corpus) {
	const seeds = 3
	heading("Quality", "Corpus", "Documents", "k", "ARI", "scikit-learn", "Plain Go", "Between seeds", "Half → other half", "NPMI")
	var total [3]float64
	for _, c := range all {
		var mean [3]float64 // ours, the peer's, ours without the vector kernels
		var fits [][]int
		var npmi float64
		for seed := uint64(1); seed <= seeds; seed++ {
			texts, _, order := c.shuffled(seed)
			r := must(doccluster.Cluster(ctx, texts, doccluster.Options{K: c.k, Seed: seed}))
			clusters := make([]int, len(texts))
			for at, i := range order {
				clusters[i] = r.Assignments[at].Cluster
			}
			fits, npmi = append(fits, clusters), npmi+coherence(r)/seeds
			plain := measure(nil, []string{"GODEBUG=cpu.avx2=off"}, *binary, "cluster", c.path, "-k", c.k, "--seed", seed)
			for at, score := range []float64{ari(c.labels, clusters), ari(c.labels, peer("cluster", c.file, c.k, seed).Labels), reportedARI(plain)} {
				mean[at] += score / seeds
				total[at] += score / seeds / float64(len(all))
			}
		}
		fitted, held := halves(c)
		row("%s | %d | %d | %.3f | %.3f | %.3f | %.3f | %.3f → %.3f | %.2f", c.name, len(c.texts), c.k, mean[0], mean[1], mean[2],
			min(ari(fits[0], fits[1]), ari(fits[0], fits[2]), ari(fits[1], fits[2])), fitted, held, npmi)
	}
	row("mean | | | %.3f | %.3f | %.3f | | |", total[0], total[1], total[2])
}

func coherence(r *doccluster.Result) float64 {
	topics := make([][]int, r.K)
	for a, c := range r.Clusters {
		for _, t := range c.Terms {
			topics[a] = append(topics[a], slices.Index(r.Corpus.Terms, t.Term))
		}
	}
	return must(metrics.Coherence(r.Corpus.Matrix, topics))
}

// halves fits on half of the corpus and assigns the other half.
func halves(c *corpus) (fitted, held float64) {
	texts, labels, _ := c.shuffled(1)
	half := len(texts) / 2
	r := must(doccluster.Cluster(ctx, texts[:half], doccluster.Options{K: c.k, Seed: 1}))
	return ari(labels[:half], clustersOf(r.Assignments)), ari(labels[half:], clustersOf(must(r.Model.Assign(ctx, texts[half:]))))
}

func choice(all []*corpus) {
	heading("Choosing k", "Corpus", "True k", "--max-k", "Chosen, seeds 1 to 3", "Seconds", "Against one fit at --max-k")
	for _, c := range all {
		maxK := max(20, 2*c.k)
		var chosen []int
		for seed := uint64(1); seed <= 3; seed++ {
			chosen = append(chosen, must(doccluster.Cluster(ctx, c.texts, doccluster.Options{MaxK: maxK, Seed: seed})).K)
		}
		t := race(3,
			func(seed int) outcome { return ours("cluster", c.path, "--max-k", maxK, "--seed", seed) },
			func(seed int) outcome { return ours("cluster", c.path, "-k", maxK, "--seed", seed) })
		row("%s | %d | %d | %d, %d, %d | %.2f | %.1f×", c.name, c.k, maxK, chosen[0], chosen[1], chosen[2], t[0].Seconds, t[0].Seconds/t[1].Seconds)
	}
}

//go:build unix

package main

import (
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/labelled"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

// An embedded corpus has a vector for each document.
type embedded struct {
	*corpus
	npy     string
	vectors [][]float64 // at unit length
}

// withEmbeddings returns the corpora that have a file of their name in the folder of embeddings.
func withEmbeddings(all []*corpus) []embedded {
	if *embeddingsFolder == "" {
		log.Print("EMBEDDINGS names no folder, so its section is left out")
		return nil
	}
	var found []embedded
	for _, c := range all {
		e := embedded{corpus: c, npy: filepath.Join(*embeddingsFolder, c.name+".npy")}
		if _, err := os.Stat(e.npy); err != nil {
			continue
		}
		opts := corpora.Options{LabelColumn: labelled.Column(c.path), Embeddings: e.npy}
		for doc, err := range must(corpora.NewReader([]string{c.path}, opts)).Documents() {
			check(err)
			vector := matrix.Cast[float64](*doc.Embedding)
			matrix.Normalize(vector)
			e.vectors = append(e.vectors, vector)
		}
		found = append(found, e)
	}
	return found
}

// embeddings sets words and vectors together against words alone.
func embeddings(all []*corpus) {
	found := withEmbeddings(all)
	if found == nil {
		return
	}
	markdown.Table("Embeddings", "Corpus",
		"Told k: words", "Baseline", "With vectors", "With random vectors", "No flags: words", "With vectors")
	var rows [][]float64
	for _, e := range found {
		var unguided []float64
		for _, fit := range e.unguidedFits() {
			unguided = append(unguided, ari(e.labels, fit.clusters))
		}
		row := []float64{
			meanARI(e.corpus, doccluster.Options{}), baselineARI(e.corpus), e.meanARI(e.k), e.randomized().meanARI(e.k),
			stat.Mean(unguided, nil), e.meanARI(0),
		}
		scoreRow(e.name, row)
		rows = append(rows, row)
	}
	scoreRow("mean", columnMeans(rows))
}

func columnMeans(rows [][]float64) []float64 {
	means := make([]float64, len(rows[0]))
	for _, row := range rows {
		for at, value := range row {
			means[at] += value / float64(len(rows))
		}
	}
	return means
}

func scoreRow(name string, scores []float64) {
	cells := []string{name}
	for _, value := range scores {
		cells = append(cells, score(value))
	}
	markdown.Row(cells...)
}

// meanARI is the score of shuffled documents over all the seeds. A k of 0 is chosen.
func (e embedded) meanARI(k int) float64 {
	var scores []float64
	for _, seed := range seeds {
		order := e.randomOrder(seed)
		vectors := mat.NewDense(len(order), len(e.vectors[0]), nil)
		for at, doc := range order {
			vectors.SetRow(at, e.vectors[doc])
		}
		opts := doccluster.Options{K: k, Seed: seed}
		result := must(doccluster.ClusterEmbedded(ctx, permuted(e.texts, order), vectors, opts))
		scores = append(scores, ari(permuted(e.labels, order), clustersOf(result.Assignments)))
	}
	return stat.Mean(scores, nil)
}

func (e embedded) randomized() embedded {
	rng := rand.New(rand.NewPCG(1, 1))
	noise := make([][]float64, len(e.vectors))
	for doc, vector := range e.vectors {
		for range vector {
			noise[doc] = append(noise[doc], rng.NormFloat64())
		}
	}
	e.vectors = noise
	return e
}

// embeddingsSpeed sets our whole process against k-means on the vectors alone, and then
// runs it on many documents.
func embeddingsSpeed(all []*corpus) {
	found := withEmbeddings(all)
	if found == nil {
		return
	}
	markdown.Table("Embeddings: speed", "Corpus", "Seconds", "MiB", "KMeans on the vectors, s", "Share of its time")
	var have []*corpus
	for _, e := range found {
		own := seeded(e.cluster("-k", e.k, "--embeddings", e.npy)...)
		sklearn := newTrial(func(seed int) outcome { return peer("kmeans", e.npy, e.k, seed) })
		race(*runs, own, sklearn)
		markdown.Row(e.name, fixed(own.median().Seconds, 2), memory(own.median()),
			fixed(sklearn.median().Seconds, 2), percent(own.median().Seconds/sklearn.median().Seconds))
		have = append(have, e.corpus)
	}
	for _, e := range found {
		if e.corpus == largest(have) {
			e.scale()
		}
	}
}

func (e embedded) scale() {
	title := fmt.Sprintf("Embeddings: scale, on pieces of %s with %d floats each", e.name, len(e.vectors[0]))
	markdown.Table(title, "Input", "Seconds", "MiB", "ARI")
	smallInput, largeInput := e.generated(smallCorpus), e.generated(largeCorpus)
	small := seeded(append(smallInput, "-k", e.k)...)
	large := seeded(append(largeInput, "-k", e.k)...)
	race(fewRounds, small, large)
	scaleRow("100,000 documents", small)
	scaleRow("1,000,000 documents ("+timesAsLong(large.median(), small.median(), 1)+" the time)", large)
}

// generated returns the arguments that cluster n generated documents. Each has the sum of
// the vectors of two real ones with its label.
func (e embedded) generated(n int) []any {
	byLabel := map[string][][]float64{}
	for doc, label := range e.labels {
		byLabel[label] = append(byLabel[label], e.vectors[doc])
	}
	texts := generatedFile(e.corpus, n)
	vectors := writeScratch(whole(n)+".npy", func(w io.Writer) error {
		rng := rand.New(rand.NewPCG(1, 1))
		row := make([]float32, len(e.vectors[0]))
		must(w.Write(testcorpus.NumPyHeader(n, len(row))))
		for doc, err := range must(corpora.NewReader([]string{texts}, corpora.Options{})).Documents() {
			check(err)
			own := byLabel[doc.Label]
			a, b := own[rng.IntN(len(own))], own[rng.IntN(len(own))]
			for d := range row {
				row[d] = float32(a[d] + b[d])
			}
			must(w.Write(testcorpus.NumPyRow(row)))
		}
		return nil
	})
	return []any{"cluster", texts, "--embeddings", vectors}
}

package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/scfs"
)

// A dataSet is a corpus, and what the paper reports on it.
type dataSet struct {
	path  string
	k     int
	terms int

	scfs1, scfs2, spectral, sparse, kMeans float64 // ARI
}

var dataSets = []dataSet{
	{
		path: "bbc-train.csv", k: 5, terms: 24746,
		scfs1: 0.647, scfs2: 0.658, spectral: 0.647, sparse: 0.044, kMeans: 0.573,
	},
	{
		path: "agnews/test.csv", k: 4, terms: 21853,
		scfs1: 0.192, scfs2: 0.205, spectral: 0.201, sparse: 0.015, kMeans: 0.180,
	},
}

// taus are the one at which the paper's figures reproduce, and the one that it recommends.
var taus = []float64{0.999, 0.9}

func realDataTable() {
	markdown.Table("ARI on BBC and AG News",
		"Data", "τ", "Terms", "Kept", "SC-FS1", "SC-FS2", "spectral", "sparse k-means", "k-means")
	for _, data := range dataSets {
		path := filepath.Join(*folder, data.path)
		if _, err := os.Stat(path); err != nil {
			log.Printf("%s was not run: name its folder with CORPORA=", data.path)
			continue
		}
		reader := must(corpora.NewReader([]string{path}, corpora.Options{}))
		corpus := must(doccluster.Vectorize(ctx, reader.Documents(), doccluster.Options{Method: scfs.Paper}))
		realDataRows(corpus, data)
	}
}

func realDataRows(corpus *doccluster.Corpus, published dataSet) {
	ari := func(labels []int) float64 { return must(metrics.Compare(corpus.Labels, labels)).ARI }
	plain := kMeans(corpus.Matrix, published.k, rand.New(rand.NewPCG(1, 1)))
	sparse := sparseKMeans(corpus.Matrix, plain)

	for _, tau := range taus {
		opts := paper(published.k)
		opts.Tau = tau
		result := must(scfs.Cluster(ctx, corpus.Matrix, opts))
		markdown.Row(
			published.path,
			fmt.Sprint(tau),
			fmt.Sprintf("%d (%d)", len(corpus.Terms), published.terms),
			fmt.Sprint(len(result.Selected)),
			beside(ari(result.SCFS1), published.scfs1),
			beside(ari(result.Labels), published.scfs2),
			beside(ari(result.Spectral), published.spectral),
			beside(ari(sparse), published.sparse),
			beside(ari(plain), published.kMeans),
		)
	}
}

package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/scfs"
)

// A dataSet is what the paper reports on some real data.
type dataSet struct {
	name    string
	columns int

	scfs1, scfs2, spectral, sparse, kMeans float64 // ARI
}

const bbcTrain = "bbc-train.csv"

// textSets are named by their paths in the folder of corpora.
var textSets = []dataSet{
	{
		name: bbcTrain, columns: 24746,
		scfs1: 0.647, scfs2: 0.658, spectral: 0.647, sparse: 0.044, kMeans: 0.573,
	},
	{
		name: "agnews/test.csv", columns: 21853,
		scfs1: 0.192, scfs2: 0.205, spectral: 0.201, sparse: 0.015, kMeans: 0.180,
	},
}

var zheng = dataSet{
	name: "Zheng", columns: 15716,
	scfs1: 0.431, scfs2: 0.437, spectral: 0.330, sparse: 0.418, kMeans: 0.319,
}

const zhengCells = 3994

// taus are the one at which the paper's figures for text reproduce, and the one that it recommends.
var taus = []float64{0.999, 0.9}

func realDataTable() {
	markdown.Table("ARI on real data",
		"Data", "τ", "Columns", "Kept", "SC-FS1", "SC-FS2", "spectral", "sparse k-means", "k-means")
	for _, data := range textSets {
		path := filepath.Join(*folder, data.name)
		if _, err := os.Stat(path); err != nil {
			log.Printf("%s was not run: name its folder with CORPORA=", data.name)
			continue
		}
		reader := must(corpora.NewReader([]string{path}, corpora.Options{}))
		corpus := must(doccluster.Vectorize(ctx, reader.Documents(), doccluster.Options{Method: scfs.Paper}))
		realDataRows(corpus.Matrix, corpus.Labels, data)
	}

	if *cellsFile == "" {
		log.Printf("%s was not run: name a table of cells with CELLS=", zheng.name)
		return
	}
	cells := must(readCells(*cellsFile))
	standardizeColumns(cells.Dense)
	ours := zheng
	ours.name = fmt.Sprintf("%s, %d cells (%d)", zheng.name, len(cells.Labels), zhengCells)
	realDataRows(cells.Dense, cells.Labels, ours)
}

func realDataRows(y mat.Matrix, truth []string, published dataSet) {
	ari := func(labels []int) float64 { return must(metrics.Compare(truth, labels)).ARI }
	_, columns := y.Dims()
	k := distinct(truth)
	plain := kMeans(y, k, rand.New(rand.NewPCG(1, 1)))
	sparse := sparseKMeans(y, plain)

	for _, tau := range taus {
		opts := paper(k)
		opts.Tau = tau
		result := must(scfs.Cluster(ctx, y, opts))
		markdown.Row(
			published.name,
			fmt.Sprint(tau),
			fmt.Sprintf("%d (%d)", columns, published.columns),
			fmt.Sprint(len(result.Selected)),
			beside(ari(result.SCFS1), published.scfs1),
			beside(ari(result.Labels), published.scfs2),
			beside(ari(result.Spectral), published.spectral),
			beside(ari(sparse), published.sparse),
			beside(ari(plain), published.kMeans),
		)
	}
}

func distinct(labels []string) int {
	sorted := slices.Sorted(slices.Values(labels))
	return len(slices.Compact(sorted))
}

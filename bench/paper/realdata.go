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
	"github.com/doccluster/doccluster/bench/internal/labelled"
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

const (
	// looseTau is the threshold at which the paper's figures for text reproduce.
	looseTau = 0.999
	// recommendedTau is the one that the paper advises.
	recommendedTau = 0.9
)

func realDataTable() {
	markdown.Table("ARI on real data",
		"Data", "Columns", "k-means", "sparse k-means", "spectral", "τ", "Kept", "SC-FS1", "SC-FS2")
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

// realDataRows prints a row for each threshold. What does not depend on it is in the first alone.
func realDataRows(y mat.Matrix, truth []string, published dataSet) {
	ari := func(labels []int) float64 { return must(metrics.Compare(truth, labels)).ARI }
	selectionCells := func(tau string, fit *scfs.Result) []string {
		return []string{tau, fmt.Sprint(len(fit.Selected)), figure(ari(fit.SCFS1)), figure(ari(fit.Labels))}
	}
	_, columns := y.Dims()
	k := labelled.Distinct(truth)
	plain := kMeans(y, k, rand.New(rand.NewPCG(1, 1)))
	sparse := sparseKMeans(y, plain)

	opts := paper(k)
	opts.Tau = looseTau
	loose := must(scfs.Cluster(ctx, y, opts))
	opts.Tau = recommendedTau
	recommended := must(scfs.Cluster(ctx, y, opts))
	autoTau := screenedFrom(y, loose.Spectral)
	twoRounds := screenedFrom(y, autoTau.Labels)

	shared := []string{
		published.name,
		fmt.Sprintf("%d (%d)", columns, published.columns),
		beside(ari(plain), published.kMeans),
		beside(ari(sparse), published.sparse),
		beside(ari(loose.Spectral), published.spectral),
	}
	blank := make([]string, len(shared))
	asPublished := []string{"published", "", quoted(published.scfs1), quoted(published.scfs2)}

	markdown.Row(slices.Concat(shared, asPublished)...)
	markdown.Row(slices.Concat(blank, selectionCells(fmt.Sprint(looseTau), loose))...)
	markdown.Row(slices.Concat(blank, selectionCells(fmt.Sprint(recommendedTau), recommended))...)
	markdown.Row(slices.Concat(blank, selectionCells("auto", autoTau))...)
	markdown.Row(slices.Concat(blank, selectionCells("auto, twice", twoRounds))...)
}

package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/scfs"
)

// The paper's setting for the comparison of methods.
const (
	comparisonFeatures    = 8000
	comparisonInformative = 500
	comparisonSignal      = 6
)

// publishedErrors are one row of the paper's tables.
type publishedErrors struct {
	ratio float64 // n / ln p

	specLloyd, mclust, sparse, scfs1, scfs2 float64
}

var gaussianErrors = []publishedErrors{
	{ratio: 15, specLloyd: 0.541, mclust: 0.606, sparse: 0.612, scfs1: 0.539, scfs2: 0.524},
	{ratio: 20, specLloyd: 0.406, mclust: 0.626, sparse: 0.463, scfs1: 0.392, scfs2: 0.391},
	{ratio: 25, specLloyd: 0.277, mclust: 0.561, sparse: 0.302, scfs1: 0.208, scfs2: 0.202},
	{ratio: 30, specLloyd: 0.196, mclust: 0.601, sparse: 0.081, scfs1: 0.054, scfs2: 0.053},
}

var studentErrors = []publishedErrors{
	{ratio: 15, specLloyd: 0.478, mclust: 0.612, sparse: 0.673, scfs1: 0.516, scfs2: 0.468},
	{ratio: 20, specLloyd: 0.367, mclust: 0.543, sparse: 0.682, scfs1: 0.335, scfs2: 0.298},
	{ratio: 25, specLloyd: 0.256, mclust: 0.461, sparse: 0.705, scfs1: 0.189, scfs2: 0.175},
	{ratio: 30, specLloyd: 0.199, mclust: 0.372, sparse: 0.712, scfs1: 0.119, scfs2: 0.102},
}

// A method is one way to cluster a draw.
type method int

const (
	byKMeans method = iota
	bySpectral
	bySpecLloyd
	bySparseKMeans
	bySCFS1
	bySCFS2
	byAutoTau
	byTwoRounds
)

// errorRates are those of one draw.
type errorRates map[method]float64

func errorTables() {
	peer := findMclust()
	errorTable("Gaussian noise", gaussian, gaussianErrors, peer)
	errorTable("t₂ noise", studentT2, studentErrors, peer)
	fmt.Printf("\n%s\n", peer.note())
}

func errorTable(title string, noise distribution, rows []publishedErrors, peer mclust) {
	markdown.Table("Error rate, "+title,
		"n / ln p", "k-means", "spectral", "specLloyd", "mclust", "sparse k-means",
		"SC-FS1, τ 0.9", "SC-FS2, τ 0.9", "SC-FS2, τ auto", "τ auto, twice")
	for _, published := range rows {
		m := mixture{
			n:      samples(published.ratio, comparisonFeatures),
			p:      comparisonFeatures,
			s:      comparisonInformative,
			signal: comparisonSignal,
			noise:  noise,
		}
		outcomes := repeat(m.compareMethods)
		mean := func(by method) float64 {
			return meanOf(outcomes, func(rates errorRates) float64 { return rates[by] })
		}
		markdown.Row(
			fmt.Sprint(published.ratio),
			figure(mean(byKMeans)),
			figure(mean(bySpectral)),
			beside(mean(bySpecLloyd), published.specLloyd),
			peer.cell(m, published.mclust),
			beside(mean(bySparseKMeans), published.sparse),
			beside(mean(bySCFS1), published.scfs1),
			beside(mean(bySCFS2), published.scfs2),
			figure(mean(byAutoTau)),
			figure(mean(byTwoRounds)),
		)
	}
}

func (m mixture) compareMethods(rng *rand.Rand) errorRates {
	y, truth := m.draw(rng)
	plain := kMeans(y, clusters, rng)
	sparse := sparseKMeans(y, plain)
	fixedTau := must(scfs.Cluster(ctx, y, paper(clusters)))
	specLloyd := must(scfs.Lloyd(ctx, y, fixedTau.Spectral, paper(kOfLabels)))
	autoTau := screenedFrom(y, fixedTau.Spectral)
	twoRounds := screenedFrom(y, autoTau.Labels)

	return errorRates{
		byKMeans:       errorRate(truth, plain),
		bySpectral:     errorRate(truth, fixedTau.Spectral),
		bySpecLloyd:    errorRate(truth, specLloyd),
		bySparseKMeans: errorRate(truth, sparse),
		bySCFS1:        errorRate(truth, fixedTau.SCFS1),
		bySCFS2:        errorRate(truth, fixedTau.Labels),
		byAutoTau:      errorRate(truth, autoTau.Labels),
		byTwoRounds:    errorRate(truth, twoRounds.Labels),
	}
}

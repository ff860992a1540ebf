// Command paper reruns the experiments of the SC-FS paper from fixed seeds. It
// prints Markdown tables with the published figures in brackets, and draws the
// paper's first figure. Run it with "make paper".
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/scfs"
)

var (
	folder = flag.String("corpora", "", "folder with bbc-train.csv and agnews/test.csv")
	plots  = flag.String("plots", "docs/images", "folder for the plots")
	runs   = flag.Int("runs", 50, "simulations behind each figure")
	ctx    = context.Background()
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	realData()
	selectionTable()
	convergencePlots()
	errorTable("Gaussian noise", (*rand.Rand).NormFloat64, [4][5]float64{
		{0.541, 0.606, 0.612, 0.539, 0.524}, {0.406, 0.626, 0.463, 0.392, 0.391},
		{0.277, 0.561, 0.302, 0.208, 0.202}, {0.196, 0.601, 0.081, 0.054, 0.053},
	})
	errorTable("t₂ noise", func(rng *rand.Rand) float64 { return rng.NormFloat64() / math.Sqrt(rng.ExpFloat64()) }, [4][5]float64{
		{0.478, 0.612, 0.673, 0.516, 0.468}, {0.367, 0.543, 0.682, 0.335, 0.298},
		{0.256, 0.461, 0.705, 0.189, 0.175}, {0.199, 0.372, 0.712, 0.119, 0.102},
	})
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func heading(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat(" --- |", len(columns)))
}

// average returns the means of what the simulation returns, over seeded runs.
func average(simulate func(rng *rand.Rand) []float64) []float64 {
	results := make([][]float64, *runs)
	parallel.Background().Each(*runs, func(run int) { results[run] = simulate(rand.New(rand.NewPCG(uint64(run), 1))) })
	means, column := make([]float64, len(results[0])), make([]float64, *runs)
	for at := range means {
		for run, result := range results {
			column[run] = result[at]
		}
		means[at] = stat.Mean(column, nil)
	}
	return means
}

func errorRate(truth, labels []int) float64 { return 1 - must(metrics.Compare(truth, labels)).Accuracy }

func selectionTable() {
	published := [6][5]float64{
		{0.620, 0.604, 0.578, 0.540, 0.456}, {0.744, 0.698, 0.626, 0.548, 0.311}, {0.742, 0.671, 0.593, 0.507, 0.256},
		{0.736, 0.731, 0.720, 0.701, 0.664}, {0.958, 0.949, 0.935, 0.909, 0.821}, {0.956, 0.948, 0.932, 0.908, 0.816},
	}
	heading("F1 of the selection, by the error of the first guess", "σ", "n / ln p", "0.05", "0.1", "0.15", "0.2", "0.3")
	for line, theirs := range published {
		ratio := []float64{10, 50, 100}[line%3]
		m := mixture{n: samples(ratio, 500), p: 500, s: 100, signal: []float64{5, 10}[line/3], noise: (*rand.Rand).NormFloat64}
		ours := average(func(rng *rand.Rand) (f1 []float64) {
			y, truth := m.draw(rng)
			for _, rate := range []float64{0.05, 0.1, 0.15, 0.2, 0.3} {
				guess := slices.Clone(truth)
				for i := range guess {
					if rng.Float64() < rate {
						guess[i] = (guess[i] + 1 + rng.IntN(clusters-1)) % clusters
					}
				}
				selected := must(scfs.Select(ctx, y, guess, paper(0))).Selected
				hits, _ := slices.BinarySearch(selected, m.s)
				f1 = append(f1, 2*float64(hits)/float64(len(selected)+m.s))
			}
			return f1
		})
		fmt.Printf("| %v | %v |", m.signal, ratio)
		for at := range ours {
			fmt.Printf(" %.3f (%.3f) |", ours[at], theirs[at])
		}
		fmt.Println()
	}
}

// errorTable takes the published errors of specLloyd, mclust, sparse k-means,
// SC-FS1 and SC-FS2.
func errorTable(title string, noise func(*rand.Rand) float64, published [4][5]float64) {
	heading("Error rate, "+title, "n / ln p", "k-means", "spectral", "specLloyd", "mclust, quoted", "sparse k-means", "SC-FS1, τ 0.9", "SC-FS2, τ 0.9", "SC-FS2, τ auto")
	for line, theirs := range published {
		ratio := float64(15 + 5*line)
		m := mixture{n: samples(ratio, 8000), p: 8000, s: 500, signal: 6, noise: noise}
		ours := average(func(rng *rand.Rand) (rates []float64) {
			y, truth := m.draw(rng)
			fixed := must(scfs.Cluster(ctx, y, paper(clusters)))
			auto := paper(clusters)
			auto.Tau, auto.Initial = scfs.AutoTau, fixed.Spectral
			plain := kMeans(y, clusters, rng)
			for _, labels := range [][]int{
				plain, fixed.Spectral, lloyd(y, fixed.Spectral), sparseKMeans(y, plain), fixed.SCFS1, fixed.Labels, must(scfs.Cluster(ctx, y, auto)).Labels,
			} {
				rates = append(rates, errorRate(truth, labels))
			}
			return rates
		})
		fmt.Printf("| %v | %.3f | %.3f | %.3f (%.3f) | (%.3f) | %.3f (%.3f) | %.3f (%.3f) | %.3f (%.3f) | %.3f |\n",
			ratio, ours[0], ours[1], ours[2], theirs[0], theirs[1], ours[3], theirs[2], ours[4], theirs[3], ours[5], theirs[4], ours[6])
	}
}

func realData() {
	heading("ARI on BBC and AG News", "Data", "τ", "Terms", "Kept", "SC-FS1", "SC-FS2", "spectral", "sparse k-means", "k-means")
	for _, data := range []struct {
		path      string
		k, terms  int
		published [5]float64
	}{
		{"bbc-train.csv", 5, 24746, [5]float64{0.647, 0.658, 0.647, 0.044, 0.573}},
		{"agnews/test.csv", 4, 21853, [5]float64{0.192, 0.205, 0.201, 0.015, 0.180}},
	} {
		path := filepath.Join(*folder, data.path)
		if _, err := os.Stat(path); err != nil {
			log.Printf("%s was not run: name its folder with CORPORA=", data.path)
			continue
		}
		c := must(doccluster.Vectorize(ctx, must(corpora.NewReader([]string{path}, corpora.Options{})).Documents(), doccluster.Options{Method: scfs.Paper}))
		plain := kMeans(c.Matrix, data.k, rand.New(rand.NewPCG(1, 1)))
		sparse := sparseKMeans(c.Matrix, plain)
		for _, tau := range []float64{0.999, 0.9} {
			opts := paper(data.k)
			opts.Tau = tau
			r := must(scfs.Cluster(ctx, c.Matrix, opts))
			fmt.Printf("| %s | %v | %d (%d) | %d |", data.path, tau, len(c.Terms), data.terms, len(r.Selected))
			for at, labels := range [][]int{r.SCFS1, r.Labels, r.Spectral, sparse, plain} {
				fmt.Printf(" %.3f (%.3f) |", must(metrics.Compare(c.Labels, labels)).ARI, data.published[at])
			}
			fmt.Println()
		}
	}
}

func paper(k int) scfs.Options { return scfs.Options{K: k, Method: scfs.Paper, Seed: 1, Threads: 1} }

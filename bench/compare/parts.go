//go:build unix

package main

import (
	"io"
	"os"
	"time"

	"github.com/james-bowman/nlp"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/sparsealg"
	"github.com/doccluster/doccluster/tfidf"
)

// parts times the pieces of the library one by one.
func parts(all []*corpus) {
	vectorizing(all)
	svd(all)
	stages(all)
}

func vectorizing(all []*corpus) {
	markdown.Table("Text to matrix, and assign",
		"Corpus", "Seconds", "Against TfidfVectorizer", "Against james-bowman/nlp",
		"assign over reading and vectorising")
	for _, c := range all {
		modelPath := saveModel(c)
		reader := c.reader()

		own := timed(func() { weigh(c) })
		sklearn := newTrial(func(int) outcome { return peer("vectorize", c.file) })
		bowman := timed(func() {
			pipeline := nlp.NewPipeline(nlp.NewCountVectoriser(), nlp.NewTfidfTransformer())
			must(pipeline.FitTransform(c.texts...))
		})
		reading := timed(func() { must(doccluster.Vectorize(ctx, reader.Documents(), doccluster.Options{})) })
		assigning := timed(func() { assignAll(modelPath, reader) })
		race(fewRounds, own, sklearn, bowman, reading, assigning)

		markdown.Row(
			c.name,
			fixed(own.median().Seconds, 3),
			timesAsLong(sklearn.median(), own.median(), 1),
			timesAsLong(bowman.median(), own.median(), 1),
			timesAsLong(assigning.median(), reading.median(), 2),
		)
	}
}

func weigh(c *corpus) *tfidf.Matrix {
	_, weights, err := tfidf.Fit(ctx, c.texts, tfidf.Options{})
	check(err)
	return weights
}

// saveModel returns the path of a model of the corpus.
func saveModel(c *corpus) string {
	result := must(doccluster.Cluster(ctx, c.texts, doccluster.Options{K: c.k}))
	return writeScratch("model", func(w io.Writer) error {
		_, err := result.Model.WriteTo(w)
		return err
	})
}

// assignAll opens the model afresh, so that it remembers no words.
func assignAll(modelPath string, reader *corpora.Reader) {
	file := must(os.Open(modelPath))
	defer file.Close()
	model := must(doccluster.ReadModel(file))
	for _, err := range model.AssignStream(ctx, reader.Documents()) {
		check(err)
	}
}

const (
	// svdTolerance is the relative residual that both sides are asked for.
	svdTolerance = 1e-3
	// maxRank keeps a corpus of many labels from taking most of the run.
	maxRank = 64
)

func svd(all []*corpus) {
	markdown.Table("Truncated SVD", "Corpus", "Rank", "Seconds", "Residual", "svds, s", "Residual", "Speed-up")
	for _, c := range all {
		a := weigh(c).ToCSR()
		rank := min(2*c.k, maxRank)
		path := writeScratch("matrix.mtx", func(w io.Writer) error { return sparsealg.WriteMatrixMarket(w, a) })

		var factors *sparsealg.SVD
		own := timed(func() {
			factors = must(sparsealg.TruncatedSVD(ctx, a, rank, sparsealg.SVDOptions{Tolerance: svdTolerance}))
		})
		race(*runs, own)
		theirs := peer("svd", path, rank, svdTolerance)

		markdown.Row(
			c.name, whole(rank),
			fixed(own.median().Seconds, 3), magnitude(worstResidual(a, factors)),
			fixed(theirs.Seconds, 3), magnitude(theirs.Residual),
			timesAsLong(theirs, own.median(), 1),
		)
	}
}

// worstResidual returns the largest ‖Av − σu‖ / σ among the factors.
func worstResidual(a mat.Matrix, factors *sparsealg.SVD) float64 {
	operator := must(sparsealg.NewOperator(a, sparsealg.OperatorOptions{}))
	av := must(operator.Mul(factors.V))
	worst := 0.0
	for j, value := range factors.Values {
		var residual mat.VecDense
		residual.AddScaledVec(av.ColView(j), -value, factors.U.ColView(j))
		worst = max(worst, residual.Norm(2)/value)
	}
	return worst
}

// stageNames are what the library tells Options.Progress, in the order of the table.
var stageNames = []string{
	"reading",
	"spectral clustering",
	"selecting columns",
	"clustering on the selected columns",
	"describing the clusters",
}

func stages(all []*corpus) {
	markdown.Table("Share of each stage", "Corpus", "Read and vectorise", "Stage 1", "Stage 2", "Stage 3", "Describe")
	for _, c := range all {
		spent := secondsByStage(c)
		total := 0.0
		for _, name := range stageNames {
			total += spent[name]
		}
		cells := []string{c.name}
		for _, name := range stageNames {
			cells = append(cells, percent(spent[name]/total))
		}
		markdown.Row(cells...)
	}
}

// secondsByStage sums over several fits.
func secondsByStage(c *corpus) map[string]float64 {
	const idle = ""
	spent := map[string]float64{}
	stage := idle
	since := time.Now()
	enter := func(next string, _ int) {
		spent[stage] += time.Since(since).Seconds()
		stage = next
		since = time.Now()
	}
	for range *runs {
		must(doccluster.ClusterStream(ctx, c.reader().Documents(), doccluster.Options{K: c.k, Progress: enter}))
		enter(idle, 0)
	}
	return spent
}

//go:build unix

package main

import (
	"os"
	"path/filepath"
	"time"

	"github.com/james-bowman/nlp"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/sparsealg"
	"github.com/doccluster/doccluster/tfidf"
)

func speed(all []*corpus) {
	heading("Speed", "Corpus", "Seconds", "MiB", "scikit-learn, s", "MiB", "Speed-up", "Two threads over one")
	for _, c := range all {
		with := func(threads int) func(int) outcome {
			return func(seed int) outcome {
				return ours("cluster", c.path, "-k", c.k, "--seed", seed, "--threads", threads)
			}
		}
		t := race(*runs, with(0), with(1), with(2), func(seed int) outcome { return peer("cluster", c.file, c.k, seed) })
		row("%s | %.3f | %.0f | %.2f | %.0f | %.1f× | %.2f×", c.name, t[0].Seconds, t[0].MiB, t[3].Seconds, t[3].MiB, t[3].Seconds/t[0].Seconds, t[1].Seconds/t[2].Seconds)
	}
}

func parts(all []*corpus) {
	heading("Text to matrix, and assign", "Corpus", "Seconds", "Against TfidfVectorizer", "Against james-bowman/nlp", "assign over reading and vectorising")
	for _, c := range all {
		model := must(doccluster.Cluster(ctx, c.texts, doccluster.Options{K: c.k})).Model
		reader := must(corpora.NewReader([]string{c.path}, corpora.Options{}))
		t := race(3,
			timed(func() { _, m, err := tfidf.Fit(ctx, c.texts, tfidf.Options{}); must(m, err) }),
			func(int) outcome { return peer("vectorize", c.file) },
			timed(func() {
				must(nlp.NewPipeline(nlp.NewCountVectoriser(), nlp.NewTfidfTransformer()).FitTransform(c.texts...))
			}),
			timed(func() { must(doccluster.Vectorize(ctx, reader.Documents(), doccluster.Options{})) }),
			assigning(model, reader))
		row("%s | %.3f | %.1f× | %.1f× | %.2f×", c.name, t[0].Seconds, t[1].Seconds/t[0].Seconds, t[2].Seconds/t[0].Seconds, t[4].Seconds/t[3].Seconds)
	}
	svd(all)
	stages(all)
}

// assigning opens the model afresh each time, so that it remembers no words.
func assigning(model *doccluster.Model, reader *corpora.Reader) func(int) outcome {
	path := filepath.Join(scratch, "model")
	f := must(os.Create(path))
	must(model.WriteTo(f))
	must(0, f.Close())
	return timed(func() {
		f := must(os.Open(path))
		defer f.Close()
		for a, err := range must(doccluster.ReadModel(f)).AssignStream(ctx, reader.Documents()) {
			must(a, err)
		}
	})
}

func svd(all []*corpus) {
	const tolerance = 1e-3
	heading("Truncated SVD", "Corpus", "Rank", "Seconds", "Residual", "svds, s", "Residual", "Speed-up")
	for _, c := range all {
		_, m, err := tfidf.Fit(ctx, c.texts, tfidf.Options{})
		a, rank, path := must(m, err).ToCSR(), min(2*c.k, 64), filepath.Join(scratch, "matrix.mtx")
		f := must(os.Create(path))
		must(0, sparsealg.WriteMatrixMarket(f, a))
		must(0, f.Close())
		var s *sparsealg.SVD
		t := race(*runs, timed(func() { s = must(sparsealg.TruncatedSVD(ctx, a, rank, sparsealg.SVDOptions{Tolerance: tolerance})) }))[0]
		theirs := peer("svd", path, rank, tolerance)
		av, worst := must(must(sparsealg.NewOperator(a, sparsealg.OperatorOptions{})).Mul(s.V)), 0.0
		for j, value := range s.Values {
			var residual mat.VecDense
			residual.AddScaledVec(av.ColView(j), -value, s.U.ColView(j))
			worst = max(worst, residual.Norm(2)/value)
		}
		row("%s | %d | %.3f | %.0e | %.3f | %.0e | %.1f×", c.name, rank, t.Seconds, worst, theirs.Seconds, theirs.Residual, theirs.Seconds/t.Seconds)
	}
}

func stages(all []*corpus) {
	names := []string{"reading", "spectral clustering", "selecting columns", "clustering on the selected columns", "describing the clusters"}
	heading("Share of each stage", "Corpus", "Read and vectorise", "Stage 1", "Stage 2", "Stage 3", "Describe")
	for _, c := range all {
		spent, stage, since := map[string]float64{}, "", time.Now()
		enter := func(next string, _ int) {
			spent[stage] += time.Since(since).Seconds()
			stage, since = next, time.Now()
		}
		for range *runs {
			reader := must(corpora.NewReader([]string{c.path}, corpora.Options{}))
			must(doccluster.ClusterStream(ctx, reader.Documents(), doccluster.Options{K: c.k, Progress: enter}))
			enter("", 0)
		}
		cells, total := []any{c.name}, 0.0
		for _, name := range names {
			total += spent[name]
		}
		for _, name := range names {
			cells = append(cells, 100*spent[name]/total)
		}
		row("%s | %.0f%% | %.0f%% | %.0f%% | %.0f%% | %.0f%%", cells...)
	}
}

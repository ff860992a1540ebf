package doccluster

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
)

// precision rounds a result's fractions to six places.
const precision = 1e6

// describe turns a fit into a result. If names is not nil, the fit's groups were
// given and these are their names.
func (c *Corpus) describe(ctx context.Context, fit *scfs.Result, names []string, opts Options) (*Result, error) {
	opts.report("describing the clusters", 0)
	team := parallel.NewTeam(ctx, opts.Threads)
	r := c.newResult(fit, opts)

	clusters := make([]int, len(r.Assignments))
	counts := newTally(fit.K)
	scored := c.Labels != nil && names == nil
	for i, doc := range r.Assignments {
		clusters[i] = doc.Cluster
		label := ""
		if scored {
			label = c.Labels[i]
		}
		counts.add(doc.Cluster, label)
	}
	groups, err := c.analyze(team, clusters, fit.K)
	if err != nil {
		return nil, err
	}

	ranker := newTermRanker(c, groups, fit)
	r.Vocabulary = ranker.vocabulary()
	members := membersOf(clusters, fit.K)
	team.Each(fit.K, func(a int) {
		r.Clusters[a] = ranker.summary(a, members[a], cmp.Or(opts.Top, defaultTop))
		r.findExamples(&r.Clusters[a], members[a])
	})
	for a, name := range names {
		r.Clusters[a].Name = name
	}
	r.count(counts)
	return r, team.Err()
}

// newResult returns what the fit says by itself, with the clusters still blank.
func (c *Corpus) newResult(fit *scfs.Result, opts Options) *Result {
	r := &Result{
		Terms:       len(fit.R2),
		Selected:    len(fit.Selected),
		K:           fit.K,
		Method:      fit.Method,
		Clusters:    make([]ClusterSummary, fit.K),
		Choice:      fit.Choice,
		Stages:      c.stages(fit),
		Warnings:    []string{},
		Assignments: make([]Assignment, len(fit.Labels)),
		R2:          fit.R2,
		Corpus:      c,
		classifier:  fit.Classifier,
		numbers:     upTo(fit.K),
	}
	for _, doubt := range fit.Doubts {
		r.warn(c.inOwnTerms(doubt))
	}
	for i, cluster := range fit.Labels {
		score := round(fit.Scores[i])
		r.Assignments[i] = Assignment{
			ID:      nameOr(c.IDs, i),
			Cluster: admit(cluster, score, opts.MinScore),
			Score:   score,
		}
	}
	if c.Vectorizer != nil {
		r.Language = c.Vectorizer.Options().Tokenize.Language
		found := c.Vectorizer.Findings()
		r.Boilerplate = found.Boilerplate
		r.NonAnswers = found.NonAnswers
		if opts.vectorizing().Tokenize.Language == "" {
			r.Languages = found.Languages
		}
		r.Model = &Model{
			MinScore:   opts.MinScore,
			Threads:    opts.Threads,
			method:     fit.Method,
			vectorizer: c.Vectorizer,
			classifier: fit.Classifier,
		}
	}
	return r
}

func (r *Result) warn(doubt error) {
	r.Doubts = append(r.Doubts, doubt)
	r.Warnings = append(r.Warnings, doubt.Error())
}

func round(x float64) float64 { return math.Round(x*precision) / precision }

// admit returns the cluster, or -1 if the score is too low.
func admit(cluster int, score, minScore float64) int {
	if minScore != 0 && score < minScore {
		return -1
	}
	return cluster
}

func (c *Corpus) analyze(team *parallel.Team, clusters []int, k int) (*matrix.Groups, error) {
	if compact := matrix.Behind(c.Matrix); compact != nil {
		return matrix.Analyze(team, compact, clusters, k), nil
	}
	table, err := matrix.From(team, c.Matrix)
	if err != nil {
		return nil, err
	}
	return matrix.Analyze(team, table, clusters, k), nil
}

// membersOf lists the rows of each cluster.
func membersOf(clusters []int, k int) [][]int {
	members := make([][]int, k)
	for row, a := range clusters {
		if a >= 0 {
			members[a] = append(members[a], row)
		}
	}
	return members
}

// stages returns nil for any method but the paper's.
func (c *Corpus) stages(fit *scfs.Result) []Stage {
	if fit.SCFS1 == nil {
		return nil
	}
	return []Stage{
		c.stage("spectral", fit.Spectral, fit.K),
		c.stage("SC-FS1", fit.SCFS1, fit.K),
		c.stage("SC-FS2", fit.Labels, fit.K),
	}
}

func (c *Corpus) stage(name string, clusters []int, k int) Stage {
	counts := newTally(max(k, slices.Max(clusters)+1))
	for i, label := range c.Labels {
		counts.add(clusters[i], label)
	}
	s := Stage{Name: name, Clusters: clusters}
	if e := counts.evaluate(); e != nil {
		s.Evaluation = &e.Scores
	}
	return s
}

// firstOf returns the first n items, or all if there are fewer.
func firstOf[T any](items []T, n int) []T { return items[:min(n, len(items))] }

package doccluster

import (
	"context"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/scfs"
)

// A describer fills in the clusters of one result.
type describer struct {
	team    *parallel.Team
	result  *Result
	weights weights
	members [][]int // the rows of each cluster
	ranker  termRanker
	speller *speller
	top     int
}

// given is what the user has said of a fit's clusters.
type given struct {
	names  []string // by cluster; empty for one that has none
	groups bool     // the clusters are the user's own labels
}

// describe turns a fit into a result.
func (c *Corpus) describe(ctx context.Context, fit *scfs.Result, user given, opts Options) (*Result, error) {
	opts.report("describing the clusters", 0)
	_, terms := c.Matrix.Dims()
	fit = ofTerms(fit, terms)
	r := c.newResult(fit, opts)
	d, err := newDescriber(parallel.NewTeam(ctx, opts.Threads), r, fit)
	if err != nil {
		return nil, err
	}
	d.top = opts.top()
	nameClusters := func() {
		d.describeClusters(user.names)
		if !user.groups && opts.wantsSubtopics() && fit.Method == scfs.Text {
			d.describeSubtopics(fit.Parents)
		}
	}
	d.team.Do(
		func() { r.Vocabulary = d.ranker.vocabulary() },
		func() { d.keepSums(len(fit.Parents)) },
		nameClusters,
	)

	counts := newTally(fit.K, len(fit.Parents))
	counts.plan = &c.plan
	for i, doc := range r.Assignments {
		label := ""
		if c.Labels != nil && !user.groups {
			label = c.Labels[i]
		}
		counts.add(doc, label, c.facetsOf(i))
	}
	r.givenNames = user.names
	r.held = slices.DeleteFunc(slices.Clone(fit.Topics), func(cluster int) bool { return cluster < 0 })
	if err := r.count(counts, opts); err != nil {
		return nil, err
	}
	return r, d.team.Err()
}

func newDescriber(team *parallel.Team, r *Result, fit *scfs.Result) (*describer, error) {
	w, err := r.Corpus.weights(team)
	if err != nil {
		return nil, err
	}
	clusters := make([]int, len(r.Assignments))
	for i, doc := range r.Assignments {
		clusters[i] = doc.Cluster
	}
	d := &describer{team: team, result: r, weights: w, members: membersOf(clusters, r.K)}
	team.Do(
		func() { d.ranker = newTermRanker(r.Corpus, w.analyze(team, clusters, r.K), fit.R2, fit.Selected) },
		func() { d.speller = newSpeller(r.Corpus) },
	)
	return d, nil
}

// keepSums gives the model, if there is one, the sums of its subtopics.
func (d *describer) keepSums(subtopics int) {
	r := d.result
	joined := matrix.Behind(r.Corpus.clustered())
	if r.Model == nil || joined == nil {
		return
	}
	rows := make([]int, len(r.Assignments))
	for i, doc := range r.Assignments {
		rows[i] = doc.Subtopic
	}
	r.Model.sums = sums.Of(d.team, joined, rows, subtopics)
}

func (d *describer) describeClusters(given []string) {
	r := d.result
	nameParts := make([][]string, r.K)
	names := make([]*string, r.K)
	d.team.Each(r.K, func(a int) {
		c := &r.Clusters[a]
		c.Terms, nameParts[a] = d.ranker.describe(a, d.speller.forRows(d.members[a], topicSpellingBytes), d.top)
		d.findExamples(c, d.members[a], func(row int) float64 { return r.Assignments[row].Score })
		names[a] = &c.Name
	})
	for a, name := range names {
		*name = given[a]
		if *name == "" && r.Method == scfs.Paper {
			*name = joinName(firstOf(nameParts[a], namingParts))
		}
	}
	nameAll(names, nameParts)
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
		numbering:   numbering{clusters: upTo(fit.K), subtopics: upTo(len(fit.Parents))},
	}
	for _, doubt := range slices.Concat(c.doubts(), fit.Doubts) {
		r.warn(c.inOwnTerms(doubt))
	}
	for i, cluster := range fit.Labels {
		r.Assignments[i] = newAssignment(nameOr(c.IDs, i), cluster, fit.Subtopics[i], fit.Scores[i], opts.MinScore)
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
			tau:        opts.Tau,
		}
		if c.embedded != nil {
			r.Model.blend = c.embedded.blend
		}
	}
	return r
}

func (r *Result) warn(doubt error) {
	r.Doubts = append(r.Doubts, doubt)
	r.Warnings = append(r.Warnings, doubt.Error())
}

// newAssignment rounds the score, and sends a document whose score is too low to -1.
func newAssignment(id string, cluster, subtopic int, exact, minScore float64) Assignment {
	a := Assignment{ID: id, Cluster: cluster, Subtopic: subtopic, Score: score.Round(exact)}
	if score.IsTooLow(exact, minScore) {
		a.Cluster = -1
		a.Subtopic = -1
	}
	return a
}

// membersOf lists the rows of each cluster.
func membersOf(clusters []int, k int) [][]int { return matrix.Members[int](clusters, k) }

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
	counts := newTally(max(k, slices.Max(clusters)+1), 0)
	for i, label := range c.Labels {
		counts.add(Assignment{Cluster: clusters[i], Subtopic: -1}, label, facets{})
	}
	s := Stage{Name: name, Clusters: clusters}
	if e := counts.evaluate(); e != nil {
		s.Evaluation = &e.Scores
	}
	return s
}

// firstOf returns the first n items, or all if there are fewer.
func firstOf[T any](items []T, n int) []T { return items[:min(n, len(items))] }

package doccluster

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// describe turns a fit into a result. If names is not nil, the fit's groups were
// given and these are their names.
func (c *Corpus) describe(ctx context.Context, fit *scfs.Result, names []string, opts Options) (*Result, error) {
	opts.report("describing the clusters", 0)
	team := parallel.NewTeam(ctx, opts.Threads)
	r := &Result{
		Terms: len(fit.R2), Selected: len(fit.Selected), K: fit.K, Method: fit.Method, Choice: fit.Choice,
		Warnings: []string{}, R2: fit.R2, Corpus: c, classifier: fit.Classifier,
		Clusters: make([]ClusterSummary, fit.K), Assignments: make([]Assignment, len(fit.Labels)), numbers: make([]int, fit.K),
	}
	for _, w := range fit.Warnings {
		r.Warnings = append(r.Warnings, c.reword(w))
	}
	clusters, counts := make([]int, len(fit.Labels)), newTally(fit.K)
	for i, a := range fit.Labels {
		score := round(fit.Scores[i])
		clusters[i] = admit(a, score, opts.MinScore)
		r.Assignments[i] = Assignment{ID: nameOr(c.IDs, i), Cluster: clusters[i], Score: score}
		if c.Labels != nil && names == nil {
			counts.add(clusters[i], c.Labels[i])
		} else {
			counts.add(clusters[i], "")
		}
	}
	groups, err := c.analyze(team, clusters, fit.K)
	if err != nil {
		return nil, err
	}
	d := describer{Corpus: c, groups: groups, r2: fit.R2, selected: fit.Selected}
	if c.Vectorizer != nil && c.Vectorizer.Options().NGrams > 1 {
		d.stems = c.Vectorizer.Terms()
	}
	r.Vocabulary = d.vocabulary()
	team.Each(fit.K, func(a int) {
		top := cmp.Or(opts.Top, 10)
		terms := d.topTerms(a, max(top, namingTerms))
		r.Clusters[a], r.numbers[a] = ClusterSummary{Name: nameOf(terms), Terms: terms[:min(top, len(terms))], Examples: []string{}}, a
		if names != nil {
			r.Clusters[a].Name = names[a]
		}
	})
	r.findExamples()
	if fit.SCFS1 != nil {
		r.Stages = []Stage{c.stage("spectral", fit.Spectral, fit.K), c.stage("SC-FS1", fit.SCFS1, fit.K), c.stage("SC-FS2", fit.Labels, fit.K)}
	}
	if c.Vectorizer != nil {
		r.Language = c.Vectorizer.Options().Tokenize.Language
		r.Model = &Model{MinScore: opts.MinScore, Threads: opts.Threads, method: fit.Method, vectorizer: c.Vectorizer, classifier: fit.Classifier}
	}
	r.count(counts)
	return r, team.Err()
}

func round(x float64) float64 { return math.Round(x*1e6) / 1e6 }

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
	t, err := matrix.From(team, c.Matrix)
	if err != nil {
		return nil, err
	}
	return matrix.Analyze(team, t, clusters, k), nil
}

func (c *Corpus) stage(name string, clusters []int, k int) Stage {
	s, counts := Stage{Name: name, Clusters: clusters}, newTally(max(k, slices.Max(clusters)+1))
	for i, label := range c.Labels {
		counts.add(clusters[i], label)
	}
	if e := counts.evaluate(); e != nil {
		s.Evaluation = &e.Scores
	}
	return s
}

// findExamples gives each cluster its highest-scoring documents. An equal score
// is taken for a copy, and passed over.
func (r *Result) findExamples() {
	const examples = 3
	for i, doc := range r.Assignments {
		if doc.Cluster < 0 {
			continue
		}
		rows := &r.Clusters[doc.Cluster].ExampleRows
		at, tied := slices.BinarySearchFunc(*rows, doc.Score, func(row int, score float64) int { return cmp.Compare(score, r.Assignments[row].Score) })
		if !tied && at < examples {
			*rows = slices.Insert(*rows, at, i)[:min(len(*rows)+1, examples)]
		}
	}
	for a := range r.Clusters {
		for _, row := range r.Clusters[a].ExampleRows {
			r.Clusters[a].Examples = append(r.Clusters[a].Examples, r.Assignments[row].ID)
		}
	}
}

// A describer ranks the selected terms for each cluster.
type describer struct {
	*Corpus
	groups   *matrix.Groups
	r2       []float64
	selected []int
	stems    []tfidf.Term // nil unless there are phrases
}

func (d describer) term(a, j int) Term {
	total := 0
	for _, count := range d.groups.Count {
		total += int(count[j])
	}
	inside, size := int(d.groups.Count[a][j]), d.groups.Size[a]
	return Term{
		Term: nameOr(d.Terms, j), R2: round(d.r2[j]), Cluster: a, Score: round(max(d.groups.Contrast(a, j), 0)),
		Inside: round(float64(inside) / float64(max(size, 1))), Outside: round(float64(total-inside) / float64(max(d.groups.N-size, 1))),
	}
}

type scored struct {
	column int
	score  float64
}

func byFallingScore(a, b scored) int {
	return cmp.Or(cmp.Compare(b.score, a.score), a.column-b.column)
}

func (d describer) vocabulary() []Term {
	ranked := make([]scored, len(d.selected))
	for at, j := range d.selected {
		ranked[at] = scored{j, d.r2[j]}
	}
	slices.SortFunc(ranked, byFallingScore)
	terms := make([]Term, len(ranked))
	for at, s := range ranked {
		best, top := 0, 0.0
		for a, excess := range d.groups.Excess {
			if excess[s.column] > 0 {
				if contrast := d.groups.Contrast(a, s.column); contrast > top {
					best, top = a, contrast
				}
			}
		}
		terms[at] = d.term(best, s.column)
	}
	return terms
}

// topTerms returns the terms that weigh more inside cluster a than outside, best
// first. A phrase stands in for its words.
func (d describer) topTerms(a, count int) []Term {
	count = min(count, len(d.selected))
	var ranked []scored // Three times as many leaves room for phrases.
	floor := 0.0
	for _, j := range d.selected {
		if d.groups.Excess[a][j] <= 0 {
			continue
		}
		if s := d.groups.Contrast(a, j); s > floor {
			if ranked = append(ranked, scored{j, s}); len(ranked) == 12*count {
				slices.SortFunc(ranked, byFallingScore)
				ranked, floor = ranked[:3*count], ranked[3*count].score
			}
		}
	}
	slices.SortFunc(ranked, byFallingScore)

	var listed []int
	covered := map[string]bool{} // the words of listed phrases
	for _, s := range ranked {
		if len(listed) == count {
			break
		}
		first, second, phrase := strings.Cut(d.stem(s.column), " ")
		if !phrase && covered[first] {
			continue
		}
		if phrase {
			covered[first], covered[second] = true, true
			place := func(stem string) int { return slices.IndexFunc(listed, func(j int) bool { return d.stem(j) == stem }) }
			if x, y := place(first), place(second); x >= 0 && y >= 0 {
				listed = slices.Delete(listed, max(x, y), max(x, y)+1)
			}
		}
		listed = append(listed, s.column)
	}
	terms := make([]Term, len(listed))
	for at, j := range listed {
		terms[at] = d.term(a, j)
	}
	return terms
}

// stem returns column j's stem, or "" if there are no phrases to compare it with.
func (d describer) stem(j int) string {
	if d.stems == nil {
		return ""
	}
	return d.stems[j].Stem
}

const namingTerms = 3

func nameOf(terms []Term) string {
	var words []string
	for _, t := range terms[:min(namingTerms, len(terms))] {
		words = append(words, t.Term)
	}
	return cmp.Or(strings.Join(words, ", "), "(no distinctive term)")
}

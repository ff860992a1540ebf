package doccluster

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/describe"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/scfs"
)

// Cluster groups the rows.
func (c *Corpus) Cluster(ctx context.Context, opts Options) (*Result, error) {
	f, err := c.fit(ctx, opts)
	if err != nil {
		return nil, err
	}
	return f.finish(ctx, f.count(c.Labels), opts)
}

// ChooseK gives the evidence for each number of clusters up to [Options.MaxK].
func (c *Corpus) ChooseK(ctx context.Context, opts Options) (*scfs.Choice, error) {
	if err := c.check(opts); err != nil {
		return nil, err
	}
	choice, err := c.choose(ctx, opts.clustering())
	if err != nil {
		return nil, c.inOwnTerms(err)
	}
	for _, doubt := range c.doubts() {
		choice.Doubts = append(choice.Doubts, doubt)
		choice.Warnings = append(choice.Warnings, doubt.Error())
	}
	return choice, nil
}

// Describe finds the terms that separate the groups in c.Labels. Each label
// becomes a cluster of the result, named by it; rows with no label get -1.
func (c *Corpus) Describe(ctx context.Context, opts Options) (*Result, error) {
	opts.K = 0
	opts.MinScore = 0
	opts.Strict = false
	opts.Several = false
	opts.Subtopics = false
	opts.NoSubtopics = true
	opts.Topics = nil
	if err := c.check(opts); err != nil {
		return nil, err
	}
	names, groups, err := c.labelledGroups()
	if err != nil {
		return nil, err
	}
	found, err := scfs.Select(ctx, c.clustered(), groups, opts.clustering())
	if err != nil {
		return nil, c.inOwnTerms(err)
	}
	f, err := c.keep(ctx, found, names, nil, opts)
	if err != nil {
		return nil, err
	}
	f.isGiven = true
	return f.finish(ctx, f.count(nil), opts) // The labels would only score themselves.
}

// labelledGroups returns the distinct labels in order, and each row's place among them or -1.
func (c *Corpus) labelledGroups() (names []string, groups []int, err error) {
	names = slices.Compact(slices.Sorted(slices.Values(c.Labels)))
	names = slices.DeleteFunc(names, func(name string) bool { return !isLabel(name) })
	rows, _ := c.Matrix.Dims()
	if len(names) < 2 || len(names) > max(rows/2, 2) {
		return nil, nil, fmt.Errorf("groups need at least 2 labels that recur, from subfolders or a label column, "+
			"and the input has %d for %d rows", len(names), rows)
	}
	groups = slices.Repeat([]int{-1}, rows)
	for i, label := range c.Labels {
		if group, found := slices.BinarySearch(names, label); found {
			groups[i] = group
		}
	}
	return names, groups, nil
}

// A fit is a corpus and the model that SC-FS has made of it. The model can place documents, but
// its topics have no numbers yet, since those follow their sizes.
type fit struct {
	corpus   *Corpus
	found    *scfs.Result
	model    model.Model
	placed   model.Placed
	verdicts []counts.Verdict
	isGiven  bool // the clusters are the user's own groups
}

// fit runs SC-FS.
func (c *Corpus) fit(ctx context.Context, opts Options) (*fit, error) {
	if err := c.check(opts); err != nil {
		return nil, err
	}
	clustering := opts.clustering()
	seeds, unknownWords := c.findSeeds(opts.Topics)
	for at, own := range seeds {
		clustering.Topics[at] = c.topicOf(own)
	}
	found, err := c.cluster(ctx, clustering)
	if err != nil {
		return nil, c.inOwnTerms(err)
	}
	names, unfound := namesOfTopics(opts.Topics, found)
	found.Doubts = slices.Concat(unknownWords, unfound, found.Doubts)
	return c.keep(ctx, found, names, seeds, opts)
}

// keep makes a model of what SC-FS has found. Each cluster has the user's name for it, or "".
// The seeds are those of each known topic.
func (c *Corpus) keep(
	ctx context.Context, found *scfs.Result, names []string, seeds []model.Seeds, opts Options,
) (*fit, error) {
	m := model.Model{
		Vectorizer: c.Vectorizer,
		Classifier: (*method.Classifier)(found.Classifier),
		Method:     found.Method,
		Tau:        opts.Tau,
		MinScore:   opts.MinScore,
		Policy:     model.Policy{Strict: opts.Strict, Several: opts.Several},
	}
	if c.embedded != nil {
		m.Blend = c.embedded.blend
	}
	m.Catalog = topics.New(m.Classifier.Subtopics(), names)
	m.Catalog.Divided = opts.wantsSubtopics() && found.Method == scfs.Text
	m.Catalog.Top = cmp.Or(opts.Top, topics.DefaultTop)
	m.Seeds = map[int]model.Seeds{}
	for row, cluster := range found.Parents {
		if topic := slices.Index(found.Topics, cluster); topic >= 0 && matrix.Behind(c.Matrix) != nil {
			m.Seeds[row] = seeds[topic]
		}
	}
	m.Catalog.Held = slices.DeleteFunc(found.Topics, func(cluster int) bool { return cluster < 0 })
	f := &fit{corpus: c, found: found, model: m, placed: m.Accept(found.Subtopics, found.Scores)}
	return f, f.judge(parallel.NewTeam(ctx, opts.Threads))
}

// judge gives the model the sums of the fitted documents, and each of those its verdict. Only a
// model of text has sums.
func (f *fit) judge(team *parallel.Team) (err error) {
	c := f.corpus
	x := model.Rows{All: matrix.Behind(c.clustered()), Shares: matrix.SharesOf(c.Matrix)}
	if c.Vectorizer != nil && x.All != nil {
		f.model.Sums = sums.Of(team, x.All, f.placed.Subtopics, len(f.found.Parents))
	}
	if err := f.model.Check(); err != nil {
		return err
	}
	if f.model.Several && len(c.texts) != x.All.Rows() {
		const option = fault.Option("Several")
		return fault.ForOption(option, "%v needs the whole texts, so set it when they are vectorized too", option)
	}
	f.model = f.model.Judged(team)
	f.verdicts, err = f.model.Verdicts(team, x, f.placed, c.fullestTexts())
	return cmp.Or(err, team.Err())
}

// count counts the fitted documents. The labels may be nil.
func (f *fit) count(labels []string) *counts.Counter {
	return f.corpus.count(f.model.Catalog.Rows(), f.verdicts, labels)
}

// finish completes the model, given the counts of all the documents, and reads the result off it.
func (f *fit) finish(ctx context.Context, counted *counts.Counter, opts Options) (*Result, error) {
	opts.report("describing the clusters", 0)
	team := parallel.NewTeam(ctx, opts.Threads)
	m := f.model
	m.Documents = counted.Documents
	m.Catalog = m.Catalog.Clone()
	m.Recount(counted)
	m.Catalog.NumberBySize()
	if m.Sums != nil && counted.Documents != len(f.verdicts) {
		m.Sampled = m.Sums.Sizes()
		m.Sums = m.Sums.Resize(counted.Nearest)
	}

	docs, err := f.corpus.toDescribe(team, m, f.placed.Subtopics)
	if err != nil {
		return nil, err
	}
	describer := describe.New(team, &m.Catalog, docs, f.selectedTerms(), docs)
	var vocabulary []Term
	team.Do(
		func() { vocabulary = termsOf(describer.Vocabulary()) },
		func() { describer.Describe() },
	)

	r := newResult(m, f.corpus, f.verdicts, counted)
	r.Vocabulary = vocabulary
	docs.Subtopics = rowsOf(f.verdicts)
	r.findExamples(team, docs, describer.Likeness)
	f.addFindings(r, opts)
	if err := r.addCounts(counted, opts.calendar()); err != nil {
		return nil, err
	}
	r.warn(doubtsOfSeeds(r.Clusters)...)
	if f.isGiven { // Those in no group have no label.
		r.Unplaced = nil
	}
	return r, team.Err()
}

// selectedTerms leaves out the columns of any landmarks, which follow the terms'.
func (f *fit) selectedTerms() describe.Selection {
	_, terms := f.corpus.Matrix.Dims()
	end, _ := slices.BinarySearch(f.found.Selected, terms)
	return describe.Selection{Columns: f.found.Selected[:end], R2: f.found.R2[:terms]}
}

// addFindings gives a result what the fit knows and its model does not keep.
func (f *fit) addFindings(r *Result, opts Options) {
	c := f.corpus
	selected := f.selectedTerms()
	r.isFit = true
	r.Selected = len(selected.Columns)
	r.R2 = selected.R2
	r.Choice = f.found.Choice
	r.Stages = f.stages()
	for _, doubt := range slices.Concat(c.doubts(), f.found.Doubts) {
		r.warn(c.inOwnTerms(doubt))
	}
	if c.Vectorizer == nil {
		return
	}
	r.Model = newModel(r.source, opts.Threads)
	r.Model.parts.Seeds = nil // It is to be as one that has been saved.
	if !f.isGiven {
		r.warn(f.doubtsOfStyle(r.source)...)
	}
	text := c.Vectorizer.Findings()
	r.Boilerplate = text.Boilerplate
	r.NonAnswers = text.NonAnswers
	if opts.vectorizing().Tokenize.Language == "" {
		r.Languages = text.Languages
	}
}

const (
	// Documents are long if they have longTerms different ones on average, as two pages do.
	longTerms = 200
	// Their clusters are not subjects if documents of different ones are stylesOverlap as alike as
	// those of the same one.
	stylesOverlap = 0.6
)

// doubtsOfStyle warns of long documents that each cover all the subjects, as minutes do.
func (f *fit) doubtsOfStyle(m model.Model) []error {
	words := matrix.Behind(f.corpus.Matrix)
	if m.Method != scfs.Text || m.Sums == nil || words.Len() < longTerms*words.Rows() {
		return nil
	}
	if !(m.Sums.Join(m.Catalog.Rows()).Overlap() >= stylesOverlap) {
		return nil
	}
	const option = fault.Option("Paragraphs")
	return []error{fault.ForOption(option, "the documents are long and share most of their words, so the clusters may "+
		"follow their style or period and not their subject; cluster their paragraphs instead, as %v does", option)}
}

// stages returns nil for any method but the paper's.
func (f *fit) stages() []Stage {
	if f.found.SCFS1 == nil {
		return nil
	}
	return []Stage{
		f.stage("spectral", f.found.Spectral),
		f.stage("SC-FS1", f.found.SCFS1),
		f.stage("SC-FS2", f.found.Labels),
	}
}

func (f *fit) stage(name string, clusters []int) Stage {
	k := max(f.found.K, slices.Max(clusters)+1)
	undivided := matrix.Members[int](matrix.UpTo(k), k)
	verdicts := make([]counts.Verdict, len(clusters))
	for i, cluster := range clusters {
		verdicts[i] = counts.Verdict{Row: cluster, Nearest: cluster}
	}
	counted := f.corpus.count(undivided, verdicts, f.corpus.Labels)
	s := Stage{Name: name, Clusters: clusters}
	if e := evaluationOf(counted.Labels(undivided)); e != nil {
		s.Evaluation = &e.Scores
	}
	return s
}

package doccluster

import (
	"context"
	"errors"
	"iter"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Survey places the documents, and describes the model's clusters as they are among
// them: with the model's names and terms, but with their own sizes, examples, evaluation,
// trends and groups. Unlike [Model.AssignStream] it holds them all in memory. Of the
// options it reads DateOrder and Progress.
//
// The result's Clusters are in the order of [Model.Clusters], which may skip numbers, and
// every table of counts or scores follows that order.
func (m *Model) Survey(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Result, error) {
	if err := checkDateOrder(opts.DateOrder); err != nil {
		return nil, err
	}
	r, err := m.gather(ctx, docs, opts)
	if err != nil {
		return nil, err
	}
	r.Clusters = m.Clusters()
	r.K = len(r.Clusters)
	parents := m.classifier.Parents()
	for _, t := range m.catalog.Topics {
		r.centers = append(r.centers, lookUp(parents, t.rows()))
	}

	counts := newTally(r.K, len(parents))
	counts.plan = &r.Corpus.plan
	places := make([]int, len(r.Assignments))
	subtopics := make([]int, len(r.Assignments))
	for i, doc := range r.Assignments {
		doc.Cluster = m.catalog.find(doc.Cluster)
		places[i] = doc.Cluster
		subtopics[i] = doc.Subtopic
		counts.add(doc, r.Corpus.Labels[i], r.Corpus.facetsOf(i))
	}
	r.setSizes(counts)
	team := parallel.NewTeam(ctx, m.Threads)
	r.illustrate(team, membersOf(places, r.K), membersOf(subtopics, len(parents)))
	if err := counts.fill(r, opts.DateOrder); err != nil {
		return nil, err
	}
	return r, team.Err()
}

// gather returns a result that has the documents' corpus and their assignments.
func (m *Model) gather(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Result, error) {
	c := new(Corpus)
	r := &Result{Method: m.method, Warnings: []string{}, Corpus: c, Model: m, classifier: m.classifier}
	var words, joined []*matrix.CSR[float32]
	for batch, err := range m.assignBatches(ctx, docs) {
		if err != nil {
			return nil, err
		}
		for _, d := range batch.docs {
			opts.report("assigning", len(c.IDs))
			c.note(d)
		}
		r.Assignments = append(r.Assignments, batch.assignments...)
		words = append(words, batch.words)
		joined = append(joined, batch.joined)
	}
	if words == nil {
		return nil, errors.New("there are no documents")
	}
	c.setVectorizer(m.vectorizer)
	c.Matrix = matrix.Wrap(matrix.Stack(words))
	if m.blend != nil {
		c.embedded = &embedded{blend: m.blend, joined: matrix.Wrap(matrix.Stack(joined)), of: c.Matrix}
	}
	r.Terms = len(c.Terms)
	r.Language = m.vectorizer.Options().Tokenize.Language
	return r, nil
}

// illustrate finds the examples, given the rows of each cluster and of each subtopic.
func (r *Result) illustrate(team *parallel.Team, byCluster, bySubtopic [][]int) {
	d := &describer{team: team, result: r, weights: weights{single: matrix.Behind(r.Corpus.Matrix)}}
	score := func(row int) float64 { return r.Assignments[row].Score }
	team.Each(r.K, func(at int) {
		c := &r.Clusters[at]
		d.findExamples(c, byCluster[at], score)
		for part := range c.Subtopics {
			s := &c.Subtopics[part]
			d.findExamples(s, bySubtopic[s.ID], score)
		}
	})
	for _, c := range r.Clusters {
		r.Vocabulary = append(r.Vocabulary, c.Terms...)
	}
}

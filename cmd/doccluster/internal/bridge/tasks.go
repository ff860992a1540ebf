package bridge

import (
	"bytes"
	"iter"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/internal/parallel"
)

// fit sends the result, the selected terms, the places, and the model or the classifier.
func (c *call) fit() error {
	if c.Matrix != nil {
		return c.fitMatrix()
	}
	docs, err := c.rereadable()
	if err != nil {
		return err
	}
	r, err := doccluster.ClusterStream(c.ctx, docs, c.Options)
	if err != nil {
		return err
	}
	if r.Sample > 0 {
		r.Assignments = nil
		if err := c.sendAssignments(r.Model, docs); err != nil {
			return err
		}
	}
	if err := c.sendResult(r); err != nil {
		return err
	}
	return c.sendModel(r.Model)
}

// rereadable holds the documents in memory, if a sample needs them twice.
func (c *call) rereadable() (iter.Seq2[doccluster.Document, error], error) {
	if c.Options.Sample == 0 {
		return c.documents(), nil
	}
	var all []doccluster.Document
	for d, err := range c.documents() {
		if err != nil {
			return nil, err
		}
		all = append(all, d)
	}
	return parallel.Values(all), nil
}

func (c *call) sendResult(r *doccluster.Result) error {
	c.out.sendPlaces(r.Assignments)
	rest := *r
	rest.Assignments = nil
	rest.Warnings = c.wording().WordAll(r.Doubts)
	if err := c.out.sendJSON(kindResult, &rest); err != nil {
		return err
	}
	return c.out.sendJSON(kindTerms, r.Vocabulary)
}

func (c *call) sendModel(m *doccluster.Model) error {
	var file bytes.Buffer
	_, err := m.WriteTo(&file)
	c.out.send(kindBlob, file.Bytes())
	return err
}

func (c *call) model() (*doccluster.Model, error) {
	m, err := doccluster.ReadModel(bytes.NewReader(c.blobs[0]))
	if err != nil {
		return nil, err
	}
	m.Threads = c.Options.Threads
	m.Strict = c.Options.Strict
	m.Several = c.Options.Several
	if c.MinScore != nil {
		m.MinScore = *c.MinScore
	}
	return m, nil
}

func (c *call) show() error {
	m, err := c.model()
	if err != nil {
		return err
	}
	return c.sendTopics(m)
}

func (c *call) sendTopics(m *doccluster.Model) error {
	return c.out.sendJSON(kindResult, map[string]any{"clusters": m.Clusters(), "embedded": m.EmbeddingWidth() > 0})
}

func (c *call) assign() error {
	m, err := c.model()
	if err != nil {
		return err
	}
	return c.sendAssignments(m, c.documents())
}

// sendAssignments sends them in runs, so that neither side holds all the documents.
func (c *call) sendAssignments(m *doccluster.Model, docs iter.Seq2[doccluster.Document, error]) error {
	const runLength = 1024
	var run []doccluster.Assignment
	done := 0
	for a, err := range m.AssignStream(c.ctx, docs) {
		if err != nil {
			return err
		}
		run = append(run, a)
		done++
		if len(run) == runLength {
			c.out.sendPlaces(run)
			c.out.progress("assigning", done)
			run = run[:0]
		}
	}
	c.out.sendPlaces(run)
	return nil
}

func (c *call) survey() error {
	m, err := c.model()
	if err != nil {
		return err
	}
	var texts *report.Texts
	if c.Page {
		texts = &report.Texts{Excerpts: c.Excerpts, DateOrder: c.Options.DateOrder}
	}
	r, err := m.Survey(c.ctx, texts.Watch(c.documents()), c.Options)
	if err != nil {
		return err
	}
	if c.Scores {
		scores, err := r.Scores()
		if err != nil {
			return err
		}
		c.out.sendScores(scores)
	}
	if c.Page {
		var page bytes.Buffer
		shown := report.Page{Result: r, Kind: report.Clusters, Title: c.Title, Texts: texts}
		if _, err := shown.Write(c.ctx, &page); err != nil {
			return err
		}
		c.out.send(kindPage, page.Bytes())
	}
	return c.sendResult(r)
}

func (c *call) edit() error {
	m, err := c.model()
	if err != nil {
		return err
	}
	if c.Apply != nil {
		c.Edits, err = report.ParseEdits(*c.Apply, m)
		if err != nil {
			return err
		}
	}
	m, err = m.Edit(c.Edits)
	if err != nil {
		return err
	}
	if err := c.sendTopics(m); err != nil {
		return err
	}
	return c.sendModel(m)
}

func (c *call) update() error {
	m, err := c.model()
	if err != nil {
		return err
	}
	u, err := m.Update(c.ctx, c.documents(), c.Options)
	if err != nil {
		return err
	}
	c.out.sendPlaces(u.Assignments)
	u.Assignments = nil
	u.Warnings = c.wording().WordAll(u.Doubts)
	if err := c.out.sendJSON(kindResult, u); err != nil {
		return err
	}
	return c.sendModel(u.Model)
}

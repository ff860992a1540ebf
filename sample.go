package doccluster

import (
	"cmp"
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/fault"
)

// clusterSample fits on a sample, and then counts all documents by the model.
func clusterSample(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Result, error) {
	if err := cmp.Or(opts.Validate(), checkDocuments(docs)); err != nil {
		return nil, err
	}
	sample, err := draw(ctx, docs, opts)
	if err != nil {
		return nil, err
	}
	c, err := Vectorize(ctx, sample.consume, opts)
	if err != nil {
		return nil, err
	}
	if sample.seen <= sample.size {
		return c.Cluster(ctx, opts)
	}
	f, err := c.fit(ctx, opts)
	if err != nil {
		return nil, err
	}
	counted, err := newModel(f.model, opts.Threads).countAgain(ctx, docs, sample.seen, opts)
	if err != nil {
		return nil, err
	}
	r, err := f.finish(ctx, counted, opts)
	if err != nil {
		return nil, err
	}
	r.Sample = sample.size
	return r, nil
}

// countAgain places and counts documents that have been read once, when there were so many.
func (m *Model) countAgain(
	ctx context.Context, docs iter.Seq2[Document, error], seen int, opts Options,
) (*counts.Counter, error) {
	counted := counts.New(m.parts.Catalog.Rows())
	for b, err := range m.placeInBatches(ctx, docs) {
		if err != nil {
			return nil, err
		}
		for i, d := range b.docs {
			opts.report("assigning", counted.Documents)
			counted.Add(b.placed.Subtopics[i], d.Label, counted.Columns.Note(d))
		}
	}
	if counted.Documents != seen {
		const option = fault.Option("Sample")
		const format = "with %v the documents are read twice, but there were %d and then %d"
		return nil, fault.ForOption(option, format, option, seen, counted.Documents)
	}
	return counted, nil
}

// A reservoir keeps a uniform sample of the documents that it is offered.
type reservoir struct {
	size int
	rng  *rand.Rand
	kept []drawn
	seen int
}

type drawn struct {
	Document
	place int
}

func draw(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*reservoir, error) {
	sample := &reservoir{size: opts.Sample, rng: rand.New(rand.NewPCG(opts.Seed, 0))}
	for d, err := range opts.withSoundVectors(docs) {
		if err != nil {
			return nil, err
		}
		if ctx != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		opts.report("sampling", sample.seen)
		sample.offer(d)
	}
	return sample, nil
}

func (r *reservoir) offer(d Document) {
	r.seen++
	at := len(r.kept)
	if at < r.size {
		r.kept = append(r.kept, drawn{})
	} else {
		at = r.rng.IntN(r.seen)
	}
	if at < r.size {
		d.Text = strings.Clone(d.Text) // It may be a slice of something far larger.
		d = toKeep(d)
		r.kept[at] = drawn{Document: d, place: r.seen}
	}
}

// consume yields the sample in the documents' order, and frees each as it goes.
func (r *reservoir) consume(yield func(Document, error) bool) {
	slices.SortFunc(r.kept, func(a, b drawn) int { return a.place - b.place })
	for at, d := range r.kept {
		r.kept[at].Document = Document{}
		if !yield(d.Document, nil) {
			return
		}
	}
}

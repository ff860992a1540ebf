package doccluster

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/fault"
)

// clusterSample fits on a sample, and then counts all documents by the model.
func clusterSample(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Result, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	sample, err := draw(ctx, docs, opts)
	if err != nil {
		return nil, err
	}
	opts.Sample = 0
	if sample.seen <= sample.size {
		return ClusterStream(ctx, sample.consume, opts)
	}
	for at := range sample.kept {
		sample.kept[at].Row = nil // Its dates might not show their order, as all of them do.
	}
	r, err := ClusterStream(ctx, sample.consume, opts)
	if err != nil {
		return nil, err
	}

	counts := newTally(r.K, len(r.numbering.subtopics))
	seen := 0
	for batch, err := range r.Model.assignBatches(ctx, docs) {
		if err != nil {
			return nil, err
		}
		for i, a := range batch.assignments {
			opts.report("assigning", seen)
			counts.add(a, batch.docs[i].Label, counts.plan.note(batch.docs[i]))
			seen++
		}
	}
	if seen != sample.seen {
		const option = fault.Option("Sample")
		const format = "with %v the documents are read twice, but there were %d and then %d"
		return nil, fault.ForOption(option, format, option, sample.seen, seen)
	}
	r.Sample = r.Documents
	r.Model.sums = r.Model.sums.Resize(lookUp(counts.bySubtopic, r.numbering.subtopics))
	if err := r.count(counts, opts); err != nil {
		return nil, err
	}
	return r, nil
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
	if docs == nil {
		return nil, errNilDocuments
	}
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

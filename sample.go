package doccluster

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
)

// clusterSample fits on a sample, and then counts all documents by the model.
func clusterSample(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Result, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	sample, total, err := draw(ctx, docs, opts)
	if err != nil {
		return nil, err
	}
	opts.Sample = 0
	r, err := ClusterStream(ctx, sample, opts)
	if err != nil || r.Documents == total {
		return r, err
	}
	r.Sample = r.Documents
	counts, seen := newTally(r.K), 0
	for batch, err := range r.Model.assignBatches(ctx, docs) {
		if err != nil {
			return nil, err
		}
		for i, a := range batch.assignments {
			opts.report("assigning", seen)
			counts.add(a.Cluster, batch.docs[i].Label)
			seen++
		}
	}
	if seen != total {
		return nil, fmt.Errorf("with Options.Sample the documents are read twice, but there were %d and then %d", total, seen)
	}
	r.count(counts)
	return r, nil
}

// draw keeps a uniform sample of the documents, in their order, by reservoir
// sampling. The sample can be read once, and frees each text as it goes.
func draw(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (sample iter.Seq2[Document, error], total int, err error) {
	type drawn struct {
		Document
		place int
	}
	var kept []drawn
	rng := rand.New(rand.NewPCG(opts.Seed, 0))
	for d, err := range docs {
		if err != nil {
			return nil, 0, err
		} else if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		opts.report("sampling", total)
		at := total
		if total++; at < opts.Sample {
			kept = append(kept, drawn{})
		} else if at = rng.IntN(total); at >= opts.Sample {
			continue
		}
		d.Text = strings.Clone(d.Text) // It may be a slice of something far larger.
		kept[at] = drawn{d, total}
	}
	slices.SortFunc(kept, func(a, b drawn) int { return a.place - b.place })
	return func(yield func(Document, error) bool) {
		for at, d := range kept {
			if kept[at].Text = ""; !yield(d.Document, nil) {
				return
			}
		}
	}, total, nil
}

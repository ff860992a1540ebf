// Package doccluster groups documents by topic and names the words that define
// each group.
//
// [Cluster] does the whole job for a slice of strings, and [ClusterStream] for
// documents as they are read, say by package corpora. The [Result] describes each
// cluster and holds a [Model], which can be saved and sorts new documents the
// same way. For the steps one at a time, [Vectorize] gives a [Corpus], whose
// methods cluster it, weigh the number of clusters, or describe groups that you
// already have.
//
// A model can be edited, and can learn from more documents without the old ones: see
// [Model.Edit] and [Model.Update]. [Options.Topics] starts a fit from topics that you know.
//
// If you have embeddings, [ClusterEmbedded] or [Document] takes them beside the words.
//
// The clustering is package scfs, run on the matrix of package tfidf. Labels that
// come with documents score a clustering and never steer it. The same documents,
// options and seed give the same result on any number of threads.
//
// A fit reads the documents into a corpus, runs SC-FS on that, and keeps the outcome as a model.
// It then counts the documents, numbers the model's topics by size, and describes them. The
// result is read off the model.
//
// Errors have fields: see [OptionError] and [LimitError]. A panic in a sequence or
// a callback that you supply reaches your own goroutine, where recover works.
package doccluster

import (
	"cmp"
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/fault"
)

// A Document has three strings: an ID, which comes back with its assignment; the
// Text; and a Label, which may be empty. Package corpora reads the same type.
//
// Its Embedding may point to a vector from some encoder, which then helps to place it. In
// one sequence every document has an Embedding or none does, and all vectors are of one
// length. An empty vector, or one of zeros, stands for none. The vector may be reused once
// the document has been yielded.
//
// Its [Row] may give it a date and a group to be counted by.
type Document = document.Document

// A Row is what a document's source has beside its text. If documents have a Time or a
// TimeColumn, the result has [Trends]; and likewise [Groups] for a Group or a GroupColumn.
// Its other fields are for package corpora, which describes them.
//
//	Time, Group             string // a date, in any usual form; a value to count under
//	TimeColumn, GroupColumn string // where those came from
type Row = document.Row

// Cluster groups the texts. The id of each is its index.
func Cluster(ctx context.Context, texts []string, opts Options) (*Result, error) {
	return ClusterStream(ctx, documentsOf(texts), opts)
}

// ClusterStream groups the documents. It reads them once, on another goroutine,
// and keeps only the opening of each text. With [Options.Sample] it reads them
// twice, so the sequence must then give the same documents each time.
func ClusterStream(ctx context.Context, docs iter.Seq2[Document, error], opts Options) (*Result, error) {
	if opts.Sample > 0 {
		return clusterSample(ctx, docs, opts)
	}
	c, err := Vectorize(ctx, docs, opts)
	if err != nil {
		return nil, err
	}
	return c.Cluster(ctx, opts)
}

func documentsOf(texts []string) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		for i, text := range texts {
			if !yield(Document{ID: strconv.Itoa(i), Text: text}, nil) {
				return
			}
		}
	}
}

// An OptionError is a fault that another value of an option would mend. Its field
// Option names the field of [Options], and Err says what is wrong.
type OptionError = fault.OptionError

// A LimitError is input that is too large. Its field Limit is the most that was
// allowed, Option names the option that raises it, if any does, and Err says what
// passed it.
type LimitError = fault.LimitError

var (
	// ErrOption matches every [OptionError].
	ErrOption = fault.ErrOption
	// ErrLimit matches every [LimitError].
	ErrLimit = fault.ErrLimit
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
			counted.Add(b.verdicts[i], d.Label, counted.Columns.Note(d))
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

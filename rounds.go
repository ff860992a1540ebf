package doccluster

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Rounds carry a fit on a sample over to a corpus that lies on many machines. In each round
// every machine calls [Rounds.Tally] on its documents, and the sum of their tallies goes to
// [Rounds.Next]. No size depends on the number of documents, and no result on their order or
// on how they are shared out.
//
// Rounds and tallies travel as bytes, which only the same release reads.
type Rounds struct {
	state   *model.Rounds // nil in the zero Rounds
	threads int           // of the sample's model
}

// NewRounds starts from a model of the text method, whose number of topics and subtopics
// the result will have.
func NewRounds(sample *Model) (*Rounds, error) {
	first, err := model.NewRounds(sample.current())
	if err != nil {
		return nil, err
	}
	return &Rounds{state: &first, threads: sample.Threads}, nil
}

// Done reports whether it is time for [Rounds.Model].
func (r *Rounds) Done() bool { return r.state != nil && r.state.Done() }

func (r *Rounds) checkUnderWay() error {
	if r.state == nil || r.Done() {
		return errors.New("no round is under way")
	}
	return nil
}

// Tally sums up some documents for this round, in constant memory. Threads is as in [Options].
func (r *Rounds) Tally(ctx context.Context, docs iter.Seq2[Document, error], threads int) (*Tally, error) {
	if err := cmp.Or(r.checkUnderWay(), checkDocuments(docs)); err != nil {
		return nil, err
	}
	count := r.state.Counter(ctx, threads)
	total := new(Tally)
	for chunk, err := range chunksOf(newModel(r.state.Model, threads).admit(docs)) {
		if err != nil {
			return nil, err
		}
		part, err := count(chunk)
		if err != nil {
			return nil, err
		}
		if err := total.counts.Add(part); err != nil {
			return nil, err
		}
	}
	return total, nil
}

// chunkBytes of text are summed at once, which bounds the memory of a tally.
const chunkBytes = 16 << 20

// chunksOf ends with an error, or with a last chunk that is not empty.
func chunksOf(docs iter.Seq2[Document, error]) iter.Seq2[[]Document, error] {
	const documentBytes = 64 // So that empty ones fill a chunk too.
	return func(yield func([]Document, error) bool) {
		var chunk []Document
		size := 0
		for d, err := range docs {
			if err != nil {
				yield(nil, err)
				return
			}
			chunk = append(chunk, d)
			size += documentBytes + len(d.Text)
			if d.Embedding != nil {
				size += len(*d.Embedding)
			}
			if size < chunkBytes {
				continue
			}
			if !yield(chunk, nil) {
				return
			}
			chunk = nil
			size = 0
		}
		if chunk != nil {
			yield(chunk, nil)
		}
	}
}

// Next ends a round, given the sum of its tallies. One of any other round is an error.
func (r *Rounds) Next(total *Tally) error {
	if err := r.checkUnderWay(); err != nil {
		return err
	}
	next, err := r.state.Next(&cmp.Or(total, new(Tally)).counts)
	if err != nil {
		return err
	}
	r.state = &next
	return nil
}

// Model returns the result, once the rounds are done. Its topics are numbered, named and
// described by all the documents. The sample only shows how their words are written.
func (r *Rounds) Model(ctx context.Context, sample iter.Seq2[Document, error]) (*Model, error) {
	if !r.Done() {
		return nil, errors.New("the rounds are not done")
	}
	shown, verdicts, err := newModel(r.state.Model, r.threads).placeAll(ctx, sample, Options{})
	if err != nil {
		return nil, err
	}
	team := parallel.NewTeam(ctx, r.threads)
	return newModel(r.state.Finish(team, shown.Excerpts, rowsOf(verdicts)), r.threads), team.Err()
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (r *Rounds) MarshalBinary() ([]byte, error) {
	if r.state == nil {
		return nil, model.ErrNone
	}
	return r.state.Encode()
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (r *Rounds) UnmarshalBinary(data []byte) error {
	decoded, err := model.DecodeRounds(data)
	if err != nil {
		return err
	}
	r.state = &decoded
	return nil
}

// A Tally is what one of some [Rounds] has made of some documents. The zero Tally is that of none.
type Tally struct {
	counts model.Tally
}

// Add takes in another tally of the same round.
func (t *Tally) Add(other *Tally) error {
	if other == nil {
		return nil
	}
	return t.counts.Add(&other.counts)
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (t *Tally) MarshalBinary() ([]byte, error) { return t.counts.Encode() }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (t *Tally) UnmarshalBinary(data []byte) error {
	decoded, err := model.DecodeTally(data)
	if err != nil {
		return err
	}
	t.counts = decoded
	return nil
}

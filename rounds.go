package doccluster

import (
	"context"
	"errors"
	"iter"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// Rounds carry a fit on a sample over to a corpus that lies on many machines. In each round
// every machine calls [Rounds.Tally] on its documents, and the sum of their tallies goes to
// [Rounds.Next]. No size depends on the number of documents, and no result on their order.
//
// Rounds and tallies travel as bytes, which only the same release reads.
type Rounds struct {
	model *Model // its sums are those of the last round
	stage stage
	moves int // the rounds so far that have moved documents
}

// A stage is what a round is for.
type stage uint8

const (
	countingWords  stage = iota
	placing              // by the sample's sums
	moving               // Lloyd's loop, on all columns
	countingTopics       // by the final classifier
	finished
)

const (
	mostMoves = 6
	// Documents have settled when under one entry in settledEntries has changed its cluster.
	settledEntries = 200
	// chunkBytes of text are summed at once, which bounds the memory of a tally.
	chunkBytes = 16 << 20
)

var errWrongRound = errors.New("the tally is not of this round")

// NewRounds starts from a model of the text method, whose number of topics and subtopics
// the result will have.
func NewRounds(sample *Model) (*Rounds, error) {
	if err := sample.checkLearns(); err != nil {
		return nil, err
	}
	return &Rounds{model: sample}, nil
}

// Done reports whether it is time for [Rounds.Model].
func (r *Rounds) Done() bool { return r.stage == finished }

// Tally sums up some documents for this round, in constant memory. Threads is as in [Options].
func (r *Rounds) Tally(ctx context.Context, docs iter.Seq2[Document, error], threads int) (*Tally, error) {
	if r.model == nil || r.Done() {
		return nil, errors.New("no round is under way")
	}
	if docs == nil {
		return nil, errNilDocuments
	}
	team := parallel.NewTeam(ctx, threads)
	tallyOf := r.wordCounter(ctx, threads)
	if r.stage != countingWords {
		tallyOf = r.summer(team)
	}
	total := new(Tally)
	for chunk, err := range chunksOf(r.model.admit(docs)) {
		if err != nil {
			return nil, err
		}
		part, err := tallyOf(chunk)
		if err := errors.Join(err, team.Err()); err != nil {
			return nil, err
		}
		if err := total.Add(part); err != nil {
			return nil, err
		}
	}
	return total, nil
}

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

// summer returns what places a chunk of documents for this round, and sums them up.
func (r *Rounds) summer(team *parallel.Team) func([]Document) (*Tally, error) {
	m := r.model
	by := m.selection()
	if r.stage == moving {
		by = everyColumn
	}
	rule := sums.Refit(team, m.classifier, m.sums, by)
	return func(chunk []Document) (*Tally, error) {
		x, err := m.allRowsOf(team, chunk)
		if err != nil {
			return nil, err
		}
		var rows []int
		if r.stage == moving {
			rows = rule.PlaceAgain(team, x)
		} else {
			rows = m.accepted(rule.Place(team, x))
		}
		return &Tally{documents: len(chunk), table: sums.Of(team, x, rows, len(m.sums.Rows))}, nil
	}
}

// allRowsOf is [Model.rowsOf] on all threads, for the classifier's rows.
func (m *Model) allRowsOf(team *parallel.Team, docs []Document) (*matrix.CSR[float32], error) {
	const documentsPerTask = 512
	parts := make([]*matrix.CSR[float32], parallel.Pieces(len(docs), documentsPerTask))
	errs := make([]error, len(parts))
	team.Ranges(len(docs), documentsPerTask, func(lo, hi int) {
		at := lo / documentsPerTask
		_, parts[at], errs[at] = m.rowsOf(docs[lo:hi])
	})
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	return matrix.Stack(parts), nil
}

// Next ends a round, given the sum of its tallies.
func (r *Rounds) Next(total *Tally) error {
	if total == nil || total.documents == 0 {
		return errors.New("the round has counted no documents")
	}
	if r.model == nil || r.Done() || !total.suits(r) {
		return errWrongRound
	}
	team := parallel.Background()
	if r.stage == countingWords {
		return r.takeWords(team, total)
	}

	next := *r.model
	next.sums = total.table
	switch r.stage {
	case placing:
		r.stage = moving
		if next.holdsTopics() { // Lloyd's loop would let a narrow one drift.
			r.stage = countingTopics
		}
	case moving:
		r.moves++
		if r.moves == mostMoves || r.hasSettled(total.table) {
			r.stage = countingTopics
		}
	case countingTopics: // The classifier is the one that this round has used.
		next.refit(team, r.model.sums)
		r.stage = finished
	}
	r.model = &next
	return nil
}

func (r *Rounds) hasSettled(now *sums.Table) bool {
	clusters, _ := r.model.classifier.Dims()
	sets := membersOf(r.model.classifier.Parents(), clusters)
	changed, all := now.Join(sets).Differences(r.model.sums.Join(sets))
	return settledEntries*changed < all
}

// Model returns the result, once the rounds are done. Its topics are numbered, named and
// described by all the documents. The sample only shows how their words are written.
func (r *Rounds) Model(ctx context.Context, sample iter.Seq2[Document, error]) (*Model, error) {
	if !r.Done() {
		return nil, errors.New("the rounds are not done")
	}
	m := *r.model
	m.catalog = m.catalog.clone()
	shown, err := m.gather(ctx, sample, Options{})
	if err != nil {
		return nil, err
	}
	rowOf := map[int]int{-1: -1}
	for row, place := range m.catalog.places() {
		rowOf[place.Subtopic] = row
	}
	var rows []int
	for _, a := range shown.Assignments {
		rows = append(rows, rowOf[a.Subtopic])
	}

	team := parallel.NewTeam(ctx, m.Threads)
	m.catalog.forgetNames()
	m.redescribe(team, func(topic) bool { return true }, shown.Corpus.Excerpts, rows)
	m.catalog.numberBySize()
	return &m, team.Err()
}

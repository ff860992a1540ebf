package model

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"hash/crc32"

	"github.com/doccluster/doccluster/internal/confidence"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/method/text"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// Rounds carry a fit on a sample over to a corpus that lies on many machines. Each round is one
// pass, in which every machine makes a [Tally] of its documents.
type Rounds struct {
	// Model has the sums of the last round.
	Model Model
	progress
}

// progress is how far some rounds have come.
type progress struct {
	Round roundID
	Stage stage
	Moves int    // the rounds so far that have moved documents
	Sieve *sieve // while words are counted
}

// A roundID tells a round from the others, and from those of another fit.
type roundID struct {
	Fit    uint32 // a checksum of the sample's model
	Number int
}

// A stage is what a round is for.
type stage uint8

const (
	sketchingWords stage = iota // to find the words that are worth counting
	countingWords
	placing        // by the sample's sums
	moving         // one round of Lloyd's loop, on all columns
	countingTopics // by the final classifier
	countingClear  // by the final sums
	finished
)

var errWrongRound = errors.New("the tally is not of this round")

// NewRounds starts from the model of a sample.
func NewRounds(sample Model) (Rounds, error) {
	if err := sample.CheckLearns(); err != nil {
		return Rounds{}, err
	}
	file, err := sample.Encode()
	return Rounds{Model: sample, progress: progress{Round: roundID{Fit: crc32.ChecksumIEEE(file)}}}, err
}

// Done reports whether it is time for [Rounds.Finish].
func (r Rounds) Done() bool { return r.Stage == finished }

// A Counter makes the tally of a chunk of documents.
type Counter func(chunk []document.Document) (*Tally, error)

// Counter returns the one for this round.
func (r Rounds) Counter(ctx context.Context, threads int) Counter {
	if r.Stage <= countingWords {
		return r.wordCounter(ctx, threads)
	}
	team := parallel.NewTeam(ctx, threads)
	place := r.placer(team)
	return func(chunk []document.Document) (*Tally, error) {
		x, err := r.Model.allRowsOf(team, chunk)
		if err != nil {
			return nil, err
		}
		table := sums.Of(team, x.All, place(x), len(r.Model.Sums.Rows))
		return &Tally{Round: r.Round, Documents: len(chunk), Sums: table}, team.Err()
	}
}

// placer returns what gives each row its subtopic in this round.
func (r Rounds) placer(team *parallel.Team) func(x Rows) []int {
	m := r.Model
	if r.Stage == countingClear {
		m = m.Judged(team)
		return func(x Rows) []int { return m.placeClear(team, x) }
	}
	if r.Stage != moving {
		m = m.refitted(team, m.Sums)
		return func(x Rows) []int { return m.Place(team, x.All).Subtopics }
	}
	// No machine remembers where its rows were counted, so each is taken to be in its nearest.
	nearest := m.Classifier.Refit(team, m.Sums, method.EveryColumn, false)
	lastRound := func([]int) *sums.Table { return m.Sums }
	return func(x Rows) []int { return nearest.Refine(team, x.All, lastRound, 1) }
}

// placeClear returns the subtopic of each row that clearly fits its topic, and -1 for the others.
func (m Model) placeClear(team *parallel.Team, x Rows) []int {
	placed := m.Place(team, x.All)
	for i, sure := range m.rate(team, x, placed) {
		if sure < confidence.Clear {
			placed.Subtopics[i] = -1
		}
	}
	return placed.Subtopics
}

// allRowsOf is [Model.RowsOf] on all threads.
func (m Model) allRowsOf(team *parallel.Team, docs []document.Document) (Rows, error) {
	const documentsPerTask = 512
	parts := make([]Rows, parallel.Pieces(len(docs), documentsPerTask))
	errs := make([]error, len(parts))
	team.Ranges(len(docs), documentsPerTask, func(lo, hi int) {
		rows, err := m.RowsOf(docs[lo:hi])
		parts[lo/documentsPerTask] = rows
		errs[lo/documentsPerTask] = err
	})
	if err := errors.Join(errs...); err != nil {
		return Rows{}, err
	}
	return Stack(parts), nil
}

// Next returns the next round, given the sum of this one's tallies. The rounds must not be done.
func (r Rounds) Next(total *Tally) (Rounds, error) {
	if total.Documents == 0 {
		return r, errors.New("the round has counted no documents")
	}
	if !r.takes(total) {
		return r, errWrongRound
	}
	team := parallel.Background()
	last := r.Model.Sums
	switch r.Stage {
	case sketchingWords:
		r.Sieve = total.Sketch.sieve()
		r.Stage = countingWords
	case countingWords:
		v, err := r.vocabulary(total)
		if err != nil {
			return r, err
		}
		r.Model = r.Model.widened(team, v, total.Documents)
		r.Sieve = nil
		r.Stage = placing
	case placing:
		r.Model.Sums = total.Sums
		r.Stage = moving
		if r.Model.holdsTopics() { // Lloyd's loop would let a narrow one drift.
			r.Stage = countingTopics
		}
	case moving:
		r.Model.Sums = total.Sums
		r.Moves++
		if r.Moves == text.FewRounds || r.Model.Classifier.HasSettled(last, total.Sums) {
			r.Stage = countingTopics
		}
	case countingTopics:
		r.Model = r.Model.refitted(team, last) // as this round has placed the documents
		r.Model.Sums = total.Sums
		r.Stage = countingClear
	case countingClear:
		r.Model.Catalog = r.Model.Catalog.Clone()
		r.Model.Catalog.Recount(last.Sizes(), total.Sums.Sizes())
		r.Model = r.Model.Judged(team)
		r.Stage = finished
	}
	r.Round.Number++
	return r, nil
}

func (r Rounds) takes(t *Tally) bool {
	if r.Stage <= countingWords {
		return t.Round == r.Round && t.Sums == nil
	}
	return t.Round == r.Round && sameShape(t.Sums, r.Model.Sums)
}

// Finish returns the model, with its topics numbered, named and described by all the documents.
// A few of those show how the words are written: each has an excerpt, and its row.
func (r Rounds) Finish(team *parallel.Team, excerpts []string, rows []int) Model {
	m := r.Model
	m.Catalog = m.Catalog.Clone()
	m.Catalog.ForgetNames()
	m.Catalog.Resize(m.Sums.Sizes())
	m.Catalog.NumberBySize()
	return m.described(team, excerpts, rows)
}

// savedRounds are what gob sends of some rounds.
type savedRounds struct {
	Progress progress
	Model    []byte
}

// Encode returns bytes that only the same release reads.
func (r Rounds) Encode() ([]byte, error) {
	file, err := r.Model.Encode()
	if err != nil {
		return nil, err
	}
	return encodeGob(savedRounds{Progress: r.progress, Model: file})
}

// encodeGob ends with a checksum, since gob would read most damage as other numbers.
func encodeGob[T any](value T) ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(value)
	return binary.LittleEndian.AppendUint32(data.Bytes(), crc32.ChecksumIEEE(data.Bytes())), err
}

// decodeGob reports whether it could read what encodeGob wrote.
func decodeGob[T any](data []byte, value *T) bool {
	end := len(data) - crc32.Size
	if end < 0 || binary.LittleEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return false
	}
	return gob.NewDecoder(bytes.NewReader(data[:end])).Decode(value) == nil
}

// DecodeRounds reads what [Rounds.Encode] wrote.
func DecodeRounds(data []byte) (Rounds, error) {
	var saved savedRounds
	isWhole := decodeGob(data, &saved)
	p := saved.Progress
	if !isWhole || p.Stage > finished || (p.Stage == countingWords && p.Sieve == nil) {
		return Rounds{}, errors.New("the rounds are damaged")
	}
	m, err := Read(bytes.NewReader(saved.Model))
	if err != nil {
		return Rounds{}, err
	}
	return Rounds{Model: m, progress: p}, m.CheckLearns()
}

// A Tally is what one round has made of some documents. The zero Tally is that of none.
type Tally struct {
	Round     roundID
	Documents int
	// One of these is set, by the stage.
	Sketch sketch
	Words  usages
	Sums   *sums.Table
}

// Add takes in another tally of the same round, which it leaves as it is.
func (t *Tally) Add(other *Tally) error {
	switch {
	case other.Documents == 0:
		return nil
	case t.Documents == 0:
		*t = Tally{Round: other.Round, Sketch: sketch{}, Words: usages{}, Sums: other.Sums}
	case t.Round != other.Round || !sameShape(t.Sums, other.Sums):
		return errWrongRound
	case t.Sums != nil:
		t.Sums = t.Sums.Plus(other.Sums)
	}
	t.Documents += other.Documents
	for cell, count := range other.Sketch {
		t.Sketch[cell] += count
	}
	for _, u := range other.Words {
		t.Words.add(u)
	}
	return nil
}

func sameShape(a, b *sums.Table) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Cols == b.Cols && len(a.Rows) == len(b.Rows)
}

// A savedTally is what gob sends of a tally. The sums have bytes of their own.
type savedTally struct {
	Rest       Tally
	Rows, Cols int
	Sums       []byte
}

// Encode returns bytes that only the same release reads.
func (t *Tally) Encode() ([]byte, error) {
	saved := savedTally{Rest: *t}
	if t.Sums != nil {
		saved.Rest.Sums = nil
		saved.Rows = len(t.Sums.Rows)
		saved.Cols = t.Sums.Cols
		saved.Sums = t.Sums.Encode()
	}
	return encodeGob(saved)
}

// DecodeTally reads what [Tally.Encode] wrote.
func DecodeTally(data []byte) (Tally, error) {
	saved := savedTally{Rest: Tally{Sketch: sketch{}, Words: usages{}}}
	if !decodeGob(data, &saved) || saved.Rest.Sums != nil || saved.Rows < 0 || saved.Rows > len(saved.Sums) {
		return Tally{}, errors.New("the tally is damaged")
	}
	var err error
	if saved.Rows > 0 {
		saved.Rest.Sums, err = sums.Decode(saved.Sums, saved.Rows, saved.Cols)
	}
	return saved.Rest, err
}

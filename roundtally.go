package doccluster

import (
	"bytes"
	"encoding/gob"
	"errors"

	"github.com/doccluster/doccluster/internal/sums"
)

// A Tally is what one of some [Rounds] has made of some documents. The zero Tally is that of none.
type Tally struct {
	documents int
	// One of these is set, by the stage.
	words map[string]wordCount
	table *sums.Table
}

// Add takes in another tally of the same round.
func (t *Tally) Add(other *Tally) error {
	if other == nil || other.documents == 0 {
		return nil
	}
	if t.documents > 0 && !sameShape(t.table, other.table) {
		return errWrongRound
	}
	t.documents += other.documents
	switch {
	case other.table == nil:
		t.addWords(other.words)
	case t.table == nil:
		t.table = other.table
	default:
		t.table = t.table.Plus(other.table)
	}
	return nil
}

func sameShape(a, b *sums.Table) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Cols == b.Cols && len(a.Rows) == len(b.Rows)
}

func (t *Tally) suits(r *Rounds) bool {
	if r.stage == countingWords {
		return t.table == nil
	}
	return sameShape(t.table, r.model.sums)
}

func (t *Tally) addWords(words map[string]wordCount) {
	if t.words == nil {
		t.words = map[string]wordCount{}
	}
	for stem, count := range words {
		t.words[stem] = t.words[stem].plus(count)
	}
	if len(t.words) <= mostWords {
		return
	}
	for _, stem := range commonestFirst(t.words)[mostWords:] {
		delete(t.words, stem)
	}
}

type savedTally struct {
	Documents  int
	Words      map[string]wordCount
	Rows, Cols int
	Table      []byte
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (t *Tally) MarshalBinary() ([]byte, error) {
	saved := savedTally{Documents: t.documents, Words: t.words}
	if t.table != nil {
		saved.Rows = len(t.table.Rows)
		saved.Cols = t.table.Cols
		saved.Table = t.table.Encode()
	}
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(saved)
	return data.Bytes(), err
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (t *Tally) UnmarshalBinary(data []byte) error {
	var saved savedTally
	err := gob.NewDecoder(bytes.NewReader(data)).Decode(&saved)
	if err != nil || saved.Rows < 0 || saved.Rows > len(saved.Table) {
		return errors.New("the tally is damaged")
	}
	*t = Tally{documents: saved.Documents, words: saved.Words}
	if saved.Rows > 0 {
		t.table, err = sums.Decode(saved.Table, saved.Rows, saved.Cols)
	}
	return err
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (r *Rounds) MarshalBinary() ([]byte, error) {
	if r.model == nil {
		return nil, errNoModel
	}
	data := bytes.NewBuffer([]byte{byte(r.stage), byte(r.moves)})
	_, err := r.model.WriteTo(data)
	return data.Bytes(), err
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (r *Rounds) UnmarshalBinary(data []byte) error {
	const modelAt = 2
	if len(data) < modelAt || stage(data[0]) > finished {
		return errors.New("the rounds are damaged")
	}
	m, err := ReadModel(bytes.NewReader(data[modelAt:]))
	if err != nil {
		return err
	}
	if err := m.checkLearns(); err != nil {
		return err
	}
	*r = Rounds{model: m, stage: stage(data[0]), moves: int(data[1])}
	return nil
}

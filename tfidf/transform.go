package tfidf

import (
	"errors"

	"github.com/doccluster/doccluster/internal/parallel"
)

// A transformer is dropped once it holds more than cacheWords words and phrases, or
// room for scratchSize bytes or tokens. So an endless stream takes constant memory,
// and one huge text leaves none behind.
const (
	cacheWords  = 1 << 18
	scratchSize = 1 << 20
)

var errNotFitted = errors.New("the vectorizer has not been fitted")

// A transformer takes new texts through the steps of a fit, on one thread. It
// remembers the words that it has met.
type transformer struct {
	reader  *reader
	lexicon *lexicon
	cleaner *cleaner
	counter *counter
	columns []int32 // by term, or -1
}

// Transform returns the matrix of new texts. Words outside the vocabulary are
// ignored, and a text that was fitted gets exactly the row that it had.
//
// It runs on the calling goroutine alone, so share a large job out in batches.
func (v *Vectorizer) Transform(texts []string) (*Matrix, error) {
	if v.rules == nil {
		return nil, errNotFitted
	}
	t := v.transformers.take(v.newTransformer)
	b := t.reader.read(texts)
	if b.err != nil {
		return nil, b.err
	}
	alone := parallel.Alone()
	t.lexicon.catchUp(alone)
	t.cleaner.clean(b)
	t.lexicon.resolveBatch(alone, b)
	t.counter.makeRoom(t.lexicon.stems.len())
	t.counter.count(b)
	t.findColumns(v.columnOf())
	weights := v.weigh(alone, []*batch{b}, t.columns, t.lexicon.stems)
	if !t.tooLarge() {
		v.transformers.put(t)
	}
	return weights, nil
}

func (v *Vectorizer) newTransformer() *transformer {
	r := newReader(v.opts, v.rules.scanning())
	l := newLexicon(v.rules, r.table)
	return &transformer{reader: r, lexicon: l, cleaner: &cleaner{lexicon: l}, counter: newCounter(l, v.opts, 0)}
}

func (v *Vectorizer) indexStems() map[string]int32 {
	columns := make(map[string]int32, len(v.terms))
	for j, term := range v.terms {
		columns[term.Stem] = int32(j)
	}
	return columns
}

// findColumns looks up the terms that are new.
func (t *transformer) findColumns(columnOf map[string]int32) {
	for term := len(t.columns); term < t.lexicon.stems.len(); term++ {
		column, known := columnOf[string(t.lexicon.stems.at(int32(term)))]
		if !known {
			column = -1
		}
		t.columns = append(t.columns, column)
	}
}

func (t *transformer) tooLarge() bool {
	remembered := t.reader.table.size() + len(t.counter.phrases) + len(t.counter.negations)
	return remembered > cacheWords || max(t.reader.scanner.Held(), cap(t.reader.tokens)) > scratchSize
}

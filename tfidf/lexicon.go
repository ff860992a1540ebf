package tfidf

import (
	"iter"
	"sync"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/tokenize"
)

// A lexicon is what the counting threads share.
type lexicon struct {
	opts      Options
	tokenizer *tokenize.Tokenizer
	terms     termTable

	// After the fit, fixed is the vocabulary, and columns gives each term
	// number's place in it.
	fixed   []Term
	columns []int32
	once    sync.Once

	mu    sync.Mutex
	words *dictionary
	idle  []*counter // of words
}

// cacheWords bounds what a counter remembers after the fit, so that an endless
// stream takes constant memory.
const cacheWords = 1 << 18

func (l *lexicon) setTokenizer(opts tokenize.Options) (err error) {
	l.tokenizer, err = tokenize.New(opts)
	return err
}

// detecting passes the texts on, once it has chosen a language by the first.
func (l *lexicon) detecting(texts iter.Seq2[string, error]) iter.Seq2[string, error] {
	const enough = 256 << 10
	return func(yield func(string, error) bool) {
		var head []string
		release := func() bool {
			opts := l.opts.Tokenize
			opts.Language = tokenize.Detect(head)
			if err := l.setTokenizer(opts); err != nil {
				yield("", err)
				return false
			}
			for _, text := range head {
				if !yield(text, nil) {
					return false
				}
			}
			return true
		}
		size := 0
		for text, err := range texts {
			if err != nil || size >= enough {
				if !yield(text, err) {
					return
				}
				continue
			}
			head = append(head, text)
			if size += min(len(text), 2<<10); size >= enough && !release() {
				return
			}
		}
		if size < enough {
			release()
		}
	}
}

func (l *lexicon) countAll(team *parallel.Team, texts iter.Seq2[string, error]) ([]*batch, error) {
	var batches []*batch
	for b, err := range parallel.Map(team, texts, func(text string) int { return len(text) }, l.count) {
		if err != nil {
			return nil, err
		}
		if b.err != nil {
			return nil, b.err
		}
		batches = append(batches, b)
	}
	return batches, nil
}

// count counts the terms of texts on an idle counter.
func (l *lexicon) count(texts []string) *batch {
	l.once.Do(l.prepare)
	l.mu.Lock()
	if len(l.idle) == 0 {
		l.idle = append(l.idle, newCounter(l))
	}
	c := l.idle[len(l.idle)-1]
	l.idle = l.idle[:len(l.idle)-1]
	l.mu.Unlock()

	b := c.count(texts)

	l.mu.Lock()
	defer l.mu.Unlock()
	if l.fixed != nil && len(c.seen)+c.longBytes/16 > cacheWords {
		l.words, l.idle = &dictionary{terms: &l.terms}, nil
	} else if c.dictionary == l.words {
		l.idle = append(l.idle, c)
	}
	return b
}

// prepare waits for the first use, which a fitted lexicon may never have.
func (l *lexicon) prepare() {
	l.words, l.columns = &dictionary{terms: &l.terms}, make([]int32, len(l.fixed)+1)
	for j, term := range l.fixed {
		l.columns[l.terms.number([]byte(term.Stem))] = int32(j)
	}
	l.terms.closed = l.fixed != nil
}

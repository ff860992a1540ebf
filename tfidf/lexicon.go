package tfidf

import (
	"iter"
	"slices"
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

const (
	// After the fit, a counter is dropped once it holds more than cacheWords words,
	// or room for a text of scratchBytes. So an endless stream takes constant memory,
	// and one huge text leaves none behind.
	cacheWords   = 1 << 18
	scratchBytes = 1 << 20

	// The language is detected from the first texts, once they have detectBytes. No
	// text counts for more than bytesPerText, so that there are many.
	detectBytes  = 256 << 10
	bytesPerText = 2 << 10
)

func (l *lexicon) setTokenizer(opts tokenize.Options) (err error) {
	l.tokenizer, err = tokenize.New(opts)
	return err
}

// detecting passes the texts on, once it has chosen a language by the first.
func (l *lexicon) detecting(texts iter.Seq2[string, error]) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		var head []string
		size := 0
		for text, err := range texts {
			if err != nil || size >= detectBytes {
				if !yield(text, err) {
					return
				}
				continue
			}
			head = append(head, text)
			size += min(len(text), bytesPerText)
			if size >= detectBytes && !l.release(head, yield) {
				return
			}
		}
		if size < detectBytes {
			l.release(head, yield)
		}
	}
}

// release detects the language of the first texts, and yields them.
func (l *lexicon) release(head []string, yield func(string, error) bool) bool {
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

func (l *lexicon) countAll(team *parallel.Team, texts iter.Seq2[string, error]) ([]*batch, error) {
	var batches []*batch
	size := func(text string) int { return len(text) }
	for b, err := range parallel.Map(team, texts, size, l.count) {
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
	c := l.takeCounter()
	b := c.count(texts)
	l.putCounter(c)
	return b
}

func (l *lexicon) takeCounter() *counter {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.idle) == 0 {
		return newCounter(l)
	}
	last := len(l.idle) - 1
	c := l.idle[last]
	l.idle = slices.Delete(l.idle, last, last+1)
	return c
}

func (l *lexicon) putCounter(c *counter) {
	l.mu.Lock()
	defer l.mu.Unlock()
	tooLarge := c.size() > cacheWords || c.scanner.Held() > scratchBytes
	switch {
	case l.fixed != nil && tooLarge:
		l.words = &dictionary{terms: &l.terms}
		l.idle = nil
	case c.dictionary == l.words:
		if l.fixed != nil && cap(c.entries) > scratchBytes {
			c.entries = nil
		}
		l.idle = append(l.idle, c)
	}
}

// prepare waits for the first use, which a fitted lexicon may never have.
func (l *lexicon) prepare() {
	l.words = &dictionary{terms: &l.terms}
	l.columns = make([]int32, len(l.fixed)+1)
	for j, term := range l.fixed {
		number := l.terms.number([]byte(term.Stem))
		l.columns[number] = int32(j)
	}
	l.terms.closed = l.fixed != nil
}

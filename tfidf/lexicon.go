package tfidf

import (
	"hash/maphash"
	"iter"
	"sync"
	"sync/atomic"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/tokenize"
)

// A lexicon is what the counting threads share: the term of each distinct word,
// worked out once. Terms are numbered as they are met, which varies from run to
// run, so nothing that leaves the package may depend on those numbers.
type lexicon struct {
	opts      Options
	tokenizer *tokenize.Tokenizer
	// fixed is the vocabulary after the fit. Its term j is number j+1, and all
	// others are unknown.
	fixed []Term

	once    sync.Once
	seed    maphash.Seed
	numbers map[string]int32 // of the fixed terms
	columns []int32          // of the fixed terms, by number
	last    atomic.Int32
	words   [shards]shard[*word]
	terms   [shards]shard[int32]

	mu   sync.Mutex
	idle []*counter
}

const (
	shards = 64
	// cacheWords bounds what a fitted lexicon and each of its counters remember,
	// so that an endless stream takes constant memory.
	cacheWords = 1 << 18
	// unknown is the number of every word that is not counted.
	unknown = 0
)

type shard[V any] struct {
	sync.Mutex
	m map[string]V
	_ [48]byte // a cache line to itself
}

// A word is one written form, or a phrase of two.
type word struct {
	text, stem string // The stem is empty for a word that is dropped.
	term       int32
	count      uint64 // set when the fit ends
}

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
	if l.fixed == nil || len(c.words) < cacheWords {
		l.mu.Lock()
		l.idle = append(l.idle, c)
		l.mu.Unlock()
	}
	return b
}

func (l *lexicon) prepare() {
	l.seed = maphash.MakeSeed()
	for s := range shards {
		l.words[s].m, l.terms[s].m = map[string]*word{}, map[string]int32{}
	}
	l.numbers = make(map[string]int32, len(l.fixed))
	l.columns = make([]int32, len(l.fixed)+1)
	for j, term := range l.fixed {
		l.numbers[term.Stem], l.columns[j+1] = int32(j+1), int32(j)
	}
}

// find returns the word with the given text, and stems it if it is new.
func (l *lexicon) find(text []byte, stem func(string) string) *word {
	s := &l.words[maphash.Bytes(l.seed, text)%shards]
	s.Lock()
	defer s.Unlock()
	w := s.m[string(text)]
	if w == nil {
		if l.fixed != nil && len(s.m) >= cacheWords/shards {
			clear(s.m)
		}
		w = &word{text: string(text)}
		w.stem = stem(w.text)
		w.term = l.number(w.stem)
		s.m[w.text] = w
	}
	return w
}

func (l *lexicon) number(stem string) int32 {
	if l.fixed != nil || stem == "" {
		return l.numbers[stem]
	}
	s := &l.terms[maphash.String(l.seed, stem)%shards]
	s.Lock()
	defer s.Unlock()
	t := s.m[stem]
	if t == unknown {
		t = l.last.Add(1)
		s.m[stem] = t
	}
	return t
}

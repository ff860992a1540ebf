package tfidf

import (
	"hash/maphash"
	"slices"
	"sync"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// unknown is the term of every word that is not counted.
	unknown = 0
	// wordsPerTask is enough stemming to be worth another thread's while.
	wordsPerTask = 1024
)

// A lexicon holds what the rules make of each word of a table, so that each is
// hashed and stemmed once however often it occurs.
type lexicon struct {
	rules *rules
	table *wordTable
	stems *stemTable

	hashes      []uint32         // by word, if there is boilerplate
	signs       []language.Signs // by word, if there are several languages
	phraseStems []string         // by word, if there are stop phrases
	// terms is by language and then by word. A word's term is known in the languages
	// in which it has been used. That of a word that negates is marked: see asNegation.
	terms    [][]int32
	resolved [][]bool
}

func newLexicon(r *rules, table *wordTable) *lexicon {
	return &lexicon{
		rules:    r,
		table:    table,
		stems:    newStemTable(),
		terms:    make([][]int32, r.mix.Len()),
		resolved: make([][]bool, r.mix.Len()),
	}
}

// catchUp finds the hashes and signs of the words that are new to the table.
func (l *lexicon) catchUp(team *parallel.Team) {
	if l.rules.filter != nil {
		l.hashes = describeNew(team, l.table, l.hashes, boilerplate.Hash)
	}
	if l.rules.stopList.phrases != nil {
		stemOf := func(word []byte) string { return l.rules.mix.Terms(0).Stem(string(word)) }
		l.phraseStems = describeNew(team, l.table, l.phraseStems, stemOf)
	}
	if l.rules.mix.Len() > 1 {
		signsOf := func(word []byte) language.Signs { return l.rules.mix.SignsOf(string(word)) }
		l.signs = describeNew(team, l.table, l.signs, signsOf)
	}
}

// describeNew extends facts to have an element for each word of the table.
func describeNew[T any](team *parallel.Team, table *wordTable, facts []T, of func([]byte) T) []T {
	known := len(facts)
	facts = extend(facts, table.len())
	team.Ranges(len(facts)-known, wordsPerTask, func(lo, hi int) {
		for word := known + lo; word < known+hi; word++ {
			facts[word] = of(table.text(uint32(word)))
		}
	})
	return facts
}

// resolve finds the terms of some words in one language.
func (l *lexicon) resolve(team *parallel.Team, member int, words []uint32) {
	negation := l.rules.Languages[member].Negation
	stems := make([]string, len(words))
	negates := make([]bool, len(words))
	team.Ranges(len(words), wordsPerTask, func(lo, hi int) {
		for at, word := range l.table.texts.pick(words[lo:hi]) {
			stems[lo+at] = l.rules.term(member, word)
			negates[lo+at] = negation.Negates(word)
		}
	})
	l.stems.set.reserve(l.stems.len() + len(words))
	l.terms[member] = extend(l.terms[member], l.table.len())
	for at, word := range words {
		term := l.stems.number([]byte(stems[at]))
		if negates[at] {
			term = asNegation(term)
		}
		l.terms[member][word] = term
	}
}

// resolveBatch finds the terms of those words of b that have none yet.
func (l *lexicon) resolveBatch(team *parallel.Team, b *batch) {
	fresh := make([][]uint32, len(l.terms))
	for i, member := range b.languages {
		l.resolved[member] = extend(l.resolved[member], l.table.len())
		resolved := l.resolved[member]
		for _, t := range b.document(i) {
			if !resolved[t.word()] {
				resolved[t.word()] = true
				fresh[member] = append(fresh[member], t.word())
			}
		}
	}
	for member, words := range fresh {
		l.resolve(team, member, words)
	}
}

// A stemTable numbers stems from 1. The empty one is unknown.
type stemTable struct {
	set  stringSet
	seed maphash.Seed
	mu   sync.Mutex // for phrases and negations, which threads add side by side
}

func newStemTable() *stemTable {
	t := &stemTable{seed: maphash.MakeSeed()}
	t.number(nil)
	return t
}

func (t *stemTable) len() int             { return t.set.len() }
func (t *stemTable) at(term int32) []byte { return t.set.at(int(term)) }

func (t *stemTable) number(stem []byte) int32 {
	hash := uint32(maphash.Bytes(t.seed, stem))
	term := t.set.find(stem, hash)
	if term < 0 {
		term = t.set.insert(stem, hash)
	}
	return int32(term)
}

// phrase returns the term of two terms in a row.
func (t *stemTable) phrase(first, second int32) int32 {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.number(joinWords(t.at(first), t.at(second)))
}

// negated returns the term for the negation of another.
func (t *stemTable) negated(term int32) int32 {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.number(append([]byte(language.NegationSign), t.at(term)...))
}

func joinWords(first, second []byte) []byte { return slices.Concat(first, []byte(" "), second) }

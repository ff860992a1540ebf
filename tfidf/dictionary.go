package tfidf

import (
	"hash/maphash"
	"sync"
	"sync/atomic"
)

const (
	// shards is the number of locks over which threads spread, so that they seldom meet.
	shards = 16
	// unknown is the term of every word that is not counted.
	unknown = 0
)

var seed = maphash.MakeSeed()

// locate returns the shard of a string, and its hash within that.
func locate(s []byte) (shard int, hash uint32) {
	h := maphash.Bytes(seed, s)
	return int((h >> 32) % shards), uint32(h)
}

// A termTable numbers stems from 1. Threads number them as they meet them, which
// varies from run to run, so nothing that leaves the package may depend on it.
type termTable struct {
	closed bool // no more stems are taken, so there is nothing to lock
	last   atomic.Int32
	shards [shards]struct {
		sync.Mutex
		stems   stringSet
		numbers []int32
	}
}

func (t *termTable) number(stem []byte) int32 {
	if len(stem) == 0 {
		return unknown
	}
	at, hash := locate(stem)
	s := &t.shards[at]
	if !t.closed {
		s.Lock()
		defer s.Unlock()
	}
	i := s.stems.find(stem, hash)
	if i < 0 && t.closed {
		return unknown
	}
	if i < 0 {
		i = s.stems.insert(stem, hash)
		s.numbers = append(s.numbers, t.last.Add(1))
	}
	return s.numbers[i]
}

// A dictionary holds each distinct word or phrase with its stem and term, so that
// it is stemmed once however many threads meet it.
type dictionary struct {
	terms  *termTable
	shards [shards]struct {
		sync.Mutex
		words stringSet
		stems stringList // empty for a word that is dropped
		terms []int32
	}
}

// A word is a place in a dictionary.
type word uint32

// find returns the word with the given text, and its term. If it is new, stem is
// called for its stem.
func (d *dictionary) find(text []byte, stem func() []byte) (word, int32) {
	at, hash := locate(text)
	s := &d.shards[at]
	s.Lock()
	defer s.Unlock()
	i := s.words.find(text, hash)
	if i < 0 {
		i = s.words.insert(text, hash)
		s.stems.add(stem())
		s.terms = append(s.terms, d.terms.number(s.stems.at(i)))
	}
	return word(i*shards + at), s.terms[i]
}

func (d *dictionary) spell(w word) (text, stem []byte) {
	s := &d.shards[w%shards]
	s.Lock()
	defer s.Unlock()
	i := int(w / shards)
	return s.words.at(i), s.stems.at(i)
}

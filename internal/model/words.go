package model

import (
	"context"
	"hash/fnv"
	"maps"
	"slices"

	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/tfidf"
)

// A large corpus has too many stems for one machine to count them all, and dropping the rarest
// of each part would make the vocabulary depend on how the documents were shared out. So the
// first round only adds each stem's documents to a sketch of bounded size, which is the same in
// any order. That shows how many documents a stem needs to be among the commonest, and which
// stems may have so many. The second round counts those exactly.

const (
	// mostNewTerms is about the most that rounds add to the sample's vocabulary.
	mostNewTerms = 200_000
	// Each half of a sketch has 2^cellBits cells. That is ten times mostNewTerms, so at most about
	// one rare stem in a hundred passes for a common one.
	cellBits = 21
)

// A sketch is the count-min sketch of Cormode and Muthukrishnan (2005). A stem's documents are
// added to one cell in each half, so neither of its cells is lower than its own count.
type sketch map[uint32]int

// cellsOf returns those of a stem.
func cellsOf(stem string) (first, second uint32) {
	const (
		golden   = 0x9e3779b97f4a7c15 // spreads every bit of a hash upwards
		cellMask = 1<<cellBits - 1
	)
	hash := fnv.New64a()
	hash.Write([]byte(stem))
	bits := hash.Sum64() * golden >> (64 - 2*cellBits)
	return uint32(bits & cellMask), uint32(bits>>cellBits) | 1<<cellBits
}

func (s sketch) add(u tfidf.Usage) {
	first, second := cellsOf(u.Stem)
	s[first] += u.Documents
	s[second] += u.Documents
}

// A sieve holds back the stems that cannot be in Least documents.
type sieve struct {
	Least int
	Cells map[uint32]bool // those of the sketch that reach it
}

// sieve returns the one that passes about mostNewTerms stems, or all if they are fewer.
func (s sketch) sieve() *sieve {
	const mostCells = 2 * mostNewTerms
	found := &sieve{Least: 1, Cells: map[uint32]bool{}}
	if len(s) > mostCells {
		ascending := slices.Sorted(maps.Values(s))
		found.Least = ascending[len(s)-mostCells-1] + 1
	}
	for cell, count := range s {
		if count >= found.Least {
			found.Cells[cell] = true
		}
	}
	return found
}

func (s *sieve) passes(stem string) bool {
	first, second := cellsOf(stem)
	return s.Cells[first] && s.Cells[second]
}

// usages are by stem.
type usages map[string]tfidf.Usage

func (all usages) add(u tfidf.Usage) {
	total := all[u.Stem]
	if total.Forms == nil {
		total.Forms = map[string]int{}
	}
	total.Stem = u.Stem
	total.Documents += u.Documents
	for text, uses := range u.Forms {
		total.Forms[text] += uses
	}
	all[u.Stem] = total
}

// wordCounter is the counter of the first two rounds.
func (r Rounds) wordCounter(ctx context.Context, threads int) Counter {
	isTerm := r.Model.stems()
	return func(chunk []document.Document) (*Tally, error) {
		counted, err := r.Model.Vectorizer.Count(ctx, parallel.Values(TextsOf(chunk)), threads)
		if err != nil {
			return nil, err
		}
		t := &Tally{Round: r.Round, Documents: len(chunk), Sketch: sketch{}, Words: usages{}}
		for u := range counted {
			if r.Stage == sketchingWords {
				t.Sketch.add(u)
			} else if isTerm[u.Stem] || r.Sieve.passes(u.Stem) {
				t.Words[u.Stem] = u
			}
		}
		return t, nil
	}
}

// stems returns the set of those that are terms.
func (m Model) stems() map[string]bool {
	isTerm := map[string]bool{}
	for _, term := range m.Vectorizer.Terms() {
		isTerm[term.Stem] = true
	}
	return isTerm
}

// vocabulary returns the vectorizer of the whole corpus, given its words.
func (r Rounds) vocabulary(total *Tally) (*tfidf.Vectorizer, error) {
	isTerm := r.Model.stems()
	var common []tfidf.Usage
	for stem, u := range total.Words {
		if isTerm[stem] || u.Documents >= r.Sieve.Least {
			common = append(common, u)
		}
	}
	return r.Model.Vectorizer.Recount(common, total.Documents)
}

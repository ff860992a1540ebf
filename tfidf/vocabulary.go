package tfidf

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/doccluster/doccluster/internal/parallel"
)

// vocabulary ends a fit. It returns the terms that are kept, commonest first,
// and the column of each term number, or -1.
func (l *lexicon) vocabulary(team *parallel.Team, batches []*batch) ([]Term, []int32, error) {
	n := 0
	for _, b := range batches {
		n += b.rows()
	}
	if n == 0 {
		return nil, nil, errors.New("there are no documents")
	}
	if l.terms.last.Load() == 0 {
		return nil, nil, errors.New("no document has a usable term: they hold nothing but stop words, numbers and single letters")
	}
	df := make([]int32, l.terms.last.Load()+1)
	for _, c := range l.idle {
		for t, count := range c.df[:min(len(c.df), len(df))] {
			df[t] += count
		}
	}
	least, most := l.bounds(batches, df, n)

	forms := l.commonestForms(df, least, most)
	order := rank(team, forms, df)
	if len(order) == 0 {
		return nil, nil, fmt.Errorf("no usable term: none is in at least %d and at most %d of the %d documents; see Options.MinDF and Options.MaxDF", least, most, n)
	}
	terms, columns := make([]Term, len(order)), slices.Repeat([]int32{-1}, len(df))
	for j, r := range order {
		terms[j], columns[r.term] = Term{string(forms[r.term].stem), string(forms[r.term].text), idf(n, int(r.df))}, int32(j)
	}
	return terms, columns, nil
}

// A form is one way to write a term.
type form struct {
	text, stem []byte
	count      int
}

// commonestForms returns a form for each term whose df is within bounds.
func (l *lexicon) commonestForms(df []int32, least, most int32) []form {
	size := 0
	for s := range l.words.shards {
		size = max(size, len(l.words.shards[s].terms))
	}
	counts, forms := make([]int, size*shards), make([]form, len(df))
	for _, c := range l.idle {
		for place, s := range c.seen[1:] {
			counts[c.words[place+1]] += int(s.count)
		}
	}
	for s := range l.words.shards {
		shard := &l.words.shards[s]
		for i, t := range shard.terms {
			if t == unknown || df[t] < least || df[t] > most {
				continue
			}
			f := form{shard.words.at(i), shard.stems.at(i), counts[i*shards+s]}
			if best := &forms[t]; f.count > best.count || f.count == best.count && bytes.Compare(f.text, best.text) < 0 {
				*best = f
			}
		}
	}
	return forms
}

// bounds returns the fewest and the most documents that a term may be in.
func (l *lexicon) bounds(batches []*batch, df []int32, n int) (least, most int32) {
	share := l.opts.MaxDF
	if share == 0 && n >= 50 && l.opts.Tokenize.StopWords == nil && len(l.tokenizer.Options().StopWords) == 0 {
		share = 0.5
	}
	most = int32(cmp.Or(share, 1)*float64(n) + 1e-9)
	if l.opts.MinDF > 0 {
		return int32(min(l.opts.MinDF, n+1)), most
	}
	used, lost := 0, 0
	for _, b := range batches {
		for i := range b.rows() {
			if row := b.row(i); len(row) > 0 {
				used++
				if !slices.ContainsFunc(row, func(e entry) bool { return df[e.term] > 1 }) {
					lost++
				}
			}
		}
	}
	if 5*lost > used {
		return 1, most
	}
	return 2, most
}

type ranked struct {
	prefix   uint64 // of the stem, which settles most ties without reading it
	df, term int32
}

// rank sorts the terms that have a form by falling df, and then by stem.
func rank(team *parallel.Team, forms []form, df []int32) []ranked {
	// Most terms are rare, so the lowest frequencies make tiers of their own
	// that can be sorted side by side.
	var tiers [16][]ranked
	for t, w := range forms {
		if w.count > 0 {
			var prefix [8]byte
			copy(prefix[:], w.stem)
			tier := max(len(tiers)-int(df[t]), 0)
			tiers[tier] = append(tiers[tier], ranked{binary.BigEndian.Uint64(prefix[:]), df[t], int32(t)})
		}
	}
	team.Each(len(tiers), func(tier int) {
		slices.SortFunc(tiers[tier], func(a, b ranked) int {
			if a.df != b.df {
				return int(b.df - a.df)
			} else if a.prefix != b.prefix {
				return cmp.Compare(a.prefix, b.prefix)
			}
			return bytes.Compare(forms[a.term].stem, forms[b.term].stem)
		})
	})
	return slices.Concat(tiers[:]...)
}

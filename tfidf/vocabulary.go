package tfidf

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// With no stop words to go by, a term in more than commonShare of the documents
	// is taken for one, if there are fewDocuments or more.
	commonShare  = 0.5
	fewDocuments = 50
	// Terms that occur once are kept if more than one document in bareOneIn has no other.
	bareOneIn = 5
	// rounding keeps a share such as 0.29 of 100 from falling short of 29.
	rounding = 1e-9
)

var (
	errNoDocuments = errors.New("there are no documents")
	errNoTerms     = errors.New("no document has a usable term: " +
		"they hold nothing but stop words, numbers and single letters")
)

// vocabulary ends a fit. It returns the terms that are kept, commonest first,
// and the column of each term number, or -1.
func (l *lexicon) vocabulary(team *parallel.Team, batches []*batch) ([]Term, []int32, error) {
	documents := 0
	for _, b := range batches {
		documents += b.rows()
	}
	if documents == 0 {
		return nil, nil, errNoDocuments
	}
	if l.terms.last.Load() == 0 {
		return nil, nil, errNoTerms
	}
	df := l.documentFrequencies()
	keep := bounds{least: l.leastDF(batches, df, documents), most: l.mostDF(documents)}
	forms := l.commonestForms(df, keep)
	order := rank(team, forms, df)
	if len(order) == 0 {
		return nil, nil, keep.errNoneWithin(documents)
	}

	terms := make([]Term, len(order))
	columns := slices.Repeat([]int32{-1}, len(df))
	for j, r := range order {
		f := forms[r.term]
		terms[j] = Term{Stem: string(f.stem), Text: string(f.text), IDF: idf(documents, int(r.df))}
		columns[r.term] = int32(j)
	}
	return terms, columns, nil
}

// documentFrequencies adds up what the counters found.
func (l *lexicon) documentFrequencies() []int32 {
	df := make([]int32, l.terms.last.Load()+1)
	for _, c := range l.idle {
		for term := range min(len(c.df), len(df)) {
			df[term] += c.df[term]
		}
	}
	return df
}

// bounds are the fewest and the most documents that a term may be in.
type bounds struct{ least, most int32 }

func (b bounds) hold(df int32) bool { return b.least <= df && df <= b.most }

func (b bounds) errNoneWithin(documents int) error {
	const minDF, maxDF = fault.Option("MinDF"), fault.Option("MaxDF")
	const format = "no usable term: none is in at least %d and at most %d of the %d documents; see %v and %v"
	return fault.ForOption(minDF, format, b.least, b.most, documents, minDF, maxDF)
}

func (l *lexicon) mostDF(documents int) int32 {
	share := l.opts.MaxDF
	hasNoList := l.opts.Tokenize.StopWords == nil && len(l.tokenizer.Options().StopWords) == 0
	if share == 0 && hasNoList && documents >= fewDocuments {
		share = commonShare
	}
	return int32(cmp.Or(share, 1)*float64(documents) + rounding)
}

func (l *lexicon) leastDF(batches []*batch, df []int32, documents int) int32 {
	if l.opts.MinDF > 0 {
		return int32(min(l.opts.MinDF, documents+1))
	}
	recurs := func(e entry) bool { return df[e.term] > 1 }
	used, bare := 0, 0
	for _, b := range batches {
		for i := range b.rows() {
			row := b.row(i)
			if len(row) == 0 {
				continue
			}
			used++
			if !slices.ContainsFunc(row, recurs) {
				bare++
			}
		}
	}
	if bareOneIn*bare > used {
		return 1
	}
	return 2
}

// A form is one way to write a term.
type form struct {
	text, stem []byte
	count      int
}

func (f form) beats(other form) bool {
	if f.count != other.count {
		return f.count > other.count
	}
	return bytes.Compare(f.text, other.text) < 0
}

// commonestForms returns a form for each term whose df is within bounds.
func (l *lexicon) commonestForms(df []int32, keep bounds) []form {
	counts := l.wordCounts()
	forms := make([]form, len(df))
	for s := range l.words.shards {
		shard := &l.words.shards[s]
		for i, term := range shard.terms {
			if term == unknown || !keep.hold(df[term]) {
				continue
			}
			f := form{text: shard.words.at(i), stem: shard.stems.at(i), count: counts[i*shards+s]}
			if f.beats(forms[term]) {
				forms[term] = f
			}
		}
	}
	return forms
}

// wordCounts returns how often each word of the dictionary occurred.
func (l *lexicon) wordCounts() []int {
	longest := 0
	for s := range l.words.shards {
		longest = max(longest, len(l.words.shards[s].terms))
	}
	counts := make([]int, longest*shards)
	for _, c := range l.idle {
		for place := 1; place < len(c.seen); place++ {
			counts[c.words[place]] += int(c.seen[place].count)
		}
	}
	return counts
}

type ranked struct {
	prefix   uint64 // of the stem, which settles most ties without reading it
	df, term int32
}

func prefixOf(stem []byte) uint64 {
	var prefix [8]byte
	copy(prefix[:], stem)
	return binary.BigEndian.Uint64(prefix[:])
}

// rank sorts the terms that have a form by falling df, and then by stem.
func rank(team *parallel.Team, forms []form, df []int32) []ranked {
	// Most terms are rare, so the lowest frequencies make tiers of their own
	// that can be sorted side by side.
	var tiers [16][]ranked
	for term, f := range forms {
		if f.count > 0 {
			tier := max(len(tiers)-int(df[term]), 0)
			tiers[tier] = append(tiers[tier], ranked{prefix: prefixOf(f.stem), df: df[term], term: int32(term)})
		}
	}
	compare := func(a, b ranked) int {
		switch {
		case a.df != b.df:
			return cmp.Compare(b.df, a.df)
		case a.prefix != b.prefix:
			return cmp.Compare(a.prefix, b.prefix)
		}
		return bytes.Compare(forms[a.term].stem, forms[b.term].stem)
	}
	team.Each(len(tiers), func(tier int) { slices.SortFunc(tiers[tier], compare) })
	return slices.Concat(tiers[:]...)
}

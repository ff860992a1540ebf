package tfidf

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/idf"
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
		"they are empty, or hold nothing but stop words, numbers and single letters")
)

// vocabulary ends a fit. It returns the terms that are kept, commonest first,
// and the column of each term number, or -1.
func (f *fitter) vocabulary(df []int32, forms []form) ([]Term, []int32, error) {
	if len(df) == 1 {
		return nil, nil, errNoTerms
	}
	keep := bounds{least: f.leastDF(df), most: f.mostDF()}
	order := rank(f.team, f.lexicon.stems, df, keep)
	if len(order) == 0 {
		return nil, nil, keep.errNoneWithin(f.documents)
	}

	terms := make([]Term, len(order))
	columns := unplaced(len(df))
	f.team.Ranges(len(order), wordsPerTask, func(lo, hi int) {
		for j := lo; j < hi; j++ {
			r := order[j]
			terms[j] = Term{
				Stem: string(f.lexicon.stems.at(r.term)),
				Text: forms[r.term].String(),
				IDF:  idf.Of(f.documents, float64(r.df)),
			}
			columns[r.term] = int32(j)
		}
	})
	f.rules.TooCommon = f.stemsAbove(keep.most, df)
	return terms, columns, nil
}

func unplaced(terms int) []int32 { return slices.Repeat([]int32{-1}, terms) }

// stemsAbove returns, sorted, the stems that more than so many documents have.
func (f *fitter) stemsAbove(most int32, df []int32) []string {
	var stems []string
	for term := range int32(len(df)) {
		if term != unknown && df[term] > most {
			stems = append(stems, string(f.lexicon.stems.at(term)))
		}
	}
	slices.Sort(stems)
	return stems
}

// bounds are the fewest and the most documents that a term may be in.
type bounds struct{ least, most int32 }

func (b bounds) hold(df int32) bool { return b.least <= df && df <= b.most }

func (b bounds) errNoneWithin(documents int) error {
	const minDF, maxDF = fault.Option("MinDF"), fault.Option("MaxDF")
	const format = "no usable term: none is in at least %d and at most %d of the %d documents; see %v and %v"
	return fault.ForOption(minDF, format, b.least, b.most, documents, minDF, maxDF)
}

func (f *fitter) mostDF() int32 {
	share := f.opts.MaxDF
	hasNoList := f.opts.Tokenize.StopWords == nil && !f.rules.mainLanguageHasList()
	if share == 0 && hasNoList && f.documents >= fewDocuments {
		share = commonShare
	}
	return int32(cmp.Or(share, 1)*float64(f.documents) + rounding)
}

func (f *fitter) leastDF(df []int32) int32 {
	if f.opts.MinDF > 0 {
		return int32(min(f.opts.MinDF, f.documents+1))
	}
	recurs := func(e entry) bool { return df[e.term] > 1 }
	used, bare := 0, 0
	for _, b := range f.batches {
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
	return idf.LeastDocuments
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

// rank sorts the terms that are kept by falling df, and then by stem.
func rank(team *parallel.Team, stems *stemTable, df []int32, keep bounds) []ranked {
	// Most terms are rare, so the lowest frequencies make tiers of their own
	// that can be sorted side by side.
	var tiers [16][]ranked
	for term := range int32(len(df)) {
		if term != unknown && keep.hold(df[term]) {
			tier := max(len(tiers)-int(df[term]), 0)
			tiers[tier] = append(tiers[tier], ranked{prefix: prefixOf(stems.at(term)), df: df[term], term: term})
		}
	}
	compare := func(a, b ranked) int {
		switch {
		case a.df != b.df:
			return cmp.Compare(b.df, a.df)
		case a.prefix != b.prefix:
			return cmp.Compare(a.prefix, b.prefix)
		}
		return bytes.Compare(stems.at(a.term), stems.at(b.term))
	}
	team.Each(len(tiers), func(tier int) { slices.SortFunc(tiers[tier], compare) })
	return slices.Concat(tiers[:]...)
}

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

// This file is the one rule for what is a term. A fit applies it to an empty vocabulary, and
// [Vectorizer.Extend] and [Vectorizer.Recount] to one that has terms already.

const (
	// leastDocuments make a stem a term, unless the options say otherwise. A stem that only
	// one document has joins it to no other.
	leastDocuments = 2
	// A fit keeps those too if more than one document in bareOneIn has no other.
	bareOneIn = 5
	// With no stop words to go by, a stem in more than commonShare of the documents
	// is taken for one, if there are fewDocuments or more.
	commonShare  = 0.5
	fewDocuments = 50
	// rounding keeps a share such as 0.29 of 100 from falling short of 29.
	rounding = 1e-9
)

var (
	errNoDocuments = errors.New("there are no documents")
	errNoTerms     = errors.New("no document has a usable term: " +
		"they are empty, or hold nothing but stop words, numbers and single letters")
)

// stemCounts say how some documents use their stems.
type stemCounts struct {
	documents int
	stems     *stemTable
	df        []int32 // by stem, the documents that have it
	forms     []form  // by stem, the commonest
}

// A vocabulary is the terms of the documents so far.
type vocabulary struct {
	documents int
	terms     []Term
	df        []float64        // by column
	columnOf  map[string]int32 // by stem
	// tooCommon, sorted, are the stems that MaxDF has left out. Their counts are lost, so they
	// stay out.
	tooCommon []string
}

// vocabulary returns v's, as that of so many documents.
func (v *Vectorizer) vocabulary(documents int) vocabulary {
	df := make([]float64, len(v.terms))
	for j, term := range v.terms {
		df[j] = idf.Documents(documents, term.IDF)
	}
	return vocabulary{documents: documents, terms: v.terms, df: df, columnOf: v.columnOf(), tooCommon: v.rules.TooCommon}
}

// bounds are the fewest and the most documents that a new term may be in.
type bounds struct{ least, most int }

// boundsFor returns those among so many documents in all.
func (o Options) boundsFor(documents int) bounds {
	return bounds{
		least: cmp.Or(o.MinDF, leastDocuments),
		most:  int(cmp.Or(o.MaxDF, 1)*float64(documents) + rounding),
	}
}

// grow returns the terms of the old documents and some more. The old terms keep their columns,
// and the new ones follow, commonest first. It also returns the column of each counted stem,
// or -1, and all the stems that are now too common.
func (old vocabulary) grow(
	team *parallel.Team, counted stemCounts, within bounds,
) (terms []Term, columns []int32, tooCommon []string) {
	columns = unplaced(len(counted.df))
	df := slices.Clone(old.df)
	tooCommon = slices.Clone(old.tooCommon)
	isNew := make([]bool, len(counted.df))
	for number := unknown + 1; number < len(counted.df); number++ {
		stem, count := counted.stems.at(int32(number)), int(counted.df[number])
		j, isOld := old.columnOf[string(stem)]
		switch {
		case isOld:
			columns[number] = j
			df[j] += float64(count)
		case old.tooCommon != nil && isAmong(old.tooCommon, string(stem)):
		case count > within.most:
			tooCommon = append(tooCommon, string(stem))
		default:
			isNew[number] = count >= within.least
		}
	}
	slices.Sort(tooCommon)

	added := rank(team, counted.stems, counted.df, func(number int32) bool { return isNew[number] })
	documents := old.documents + counted.documents
	terms = slices.Concat(old.terms, make([]Term, len(added)))
	for j, count := range df {
		terms[j].IDF = idf.Of(documents, count)
	}
	team.Ranges(len(added), wordsPerTask, func(lo, hi int) {
		for at := lo; at < hi; at++ {
			r, j := added[at], len(old.terms)+at
			stem := string(counted.stems.at(r.term))
			terms[j] = Term{Stem: stem, Text: counted.forms[r.term].shown(stem), IDF: idf.Of(documents, float64(r.df))}
			columns[r.term] = int32(j)
		}
	})
	return terms, columns, tooCommon
}

func isAmong(sorted []string, s string) bool {
	_, found := slices.BinarySearch(sorted, s)
	return found
}

func unplaced(terms int) []int32 { return slices.Repeat([]int32{-1}, terms) }

// maxDF returns the share that a fit settles on, or 0 for any.
func (f *fitter) maxDF() float64 {
	hasNoList := f.opts.Tokenize.StopWords == nil && !f.rules.mainLanguageHasList()
	if f.opts.MaxDF == 0 && hasNoList && f.documents >= fewDocuments {
		return commonShare
	}
	return f.opts.MaxDF
}

// needsRareStems reports whether many documents have none that another has too.
func (f *fitter) needsRareStems(df []int32) bool {
	recurs := func(e entry) bool { return df[e.term] >= leastDocuments }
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
	return bareOneIn*bare > used
}

func (b bounds) errNoneWithin(documents int) error {
	const minDF, maxDF = fault.Option("MinDF"), fault.Option("MaxDF")
	const format = "no usable term: none is in at least %d and at most %d of the %d documents; see %v and %v"
	return fault.ForOption(minDF, format, b.least, b.most, documents, minDF, maxDF)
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
func rank(team *parallel.Team, stems *stemTable, df []int32, keeps func(term int32) bool) []ranked {
	// Most terms are rare, so the lowest frequencies make tiers of their own
	// that can be sorted side by side.
	var tiers [16][]ranked
	for term := range int32(len(df)) {
		if term != unknown && keeps(term) {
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

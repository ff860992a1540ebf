package tfidf

import (
	"context"
	"errors"
	"iter"
	"math"

	"github.com/doccluster/doccluster/internal/idf"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Extend is [FitStream] for texts that follow those which v has seen, of which there
// were so many. They are cleaned and stemmed as those were. The new Vectorizer has v's
// terms in the same columns, and then those that MinDF of the new texts have. Its idf are
// those of all the texts, and its [Findings] those of the new ones, without boilerplate.
// Threads is as in [Options].
func (v *Vectorizer) Extend(
	ctx context.Context, texts iter.Seq2[string, error], seen, threads int,
) (*Vectorizer, *Matrix, error) {
	if v.rules == nil {
		return nil, nil, errNotFitted
	}
	if texts == nil {
		return nil, nil, errNoDocuments
	}
	if seen < 1 {
		return nil, nil, errors.New("the number of texts seen must be positive")
	}
	f := &fitter{team: parallel.NewTeam(ctx, threads), opts: v.opts, rules: v.rules}
	sample, err := f.read(texts, v.rules.ScanAs, false)
	if err != nil {
		return nil, nil, err
	}
	counted, df, forms := f.tally(sample.table, nil)
	terms, columns := f.extended(v, seen, df, forms)
	return f.finish(terms, columns, newFindings(f.rules, counted, nil))
}

// extended is [fitter.vocabulary] for texts that follow those of old.
func (f *fitter) extended(old *Vectorizer, seen int, df []int32, forms []form) (terms []Term, columns []int32) {
	total := seen + f.documents
	counts := make([]float64, len(old.terms))
	for j, term := range old.terms {
		counts[j] = dfOf(seen, term.IDF)
	}
	terms = old.Terms()
	columns = unplaced(len(df))

	least := int32(min(f.opts.MinDF, math.MaxInt32))
	if least == 0 {
		least = idf.LeastDocuments
	}
	for _, r := range rank(f.team, f.lexicon.stems, df, bounds{least: 1, most: math.MaxInt32}) {
		stem := string(f.lexicon.stems.at(r.term))
		if j, known := old.columnOf()[stem]; known {
			columns[r.term] = j
			counts[j] += float64(r.df)
		} else if r.df >= least && !f.rules.isTooCommon(stem) {
			columns[r.term] = int32(len(terms))
			terms = append(terms, Term{Stem: stem, Text: forms[r.term].String()})
			counts = append(counts, float64(r.df))
		}
	}
	for j, count := range counts {
		terms[j].IDF = idf.Of(total, count)
	}
	return terms, columns
}

// dfOf is the inverse of idf.
func dfOf(documents int, idf float64) float64 {
	df := float64(1+documents)/math.Exp(idf-1) - 1
	return min(max(df, 0), float64(documents))
}

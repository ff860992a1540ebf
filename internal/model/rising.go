package model

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mathext"

	"github.com/doccluster/doccluster/internal/idf"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// A term is rising if leastRising of the latest documents have it, which is risingFactor times as
	// many as the earlier ones foretell. Chance alone must make any term rise so in at most
	// falseRise of all batches.
	leastRising  = 3
	risingFactor = 3
	falseRise    = 0.05
)

// A Rise is a term that is far commoner in the latest documents than it was before.
type Rise struct {
	Column int
	// Wording is set for a negated word. It is how the latest documents most often put it.
	Wording string
	// Documents of the latest have it, and Before of the earlier. Expected of the latest would, had
	// it stayed as common as it was.
	Documents, Before int
	Expected          float64

	chance float64 // of such a rise, if nothing has changed
}

// A history says how many of all a model's documents have each term.
type history struct {
	documents int
	having    []int
	// The first oldTerms were terms before the last batch. The others were not counted, but were in
	// fewer documents than uncounted.
	oldTerms, uncounted int
	isWord              []bool
}

// historyOf takes a model, and the same once it has been widened for a batch.
func historyOf(old, wide Model) history {
	h := history{documents: wide.Documents}
	for _, term := range wide.Vectorizer.Terms() {
		h.having = append(h.having, int(math.Round(idf.Documents(wide.Documents, term.IDF))))
		h.isWord = append(h.isWord, term.Stem != language.NegationSign)
	}
	var earlier []float64
	for _, term := range old.Vectorizer.Terms() {
		earlier = append(earlier, idf.Documents(old.Documents, term.IDF))
	}
	slices.Sort(earlier)
	h.oldTerms = len(earlier)
	// Trimming spares a few rare terms, so the very rarest would say too little.
	const rareOneIn = 10
	h.uncounted = int(math.Round(earlier[len(earlier)/rareOneIn]))
	return h
}

// rising returns the terms that are, surest first, given how many of the latest documents have each.
func (h history) rising(counts []int32, latest int) (rises []Rise) {
	earlier := h.documents - latest
	tested := 0
	for j, having := range h.having {
		r := Rise{Column: j, Documents: int(counts[j]), Before: max(having-int(counts[j]), 0)}
		if r.Documents < leastRising || !h.isWord[j] {
			continue
		}
		tested++
		r.Expected = float64(r.Before) * float64(latest) / float64(earlier)
		mostBefore := r.Before
		if j >= h.oldTerms {
			mostBefore = max(mostBefore, h.uncounted-1)
		}
		if r.Documents*earlier >= risingFactor*mostBefore*latest {
			// This is the binomial tail: that so many of all its documents fall among the latest.
			r.chance = mathext.RegIncBeta(float64(r.Documents), float64(mostBefore+1), float64(latest)/float64(h.documents))
			rises = append(rises, r)
		}
	}
	rises = slices.DeleteFunc(rises, func(r Rise) bool { return r.chance*float64(tested) > falseRise })
	slices.SortStableFunc(rises, func(a, b Rise) int {
		return cmp.Or(cmp.Compare(a.chance, b.chance), b.Documents-a.Documents)
	})
	return rises
}

// reword gives the negated terms among some rises their wording in a batch. A term's own text is the
// phrase of earlier documents, which the new ones may not have at all.
func (b Batch) reword(ctx context.Context, team *parallel.Team, rises []Rise) error {
	terms := b.Vectorizer.Terms()
	negated := map[string]*Rise{}
	for at, r := range rises {
		if stem := terms[r.Column].Stem; language.IsNegated(stem) {
			negated[stem] = &rises[at]
		}
	}
	if len(negated) == 0 {
		return nil
	}
	counted, err := b.Vectorizer.Count(ctx, parallel.Values(b.Excerpts), team.Threads())
	if err != nil {
		return err
	}
	for u := range counted {
		if r := negated[u.Stem]; r != nil {
			r.Wording = strings.ToLower(commonest(u.Forms))
		}
	}
	return nil
}

// commonest returns the form with the most uses, or "" if there is none.
func commonest(uses map[string]int) (best string) {
	for _, form := range slices.Sorted(maps.Keys(uses)) {
		if uses[form] > uses[best] {
			best = form
		}
	}
	return best
}

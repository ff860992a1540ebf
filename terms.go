package doccluster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/tfidf"
)

const (
	// namingTerms leave a name a choice, however few terms are shown.
	namingTerms = 10
	// candidatesPerTerm leaves room for the words that phrases stand in for.
	candidatesPerTerm = 3
	// The candidates are cut back whenever there are trimFactor times too many.
	trimFactor = 4
)

// A termRanker ranks the selected terms for each cluster.
type termRanker struct {
	names    []string
	stems    []tfidf.Term // nil unless there are phrases
	groups   *matrix.Groups
	r2       []float64
	selected []int
	columns  []int // those of the matrix that groups is of; nil for all
}

func newTermRanker(c *Corpus, groups *matrix.Groups, r2 []float64, selected []int) termRanker {
	t := termRanker{names: c.Terms, groups: groups, r2: r2, selected: selected}
	if c.Vectorizer != nil && c.Vectorizer.Options().NGrams > 1 {
		t.stems = c.Vectorizer.Terms()
	}
	return t
}

// within returns the ranker for groups inside one cluster, which are of the given columns.
func (t termRanker) within(groups *matrix.Groups, columns []int) termRanker {
	t.groups = groups
	t.r2 = groups.R2()
	t.selected = upTo(len(columns))
	t.columns = columns
	return t
}

// column returns the matrix's column for one of the ranker's.
func (t termRanker) column(j int) int {
	if t.columns == nil {
		return j
	}
	return t.columns[j]
}

// term returns column j as cluster a sees it.
func (t termRanker) term(a, j int) Term {
	everywhere := 0
	for _, count := range t.groups.Count {
		everywhere += int(count[j])
	}
	inside := int(t.groups.Count[a][j])
	size := t.groups.Size[a]
	return Term{
		Term:    nameOr(t.names, t.column(j)),
		R2:      score.Round(t.r2[j]),
		Cluster: a,
		Score:   score.Round(max(t.groups.Contrast(a, j), 0)),
		Inside:  share(inside, size),
		Outside: share(everywhere-inside, t.groups.N-size),
	}
}

func share(part, whole int) float64 { return score.Round(float64(part) / float64(max(whole, 1))) }

type scored struct {
	column int
	score  float64
}

func byFallingScore(a, b scored) int {
	if a.score != b.score {
		return cmp.Compare(b.score, a.score)
	}
	return a.column - b.column
}

// vocabulary lists the selected terms by falling R².
func (t termRanker) vocabulary() []Term {
	ranked := make([]scored, len(t.selected))
	for at, j := range t.selected {
		ranked[at] = scored{column: j, score: t.r2[j]}
	}
	slices.SortFunc(ranked, byFallingScore)
	terms := make([]Term, len(ranked))
	for at, s := range ranked {
		terms[at] = t.term(t.bestMarked(s.column), s.column)
	}
	return terms
}

// bestMarked returns the cluster that column j best tells from the rest.
func (t termRanker) bestMarked(j int) int {
	best, top := 0, 0.0
	for a, excess := range t.groups.Excess {
		if excess[j] <= 0 {
			continue
		}
		if contrast := t.groups.Contrast(a, j); contrast > top {
			best, top = a, contrast
		}
	}
	return best
}

// describe returns cluster a's top terms, and the parts of its name.
func (t termRanker) describe(a int, spelling *spelling, top int) (terms []Term, nameParts []string) {
	count := min(max(top, namingTerms), len(t.selected))
	ranked := t.candidates(a, candidatesPerTerm*count)
	listed := count
	if spelling.speller != nil { // Several pairs of characters may turn out to be one word.
		listed = len(ranked)
	}
	terms = []Term{}
	for _, j := range t.list(ranked, listed) {
		if len(terms) == count {
			break
		}
		term := t.term(a, j)
		var isNew bool
		term.Term, isNew = spelling.whole(term.Term)
		if isNew {
			terms = append(terms, term)
		}
	}
	return firstOf(terms, top), spelling.nameParts(firstOf(terms, namingTerms))
}

// candidates returns columns that weigh more inside cluster a than outside, best
// first. The best count of them are sure to be there.
func (t termRanker) candidates(a, count int) []scored {
	var ranked []scored
	floor := 0.0
	for _, j := range t.selected {
		if t.groups.Excess[a][j] <= 0 {
			continue
		}
		score := t.groups.Contrast(a, j)
		if !(score > floor) {
			continue
		}
		ranked = append(ranked, scored{column: j, score: score})
		if len(ranked) == trimFactor*count {
			slices.SortFunc(ranked, byFallingScore)
			floor = ranked[count].score
			ranked = ranked[:count]
		}
	}
	slices.SortFunc(ranked, byFallingScore)
	return ranked
}

// list takes count of the ranked columns. A phrase stands in for its words.
func (t termRanker) list(ranked []scored, count int) []int {
	var listed []int
	covered := map[string]bool{} // the words of listed phrases
	for _, s := range ranked {
		if len(listed) == count {
			break
		}
		first, second, phrase := strings.Cut(t.stem(s.column), " ")
		if !phrase && covered[first] {
			continue
		}
		if phrase {
			covered[first] = true
			covered[second] = true
			listed = t.dropLater(listed, first, second)
		}
		listed = append(listed, s.column)
	}
	return listed
}

// dropLater removes the later of two stems, if both are listed.
func (t termRanker) dropLater(listed []int, first, second string) []int {
	x := slices.IndexFunc(listed, func(j int) bool { return t.stem(j) == first })
	y := slices.IndexFunc(listed, func(j int) bool { return t.stem(j) == second })
	if x < 0 || y < 0 {
		return listed
	}
	later := max(x, y)
	return slices.Delete(listed, later, later+1)
}

// stem returns column j's stem, or "" if there are no phrases to compare it with.
func (t termRanker) stem(j int) string {
	if t.stems == nil {
		return ""
	}
	return t.stems[t.column(j)].Stem
}

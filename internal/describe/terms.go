package describe

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/tfidf"
)

const (
	// A word says something of a topic only if one of its documents in bearingOneIn has it, and
	// leastBearing do. Rarer ones rank high by accident.
	bearingOneIn = 20
	leastBearing = 3
	// A negation says something of a topic if it has one in negatedOneIn of its word's documents
	// there. If it has negatedThirds of them, the word itself says nothing.
	negatedOneIn  = 4
	negatedThirds = 2
	// namingTerms leave a name a choice, however few terms are shown.
	namingTerms = 10
	// candidatesPerTerm leaves room for the words that phrases stand in for.
	candidatesPerTerm = 3
	// The candidates are cut back whenever there are trimFactor times too many.
	trimFactor = 4
)

// A termRanker ranks the selected terms for each cluster.
type termRanker struct {
	names     []string
	stems     []tfidf.Term // nil unless the columns come from text
	opposites map[int]int  // for a word's column of the matrix that of its negation, and the reverse
	plain     bool         // any term may describe a topic, however few of its documents have it
	groups    *matrix.Groups
	r2        []float64
	selected  []int
	columns   []int // those of the matrix that groups is of; nil for all
}

func newTermRanker(docs Documents, groups *matrix.Groups, selection Selection) termRanker {
	t := termRanker{names: docs.Terms, groups: groups, r2: selection.R2, selected: selection.Columns, plain: docs.Plain}
	if t.r2 == nil {
		t.r2 = groups.R2()
		t.selected = matrix.UpTo(len(t.r2))
	}
	if docs.Vectorizer != nil {
		t.stems = docs.Vectorizer.Terms()
		t.opposites = oppositesOf(t.stems)
	}
	return t
}

func oppositesOf(terms []tfidf.Term) map[int]int {
	byStem := map[string]int{}
	for j, term := range terms {
		if stem, isNegated := strings.CutPrefix(term.Stem, language.NegationSign); isNegated {
			byStem[stem] = j
		}
	}
	opposites := map[int]int{}
	for j, term := range terms {
		if negation, found := byStem[term.Stem]; found {
			opposites[j] = negation
			opposites[negation] = j
		}
	}
	return opposites
}

// isOutweighed reports whether column j would mislead about cluster a, whose documents mostly say
// the opposite: "good" among complaints that things are not good, or "not bad" among bad reviews.
func (t termRanker) isOutweighed(a, j int) bool {
	opposite, found := t.opposites[t.column(j)]
	if found && t.columns != nil {
		opposite, found = slices.BinarySearch(t.columns, opposite)
	}
	if !found {
		return false
	}
	own, other := t.groups.Count[a][j], t.groups.Count[a][opposite]
	if language.IsNegated(t.stem(j)) {
		return negatedOneIn*own < other
	}
	return 3*other >= negatedThirds*own
}

// within returns the ranker for groups inside one cluster, which are of the given columns.
func (t termRanker) within(groups *matrix.Groups, columns []int) termRanker {
	t.groups = groups
	t.r2 = groups.R2()
	t.selected = matrix.UpTo(len(columns))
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

// name returns that of one of the matrix's columns, or failing that its number from 1.
func (t termRanker) name(column int) string {
	if t.names == nil {
		return strconv.Itoa(column + 1)
	}
	return t.names[column]
}

// term returns column j as cluster a sees it.
func (t termRanker) term(a, j int) topics.Term {
	everywhere := 0
	for _, count := range t.groups.Count {
		everywhere += int(count[j])
	}
	inside := int(t.groups.Count[a][j])
	size := t.groups.Size[a]
	return topics.Term{
		Term:    t.name(t.column(j)),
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
func (t termRanker) vocabulary() []topics.Term {
	ranked := make([]scored, len(t.selected))
	for at, j := range t.selected {
		ranked[at] = scored{column: j, score: t.r2[j]}
	}
	slices.SortFunc(ranked, byFallingScore)
	terms := make([]topics.Term, len(ranked))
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

// describe returns cluster a's top terms, as those of the topic with an id, and the parts of its name.
func (t termRanker) describe(a, id, size int, spelling *spelling, top int) (terms []topics.Term, nameParts []string) {
	count := min(max(top, namingTerms), len(t.selected))
	ranked := t.candidates(a, size, candidatesPerTerm*count)
	listed := count
	if spelling.speller != nil { // Several pairs of characters may turn out to be one word.
		listed = len(ranked)
	}
	terms = []topics.Term{}
	for _, j := range t.list(ranked, listed) {
		if len(terms) == count {
			break
		}
		term := t.term(a, j)
		term.Cluster = id
		if len(terms) > 0 && spelling.isOtherWord(term.Term) {
			continue
		}
		var isNew bool
		term.Term, isNew = spelling.whole(term)
		if isNew {
			terms = append(terms, term)
		}
	}
	return firstOf(terms, top), spelling.nameParts(firstOf(terms, namingTerms))
}

// markers returns cluster a's best columns, as the matrix numbers them.
func (t termRanker) markers(a int) []scored {
	best := firstOf(t.candidates(a, t.groups.Size[a], namingTerms), namingTerms)
	for at := range best {
		best[at].column = t.column(best[at].column)
	}
	return best
}

// leastDocuments returns how many of so many must have a word for it to describe them.
func leastDocuments(size int) int { return max(leastBearing, (size+bearingOneIn-1)/bearingOneIn) }

// candidates returns the columns that may describe cluster a, best first. The best count of them
// are sure to be there. If too few of its size documents have any, there is only the best.
func (t termRanker) candidates(a, size, count int) []scored {
	if t.plain {
		return t.rank(a, count, func(int) bool { return true })
	}
	least := int32(leastDocuments(size))
	isWord := func(j int) bool { return t.stem(j) != language.NegationSign && !t.isOutweighed(a, j) }
	ranked := t.rank(a, count, func(j int) bool { return t.groups.Count[a][j] >= least && isWord(j) })
	if ranked == nil {
		return firstOf(t.rank(a, 1, isWord), 1)
	}
	return ranked
}

// rank returns the allowed columns that weigh more inside cluster a than outside, best first.
// The best count of them are sure to be there.
func (t termRanker) rank(a, count int, isAllowed func(j int) bool) []scored {
	var ranked []scored
	floor := 0.0
	for _, j := range t.selected {
		if t.groups.Excess[a][j] <= 0 || !isAllowed(j) {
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

// stem returns column j's stem, or "" if it is not a word.
func (t termRanker) stem(j int) string {
	if t.stems == nil {
		return ""
	}
	return t.stems[t.column(j)].Stem
}

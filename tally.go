package doccluster

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/doccluster/doccluster/metrics"
)

// A tally counts documents by cluster, and by label within each. The last place
// of each list is for cluster -1.
type tally struct {
	sizes   []int
	byLabel map[string][]int
}

// maxLabels keeps a column of ids, mistaken for labels, from filling memory.
const maxLabels = 10_000

func newTally(k int) *tally { return &tally{make([]int, k+1), map[string][]int{}} }

func (t *tally) add(cluster int, label string) {
	if cluster < 0 {
		cluster = len(t.sizes) - 1
	}
	if t.sizes[cluster]++; label == "" || len(t.byLabel) > maxLabels {
		return
	}
	if t.byLabel[label] == nil {
		t.byLabel[label] = make([]int, len(t.sizes))
	}
	t.byLabel[label][cluster]++
}

// evaluate returns nil if the labels are too few or too many to be classes.
func (t *tally) evaluate() *Evaluation {
	if len(t.byLabel) < 2 || len(t.byLabel) > maxLabels {
		return nil
	}
	e := &Evaluation{Counts: make([][]int, len(t.sizes))}
	e.Labels = slices.SortedFunc(maps.Keys(t.byLabel), func(a, b string) int {
		x, _ := strconv.Atoi(a) // so that 9 comes before 10
		y, _ := strconv.Atoi(b)
		return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
	})
	for c := range e.Counts {
		for _, label := range e.Labels {
			e.Counts[c] = append(e.Counts[c], t.byLabel[label][c])
		}
	}
	if last := len(e.Counts) - 1; slices.Max(e.Counts[last]) == 0 {
		e.Counts = e.Counts[:last]
	}
	s, _ := metrics.CompareCounts(e.Counts) // The counts are a rectangle, and not all zero.
	e.Scores = metrics.Scores{ARI: round(s.ARI), NMI: round(s.NMI), Accuracy: round(s.Accuracy)}
	return e
}

// count takes the clusters' sizes and evaluation from t, and numbers the clusters
// by those sizes throughout the result and its model.
func (r *Result) count(t *tally) {
	order := make([]int, r.K) // the old number of each new one
	for a := range order {
		order[a] = a
	}
	slices.SortStableFunc(order, func(a, b int) int { return t.sizes[b] - t.sizes[a] })
	number, names := make([]int, r.K), make([]string, r.K)
	old := slices.Clone(r.Clusters)
	r.Documents = t.sizes[r.K]
	for to, from := range order {
		c := old[from]
		c.ID, c.Size = to, t.sizes[from]
		for at := range c.Terms {
			c.Terms[at].Cluster = to
		}
		r.Clusters[to], number[from], names[to] = c, to, c.Name
		r.Documents += c.Size
	}
	for at, term := range r.Vocabulary {
		r.Vocabulary[at].Cluster = number[term.Cluster]
	}
	for i := range r.Assignments {
		if doc := &r.Assignments[i]; doc.Cluster >= 0 {
			doc.Cluster = number[doc.Cluster]
			doc.Name = names[doc.Cluster]
		}
	}
	for a, was := range r.numbers {
		r.numbers[a] = number[was]
	}
	if r.Evaluation = t.evaluate(); r.Evaluation != nil {
		counts := slices.Clone(r.Evaluation.Counts)
		for to, from := range order {
			r.Evaluation.Counts[to] = counts[from]
		}
	}
	if r.Model != nil {
		r.Model.names, r.Model.numbers = names, slices.Clone(r.numbers)
	}
}

package doccluster

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/doccluster/doccluster/metrics"
)

// maxLabels keeps a column of ids, mistaken for labels, from filling memory.
const maxLabels = 10_000

// A tally counts documents by cluster, and by label within each. The last place
// of each list is for cluster -1.
type tally struct {
	sizes   []int
	byLabel map[string][]int
}

func newTally(k int) *tally {
	return &tally{sizes: make([]int, k+1), byLabel: map[string][]int{}}
}

func (t *tally) add(cluster int, label string) {
	if cluster < 0 {
		cluster = len(t.sizes) - 1
	}
	t.sizes[cluster]++
	if label == "" || len(t.byLabel) > maxLabels {
		return
	}
	if t.byLabel[label] == nil {
		t.byLabel[label] = make([]int, len(t.sizes))
	}
	t.byLabel[label][cluster]++
}

func (t *tally) total() int {
	total := 0
	for _, size := range t.sizes {
		total += size
	}
	return total
}

// bySize lists the clusters, largest first.
func (t *tally) bySize() []int {
	order := upTo(len(t.sizes) - 1)
	slices.SortStableFunc(order, func(a, b int) int { return t.sizes[b] - t.sizes[a] })
	return order
}

// upTo returns 0, 1, …, n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// evaluate returns nil if the labels are too few or too many to be classes.
func (t *tally) evaluate() *Evaluation {
	if len(t.byLabel) < 2 || len(t.byLabel) > maxLabels {
		return nil
	}
	e := &Evaluation{
		Labels: slices.SortedFunc(maps.Keys(t.byLabel), compareLabels),
		Counts: make([][]int, len(t.sizes)),
	}
	for c := range e.Counts {
		for _, label := range e.Labels {
			e.Counts[c] = append(e.Counts[c], t.byLabel[label][c])
		}
	}
	if unplaced := len(e.Counts) - 1; slices.Max(e.Counts[unplaced]) == 0 {
		e.Counts = e.Counts[:unplaced]
	}
	s, _ := metrics.CompareCounts(e.Counts) // The counts are a rectangle, and not all zero.
	e.Scores = metrics.Scores{ARI: round(s.ARI), NMI: round(s.NMI), Accuracy: round(s.Accuracy)}
	return e
}

// compareLabels puts 9 before 10.
func compareLabels(a, b string) int {
	x, _ := strconv.Atoi(a)
	y, _ := strconv.Atoi(b)
	return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
}

// count takes the clusters' sizes and evaluation from t, and numbers the clusters
// by those sizes.
func (r *Result) count(t *tally) {
	r.Documents = t.total()
	r.Evaluation = t.evaluate()
	for a := range r.Clusters {
		r.Clusters[a].Size = t.sizes[a]
	}
	r.renumber(t.bySize())
}

// renumber gives cluster order[a] the number a, throughout the result and its model.
func (r *Result) renumber(order []int) {
	reorder(r.Clusters, order)
	if r.Evaluation != nil {
		reorder(r.Evaluation.Counts, order)
	}
	number := make([]int, r.K) // by old number
	names := make([]string, r.K)
	for to, from := range order {
		c := &r.Clusters[to]
		c.ID = to
		for at := range c.Terms {
			c.Terms[at].Cluster = to
		}
		number[from] = to
		names[to] = c.Name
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
	if r.Model != nil {
		r.Model.names = names
		r.Model.numbers = slices.Clone(r.numbers)
	}
}

// reorder moves items[order[a]] to items[a].
func reorder[T any](items []T, order []int) {
	old := slices.Clone(items)
	for to, from := range order {
		items[to] = old[from]
	}
}

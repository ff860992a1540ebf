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
	sizes      []int
	byLabel    map[string][]int
	bySubtopic []int // with no place for -1
}

func newTally(k, subtopics int) *tally {
	return &tally{sizes: make([]int, k+1), byLabel: map[string][]int{}, bySubtopic: make([]int, subtopics)}
}

func (t *tally) add(doc Assignment, label string) {
	if doc.Subtopic >= 0 {
		t.bySubtopic[doc.Subtopic]++
	}
	cluster := doc.Cluster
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

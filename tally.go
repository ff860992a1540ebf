package doccluster

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/metrics"
)

// maxLabels keeps a column of ids, mistaken for labels or groups, from filling memory.
const maxLabels = 10_000

// A tally counts documents by cluster, and within each by label and by their facets.
type tally struct {
	sizes      []int // the last is that of cluster -1
	bySubtopic []int // with no place for -1
	byLabel    crosstab

	plan    *facetPlan
	byGroup crosstab
	byTime  calendar
}

func newTally(k, subtopics int) *tally {
	return &tally{
		sizes:      make([]int, k+1),
		bySubtopic: make([]int, subtopics),
		byLabel:    newCrosstab(k),
		plan:       new(facetPlan),
		byGroup:    newCrosstab(k),
	}
}

func (t *tally) add(doc Assignment, label string, f facets) {
	if doc.Subtopic >= 0 {
		t.bySubtopic[doc.Subtopic]++
	}
	place := doc.Cluster
	if place < 0 {
		place = len(t.sizes) - 1
	} else {
		t.byGroup.add(f.group, place)
	}
	t.byTime.Add(f.time, doc.Cluster)
	t.sizes[place]++
	if label != "" {
		t.byLabel.add(label, place)
	}
}

// fill gives a result all that is counted but the clusters' sizes.
func (t *tally) fill(r *Result, dateOrder string) (err error) {
	r.Documents = t.total()
	r.Evaluation = t.evaluate()
	if t.plan.hasGroups {
		r.Groups, err = t.byGroup.groups(t.plan.groupColumn)
	}
	if err != nil || !t.plan.hasTimes {
		return err
	}
	var doubts []error
	t.byTime.name = t.plan.timeColumn
	r.Trends, doubts, err = t.byTime.trends(r.K, dateOrder)
	for _, doubt := range doubts {
		r.warn(doubt)
	}
	return err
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
	if len(t.byLabel.counts) < 2 || t.byLabel.isFull() {
		return nil
	}
	e := new(Evaluation)
	e.Labels, e.Counts = t.byLabel.table()
	if unplaced := len(e.Counts) - 1; slices.Max(e.Counts[unplaced]) == 0 {
		e.Counts = e.Counts[:unplaced]
	}
	s, _ := metrics.CompareCounts(e.Counts) // The counts are a rectangle, and not all zero.
	e.Scores = metrics.Scores{ARI: score.Round(s.ARI), NMI: score.Round(s.NMI), Accuracy: score.Round(s.Accuracy)}
	return e
}

// compareLabels puts 9 before 10.
func compareLabels(a, b string) int {
	x, _ := strconv.Atoi(a)
	y, _ := strconv.Atoi(b)
	return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
}

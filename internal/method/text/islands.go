package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// An island is a small set of rows that shares no column with the rest, but for a stray common one.
// The search cannot weigh one. To the embedding it is a perfect cluster, however small, and to merging
// it costs nothing wherever it goes. So islands are set aside first. Those that are large enough
// are small topics, with a cluster each, and the others shape no cluster.

// smallTopics lists the rows of each.
func (s *Space) smallTopics() (topics [][]int32) {
	copies := geometry.Sizes(s.rows.To, s.rows.Count)
	sizes := make([]int, s.x.Cols)
	total := 0
	for i, count := range copies {
		sizes[s.components[i]] += count
		total += count
	}
	least := leastTopic(total)
	most := largestIsland(total)
	numbers := map[int32]int{}
	rest := total
	for i, count := range copies {
		c := s.components[i]
		if sizes[c] < least || sizes[c] > most {
			continue
		}
		if _, isKnown := numbers[c]; !isKnown {
			numbers[c] = len(topics)
			topics = append(topics, nil)
		}
		topics[numbers[c]] = append(topics[numbers[c]], int32(i))
		rest -= count
	}
	if !isMainland(rest, total) {
		return nil
	}
	return topics
}

// leastTopic returns how many of n rows are enough for a small topic.
func leastTopic(n int) int { return min(dozen, max(handful, n/topicOneIn)) }

// largestIsland returns the most of n rows that are taken for one topic unseen.
func largestIsland(n int) int { return max(dozen, n/islandOneIn) }

// without returns the space of the rows that are in none of some sets.
func (s *Space) without(sets [][]int32) *Space {
	isLeft := slices.Repeat([]bool{true}, s.x.Rows())
	for _, i := range slices.Concat(sets...) {
		isLeft[i] = false
	}
	var left []int32
	for i, is := range isLeft {
		if is {
			left = append(left, int32(i))
		}
	}
	rest := s.pick(left)
	_, rest.rows.Repeated = countRepeated(rest.rows)
	rest.small = rest.smallTopics()
	return rest
}

// besideSmallTopics returns the space of the other rows and the small topics, if k clusters leave
// room for those. Otherwise it returns s and none.
func (s *Space) besideSmallTopics(k int) (rest *Space, small [][]int32) {
	if len(s.small) == 0 || k-len(s.small) < 2 {
		return s, nil
	}
	small = s.small
	rest = s.without(small)
	if rest.rows.Distinct < 2 {
		return s, nil
	}
	return rest, small
}

// withSmallTopics adds those of s to a fit of its other rows.
func (s *Space) withSmallTopics(f fit, small [][]int32) fit {
	added := s.pick(slices.Concat(small...))
	all := *f.space
	all.x = pointsAsGiven(matrix.Stack([]*matrix.CSR[float32]{f.x.CSR, added.x.CSR}))
	all.components = slices.Concat(f.space.components, added.components)
	all.rows = f.space.rows.Then(added.rows)
	g := geometry.Grouping{Labels: slices.Clone(f.Labels), K: f.K}
	for _, rows := range small {
		g.Labels = append(g.Labels, slices.Repeat([]int32{int32(g.K)}, len(rows))...)
		g.K++
	}
	return fit{space: &all, partition: s.refined(all.x, g, f.weighting, 0), stability: f.stability}
}

// withoutIslands returns the space of the rows that are not in an island too small for one of k
// clusters.
func (s *Space) withoutIslands(k int) *Space {
	n := s.x.Rows()
	sizes := make([]int, s.x.Cols)
	for i := range n {
		sizes[s.components[i]]++
	}

	small := min(leastTopic(n)-1, n/k/geometry.LeastMeanSize) // More may be a topic, even if it is a handful.
	var kept []int32
	for i := range n {
		if sizes[s.components[i]] > small {
			kept = append(kept, int32(i))
		}
	}
	if len(kept) == n || !isMainland(len(kept), n) {
		return s
	}
	return s.pick(kept)
}

// isMainland reports whether so many rows are enough of all for the others to be islands.
func isMainland(rows, all int) bool { return rows >= int(mainlandShare*float64(all)) }

// A forest is a union-find: it holds the parent of each column, or the column itself.
type forest []int32

// componentsOf gives two rows the same number if a chain of columns connects them. A column that
// more rows have than any island could is no link where it is faint.
func componentsOf(x *points) []int32 {
	f := make(forest, x.Cols)
	for j := range f {
		f[j] = int32(j)
	}
	having := geometry.Sizes(x.Idx, x.Cols)
	common := largestIsland(x.Rows())
	components := make([]int32, x.Rows())
	for i := range components {
		idx, val := x.Row(i)
		faint := faintShare / float32(len(val))
		root := f.root(idx[slices.Index(val, slices.Max(val))])
		for e, j := range idx {
			if f[j] != root && (having[j] <= common || val[e]*val[e] >= faint) {
				root = f.join(root, f.root(j))
				f[j] = root
			}
		}
		components[i] = root
	}
	for i, j := range components {
		components[i] = f.root(j)
	}
	return components
}

// root returns the root of j's tree, and shortens the way there.
func (f forest) root(j int32) int32 {
	for f[j] != j {
		parent := f[j]
		f[j] = f[parent]
		j = parent
	}
	return j
}

// join makes one tree of those with the roots a and b, and returns its root.
func (f forest) join(a, b int32) int32 {
	root := min(a, b)
	f[max(a, b)] = root
	return root
}

package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// An island is a small set of rows that shares no column with the rest: a connected component of
// the matrix. The search cannot weigh one. To the embedding it is a perfect cluster, however
// small, and to merging it costs nothing wherever it goes. So islands are set aside first. Those
// that are large enough are small topics, with a cluster each, and the others go to none.

const (
	// A small topic has a dozen rows, copies included. In a small corpus it takes only one row
	// in topicOneIn, and a handful.
	dozen      = 12
	handful    = 3
	topicOneIn = 100
	// An island with more than one row in islandOneIn may hold several topics, so it is searched.
	islandOneIn = 20
	// Given k, small topics take clusters if the other rows keep this share of their gain.
	gainBesideSmallTopics = 0.9
)

// smallTopics lists the rows of each.
func (s *Space) smallTopics() (topics [][]int32) {
	copies := geometry.Sizes(s.rows.To, s.rows.Count)
	sizes := make([]int, s.x.Cols)
	total := 0
	for i, count := range copies {
		sizes[s.component(i)] += count
		total += count
	}
	least := min(dozen, max(handful, total/topicOneIn))
	most := max(dozen, total/islandOneIn)
	numbers := map[int32]int{}
	rest := total
	for i, count := range copies {
		c := s.component(i)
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
	if rest < leastMainland(total) {
		return nil
	}
	return topics
}

func (s *Space) component(row int) int32 {
	idx, _ := s.x.Row(row)
	return s.components[idx[0]]
}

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
	return rest
}

// besideSmallTopics returns the space of the other rows and the small topics, if k clusters leave
// room for those. Otherwise it returns s and none.
func (s *Space) besideSmallTopics(k int) (rest *Space, small [][]int32) {
	small = s.smallTopics()
	if small == nil || k-len(small) < 2 {
		return s, nil
	}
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
	all.rows = f.space.rows.Then(added.rows)
	g := geometry.Grouping{Labels: slices.Clone(f.Labels), K: f.K}
	for _, rows := range small {
		g.Labels = append(g.Labels, slices.Repeat([]int32{int32(g.K)}, len(rows))...)
		g.K++
	}
	return fit{space: &all, partition: s.refined(all.x, g, f.weighting, 0)}
}

// withoutIslands returns the space of the rows that are not in an island too small for one of k
// clusters.
func (s *Space) withoutIslands(k int) *Space {
	n := s.x.Rows()
	sizes := make([]int, s.x.Cols)
	for i := range n {
		sizes[s.component(i)]++
	}

	small := largestIsland(n, k)
	var kept []int32
	for i := range n {
		if sizes[s.component(i)] > small {
			kept = append(kept, int32(i))
		}
	}
	if len(kept) == n || len(kept) < leastMainland(n) {
		return s
	}
	return s.pick(kept)
}

// largestIsland returns the most rows that are too few to be one of k topics.
func largestIsland(n, k int) int {
	meanSize := n / k
	tenth := meanSize / 10
	third := meanSize / 3 // More than this may be a topic, even if it is a handful.
	return min(max(handful, tenth), third)
}

// leastMainland returns how many of n rows must remain. If more than a quarter are
// in islands, those are the data.
func leastMainland(n int) int { return n * 3 / 4 }

// A forest is a union-find: it holds the parent of each column, or the column itself.
type forest []int32

// componentsOf gives two columns the same number if a chain of rows connects them.
func componentsOf(x *points) []int32 {
	f := make(forest, x.Cols)
	for j := range f {
		f[j] = int32(j)
	}
	for i := range x.Rows() {
		idx, _ := x.Row(i)
		root := f.root(idx[0])
		for _, j := range idx {
			if f[j] != root {
				root = f.join(root, f.root(j))
				f[j] = root
			}
		}
	}
	for j := range f {
		f[j] = f.root(int32(j))
	}
	return f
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

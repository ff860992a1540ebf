package text

// withoutIslands returns the space of the rows that are not in an island.
//
// An island is a small set of rows that shares no column with the rest. Each would
// be a perfect cluster to the embedding, and use up one of the k.
func (s *Space) withoutIslands(k int) *Space {
	n := s.x.Rows()
	links := linkColumns(s.x)
	component := func(row int) int32 {
		idx, _ := s.x.Row(row)
		return links.root(idx[0])
	}
	sizes := make([]int, s.x.Cols)
	for i := range n {
		sizes[component(i)]++
	}

	small := largestIsland(n, k)
	var kept []int32
	for i := range n {
		if sizes[component(i)] > small {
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
	const handful = 3 // So few make no topic, even in a small corpus.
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

// linkColumns puts two columns in one tree if a chain of rows connects them.
func linkColumns(x *points) forest {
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

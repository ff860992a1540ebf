package metrics

import (
	"container/heap"
	"slices"
)

// nobody is the owner of a column that is free, and the column of a row without one.
const nobody = -1

// bestMatch returns the largest sum of cells with no two from one row or column.
//
// It is the Hungarian method: each row in turn is matched along a shortest
// augmenting path. A cell costs minus its count, and prices on the rows and columns
// keep the costs that a search meets non-negative.
func bestMatch(cells [][]cell, cols int) int {
	m := newMatching(cells, cols)
	for row := range cells {
		end := m.search(row)
		m.reprice(row, end.distance)
		m.augment(end.col)
	}
	total := 0
	for row, candidates := range cells {
		for _, c := range candidates {
			if c.col == m.column[row] {
				total += c.count
			}
		}
	}
	return total
}

// A matching gives each row a column. After the table's own columns comes a spare
// for each row, worth nothing, which the row takes if it is best left unmatched.
type matching struct {
	cells      [][]cell
	firstSpare int

	column, rowPrice []int // by row
	owner, colPrice  []int // by column

	// The state of one search.
	frontier frontier
	settled  []step // the shortest ways to the columns reached, nearest first
	via      []int  // by column: the row from which it was settled, or nobody
}

// A step goes from a row to a column, at some distance from the search's start.
type step struct {
	row, col int
	distance int
	free     bool // the column has no owner
}

func newMatching(cells [][]cell, cols int) *matching {
	rows := len(cells)
	return &matching{
		cells:      cells,
		firstSpare: cols,
		column:     slices.Repeat([]int{nobody}, rows),
		rowPrice:   make([]int, rows),
		owner:      slices.Repeat([]int{nobody}, cols+rows),
		colPrice:   make([]int, cols+rows),
		via:        slices.Repeat([]int{nobody}, cols+rows),
	}
}

// search runs Dijkstra's algorithm from a row that has no column, and returns the
// last step of the shortest path to a free one. The row's spare is always free.
func (m *matching) search(start int) step {
	for _, s := range m.settled {
		m.via[s.col] = nobody
	}
	m.settled = m.settled[:0]
	m.frontier = m.frontier[:0]

	m.leave(start, 0)
	for {
		s := heap.Pop(&m.frontier).(step)
		if m.via[s.col] != nobody {
			continue
		}
		m.via[s.col] = s.row
		m.settled = append(m.settled, s)
		if s.free {
			return s
		}
		m.leave(m.owner[s.col], s.distance)
	}
}

// leave offers every step out of a row that lies at the given distance.
func (m *matching) leave(row, distance int) {
	for _, c := range m.cells[row] {
		m.offer(row, c, distance)
	}
	m.offer(row, cell{col: m.firstSpare + row}, distance)
}

func (m *matching) offer(row int, c cell, distance int) {
	if m.via[c.col] != nobody {
		return
	}
	cost := -c.count - m.rowPrice[row] - m.colPrice[c.col]
	free := m.owner[c.col] == nobody
	heap.Push(&m.frontier, step{row: row, col: c.col, distance: distance + cost, free: free})
}

// reprice makes the path just found, of the given length, cost nothing.
func (m *matching) reprice(start, length int) {
	m.rowPrice[start] += length
	for _, s := range m.settled {
		if !s.free {
			lead := length - s.distance
			m.rowPrice[m.owner[s.col]] += lead
			m.colPrice[s.col] -= lead
		}
	}
}

// augment walks back from the path's last column, and moves each row on it forward.
func (m *matching) augment(col int) {
	for col != nobody {
		row := m.via[col]
		vacated := m.column[row]
		m.owner[col] = row
		m.column[row] = col
		col = vacated
	}
}

// A frontier is a heap of steps, nearest first. Among equals a free column comes
// first, since it ends the search.
type frontier []step

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(s any)   { *f = append(*f, s.(step)) }

func (f frontier) Less(i, j int) bool {
	if f[i].distance != f[j].distance {
		return f[i].distance < f[j].distance
	}
	return f[i].free && !f[j].free
}

func (f *frontier) Pop() any {
	last := len(*f) - 1
	s := (*f)[last]
	*f = (*f)[:last]
	return s
}

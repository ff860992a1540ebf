package matrix

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// accumulators is how many sums of squares the groups share. It is fixed, so
	// that the sums depend neither on the threads nor, in size, on k.
	accumulators = 4
	// columnsAtOnce is enough columns to repay handing them to a thread.
	columnsAtOnce = 1024
)

// Analyze groups the rows of m by their labels, which are below k. A row with
// a negative label is left out. It reads each stored entry once, or twice if some
// column is too small to square.
func Analyze[T kernel.Float, L int | int32](team *parallel.Team, m Rows[T], labels []L, k int) *Groups {
	members := Members[int32](labels, k)
	first := slices.IndexFunc(labels, func(a L) bool { return a >= 0 })
	g := analyze(team, m, members, first)
	if slices.Contains(g.isFaint, true) {
		g.lifted = analyze[float64](team, liftedRows[T]{Rows: m, isFaint: g.isFaint}, members, first)
	}
	return g
}

// Members lists the rows of each of k groups. A row with a negative label is in none.
func Members[Row, L int | int32](labels []L, k int) [][]Row {
	members := make([][]Row, k)
	for i, a := range labels {
		if a >= 0 {
			members[a] = append(members[a], Row(i))
		}
	}
	return members
}

// UpTo returns 0, 1, …, n-1: every row, column or group.
func UpTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// analyze takes the rows of each group, and the first row that is in any, or -1.
func analyze[T kernel.Float](team *parallel.Team, m Rows[T], members [][]int32, first int) *Groups {
	_, cols := m.Dims()
	k := len(members)
	g := newGroups(members, cols)
	origin := originAt(m, first)
	squares := make([][]float64, min(accumulators, k))
	team.Each(len(squares), func(s int) {
		squares[s] = make([]float64, cols)
		for a := s; a < k; a += accumulators {
			g.Excess[a], g.Count[a] = sumRows(m, members[a], origin, squares[s])
		}
	})
	team.Ranges(cols, columnsAtOnce, func(lo, hi int) {
		for j := lo; j < hi; j++ {
			var square float64
			for _, part := range squares {
				square += part[j]
			}
			g.center(j, origin[j], square)
			g.isFaint[j] = square < faintSquare && math.Abs(origin[j]) < faint && g.hasEntries(j)
		}
	})
	return g
}

func newGroups(members [][]int32, cols int) *Groups {
	k := len(members)
	g := &Groups{
		Size:    make([]int, k),
		Mean:    make([]float64, cols),
		Total:   make([]float64, cols),
		Excess:  make([][]float64, k),
		Count:   make([][]int32, k),
		isFaint: make([]bool, cols),
	}
	for a, rows := range members {
		g.Size[a] = len(rows)
		g.N += len(rows)
	}
	return g
}

// originAt returns the given row in full, or zeros if it is negative.
//
// Sums of squares cancel where a column's mean dwarfs its spread. Measuring from one
// of the column's own values prevents that, and makes a constant column exactly zero.
func originAt[T kernel.Float](m Rows[T], row int) []float64 {
	_, cols := m.Dims()
	origin := make([]float64, cols)
	if row < 0 {
		return origin
	}
	idx, val := m.Row(row)
	for e, j := range idx {
		origin[j] = float64(val[e])
	}
	return origin
}

// sumRows returns each column's sum over the given rows, measured from the origin,
// and its number of non-zeros. It adds the sums of squares to square.
func sumRows[T kernel.Float](m Rows[T], rows []int32, origin, square []float64) (sum []float64, count []int32) {
	sum = make([]float64, len(origin))
	count = make([]int32, len(origin))
	for _, i := range rows {
		idx, val := m.Row(int(i))
		for e, j := range idx {
			if val[e] == 0 {
				continue
			}
			d := float64(val[e]) - origin[j]
			sum[j] += d
			square[j] += d * d
			count[j]++
		}
	}
	for j, o := range origin {
		zeros := float64(len(rows) - int(count[j]))
		sum[j] -= zeros * o
		square[j] += zeros * o * o
	}
	return sum, count
}

// center finishes column j. Its sums in Excess, and its sum of squares, have so far
// been measured from the origin and not from the mean.
func (g *Groups) center(j int, origin, square float64) {
	var sum float64
	for _, excess := range g.Excess {
		sum += excess[j]
	}
	n := float64(max(g.N, 1))
	offset := sum / n
	for a, excess := range g.Excess {
		excess[j] -= float64(g.Size[a]) * offset
	}
	g.Mean[j] = origin + offset
	g.Total[j] = max(square-sum*sum/n, 0)
}

func (g *Groups) hasEntries(j int) bool {
	for _, count := range g.Count {
		if count[j] > 0 {
			return true
		}
	}
	return false
}

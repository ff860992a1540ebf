package matrix

import (
	"fmt"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Groups is the one-way analysis of variance of every column of a matrix
// against one grouping of its rows.
type Groups struct {
	N     int       // rows in any group
	Size  []int     // rows in each group
	Mean  []float64 // of each column
	Total []float64 // each column's sum of squares about its mean

	// Excess[a][j] is column j's sum over group a, less Size[a]·Mean[j].
	Excess [][]float64
	// Count[a][j] is the number of non-zeros of column j in group a.
	Count [][]int32
}

// Analyze groups the rows of m by their labels, which are below k. A row with
// a negative label is left out. It reads each stored entry once.
func Analyze[T kernel.Float, L int | int32](team *parallel.Team, m Rows[T], labels []L, k int) *Groups {
	_, p := m.Dims()
	g := &Groups{
		Size: make([]int, k), Mean: make([]float64, p), Total: make([]float64, p),
		Excess: make([][]float64, k), Count: make([][]int32, k),
	}
	// Sums of squares cancel where a column's mean dwarfs its spread. Measuring
	// from one of the column's own values prevents that, and makes a constant
	// column exactly zero.
	origin := make([]float64, p)
	members := make([][]int32, k)
	for i, a := range labels {
		if a < 0 {
			continue
		}
		if g.N++; g.N == 1 {
			idx, val := m.Row(i)
			for e, j := range idx {
				origin[j] = float64(val[e])
			}
		}
		members[a] = append(members[a], int32(i))
	}

	// Groups share a fixed number of accumulators for the squares, so that the
	// sums depend neither on the threads nor, in size, on k.
	const shares = 4
	var squares [shares][]float64
	team.Each(min(shares, k), func(s int) {
		square := make([]float64, p)
		for a := s; a < k; a += shares {
			sum, count := make([]float64, p), make([]int32, p)
			for _, i := range members[a] {
				idx, val := m.Row(int(i))
				for e, j := range idx {
					if val[e] != 0 {
						d := float64(val[e]) - origin[j]
						sum[j] += d
						square[j] += d * d
						count[j]++
					}
				}
			}
			for j, o := range origin {
				zeros := float64(len(members[a]) - int(count[j]))
				sum[j] -= zeros * o
				square[j] += zeros * o * o
			}
			g.Size[a], g.Excess[a], g.Count[a] = len(members[a]), sum, count
		}
		squares[s] = square
	})

	n := float64(max(g.N, 1))
	team.Ranges(p, 1024, func(lo, hi int) {
		for j := lo; j < hi; j++ {
			var sum, square float64
			for _, excess := range g.Excess {
				sum += excess[j]
			}
			for _, share := range squares[:min(shares, k)] {
				square += share[j]
			}
			for a, excess := range g.Excess {
				excess[j] -= float64(g.Size[a]) * (sum / n)
			}
			g.Mean[j], g.Total[j] = origin[j]+sum/n, max(square-sum*sum/n, 0)
		}
	})
	return g
}

// R2 returns the share of each column's variance that lies between the groups,
// and 0 for a constant column.
func (g *Groups) R2() []float64 {
	r2 := make([]float64, len(g.Total))
	for a, excess := range g.Excess {
		weight := 1 / float64(max(g.Size[a], 1))
		for j, d := range excess {
			r2[j] += d * d * weight
		}
	}
	for j, between := range r2 {
		r2[j] = share(between, g.Total[j])
	}
	return r2
}

// Contrast returns the R² of column j for group a against all the rest, with
// the sign of the difference between their means.
func (g *Groups) Contrast(a, j int) float64 {
	in, d := float64(g.Size[a]), g.Excess[a][j]
	if g.Size[a] == 0 || g.Size[a] == g.N {
		return 0
	}
	r2 := share(d*d*(1/in+1/(float64(g.N)-in)), g.Total[j])
	if d < 0 {
		return -r2
	}
	return r2
}

func share(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return min(part/whole, 1)
}

// Renumber checks that there is a label for each of the rows, and numbers the
// k distinct labels from 0 in ascending order. Negative labels become -1.
func Renumber(labels []int, rows int) (groups []int32, k int, err error) {
	if len(labels) != rows {
		return nil, 0, fmt.Errorf("there are %d labels for %d rows", len(labels), rows)
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(labels)))
	distinct = slices.DeleteFunc(distinct, func(label int) bool { return label < 0 })
	groups = make([]int32, rows)
	for i, label := range labels {
		a, found := slices.BinarySearch(distinct, label)
		if !found {
			a = -1
		}
		groups[i] = int32(a)
	}
	return groups, len(distinct), nil
}

// Moments returns the mean of each column of t, and a scale for it: 1, or if
// standardize is set the inverse of its sample standard deviation, and 0 for a
// constant column.
func Moments(team *parallel.Team, t Table, standardize bool) (mean, scale []float64) {
	rows, cols := t.Dims()
	g := Analyze(team, t, make([]int32, rows), 1)
	scale = make([]float64, cols)
	for j, total := range g.Total {
		if !standardize {
			scale[j] = 1
		} else if total > 0 {
			scale[j] = math.Sqrt(float64(rows-1) / total)
		}
	}
	return g.Mean, scale
}

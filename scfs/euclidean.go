package scfs

import (
	"math"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// euclidean is the paper's geometry. It leaves out only the empty rows of a
// sparse matrix.
type euclidean struct {
	*job
	rows rowMap
	y    matrix.Table
}

func newEuclidean(j *job) *euclidean {
	e := &euclidean{job: j, y: j.input.table()}
	_, e.rows = distinctRows(j.team, e.y)
	var kept []int32
	for i, to := range e.rows.to {
		if to >= 0 {
			e.rows.to[i] = int32(len(kept))
			kept = append(kept, int32(i))
		}
	}
	if e.rows.count = len(kept); len(kept) < j.input.rows {
		e.y = matrix.Sparse(e.y).PickRows(j.team, kept)
	}
	return e
}

func (e *euclidean) rowMap() rowMap { return e.rows }

// A meanRule sends a row to the nearest cluster mean. Rows and centres are
// measured from the mean of all rows, which moves no distance and keeps large
// offsets from cancelling.
type meanRule struct {
	k           int
	mean, scale []float64 // by column; the scale is 0 for one that is not selected
	centers     []float64 // columns × k, centred and scaled
	// dropEmpty leaves empty rows unplaced. It is off while fitting, where a row
	// may be empty only on the selected columns.
	dropEmpty bool
}

func newMeanRule(team *parallel.Team, y matrix.Table, k int, standardize bool) *meanRule {
	mean, scale := matrix.Moments(team, y, standardize)
	return &meanRule{k: k, mean: mean, scale: scale, centers: make([]float64, len(mean)*k)}
}

// recenter moves each centre to its rows' mean. One with no rows stays.
func (r *meanRule) recenter(team *parallel.Team, y matrix.Table, labels []int32) {
	g := matrix.Analyze(team, y, labels, r.k)
	for a, size := range g.Size {
		for j := 0; j < len(r.mean) && size > 0; j++ {
			r.centers[j*r.k+a] = (g.Excess[a][j]/float64(size) + (g.Mean[j] - r.mean[j])) * r.scale[j]
		}
	}
}

// widen returns the rule for rows of all cols columns.
func (r *meanRule) widen(selected []int, cols int) *meanRule {
	wide := &meanRule{r.k, make([]float64, cols), make([]float64, cols), make([]float64, cols*r.k), true}
	for from, to := range selected {
		wide.mean[to], wide.scale[to] = r.mean[from], r.scale[from]
		copy(wide.centers[to*r.k:], r.centers[from*r.k:][:r.k])
	}
	return wide
}

func (r *meanRule) clusters() int { return r.k }
func (r *meanRule) columns() int  { return len(r.mean) }

func (r *meanRule) reorder(order []int) rule {
	return &meanRule{len(order), r.mean, r.scale, pickClusters(r.centers, r.k, order, len(order)), r.dropEmpty}
}

func (r *meanRule) apply(team *parallel.Team, in *input, visit func(int, verdict)) {
	// What a row of zeros would give, for each stored entry to correct. A full
	// row starts from nothing, which is more accurate.
	zeroDots, squares, zeroSquare := make([]float64, r.k), make([]float64, r.k), 0.0
	for j, mean := range r.mean {
		z := -mean * r.scale[j]
		zeroSquare += z * z
		for a, c := range r.centers[j*r.k:][:r.k] {
			zeroDots[a] += z * c
			squares[a] += c * c
		}
	}
	y := in.table()
	team.Ranges(in.rows, 64, func(lo, hi int) {
		dots, similarity := make([]float64, r.k), make([]float32, r.k)
		for i := lo; i < hi; i++ {
			idx, val := y.Row(i)
			if len(idx) == 0 && r.dropEmpty {
				clear(similarity)
				visit(i, verdict{nearest: -1, similarity: similarity})
				continue
			}
			full, square := len(idx) == len(r.mean), zeroSquare
			if copy(dots, zeroDots); full {
				clear(dots)
				square = 0
			}
			for e, j := range idx {
				if r.scale[j] == 0 {
					continue
				}
				x, zero := (val[e]-r.mean[j])*r.scale[j], -r.mean[j]*r.scale[j]
				if full {
					zero = 0
				}
				square += x*x - zero*zero
				for a, c := range r.centers[int(j)*r.k:][:r.k] {
					dots[a] += (x - zero) * c
				}
			}
			for a, dot := range dots {
				if similarity[a] = 0; square > 0 && squares[a] > 0 {
					similarity[a] = float32(max(-1, min(dot/math.Sqrt(square)/math.Sqrt(squares[a]), 1)))
				}
				dots[a] -= squares[a] / 2
			}
			visit(i, decide(dots, similarity))
		}
	})
}

package lanczos

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// chunk is the number of rows of a panel that a thread takes at once: few
// enough to stay in the nearest cache while other panels stream past.
const chunk = 512

// algebra works on tall dense matrices, each stored as a list of panels, and
// recycles their memory.
type algebra[T kernel.Float] struct {
	team    *parallel.Team
	rng     *rand.Rand
	epsilon float64 // relative size of what rounding alone can produce
	largest float64 // the longest product seen, a lower bound on ‖A‖
	spare   map[int][][]T
}

func newAlgebra[T kernel.Float](team *parallel.Team, rng *rand.Rand) algebra[T] {
	epsilon := 1e-14
	if _, single := any(T(0)).(float32); single {
		epsilon = 4e-6
	}
	return algebra[T]{team: team, rng: rng, epsilon: epsilon, spare: map[int][][]T{}}
}

// panels returns count panels with arbitrary contents.
func (g *algebra[T]) panels(count, rows int) [][]T {
	out := make([][]T, count)
	for p := range out {
		if spare := g.spare[rows]; len(spare) > 0 {
			out[p], g.spare[rows] = spare[len(spare)-1], spare[:len(spare)-1]
		} else {
			out[p] = make([]T, rows*lanes)
		}
	}
	return out
}

func (g *algebra[T]) release(x [][]T) {
	g.spare[height(x)] = append(g.spare[height(x)], x...)
}

func height[T kernel.Float](x [][]T) int { return len(x[0]) / lanes }

func (g *algebra[T]) random(count, rows int) [][]T {
	out := g.panels(count, rows)
	for _, panel := range out {
		for i := range panel {
			panel[i] = T(g.rng.Float64() - 0.5)
		}
	}
	return out
}

// apply returns mul's product with x, which has the given number of rows.
func (g *algebra[T]) apply(mul func(dst, x []T), x [][]T, rows int) [][]T {
	out := g.panels(len(x), rows)
	for p := range x {
		mul(out[p], x[p])
	}
	return out
}

// cross returns aᵀ·b.
func (g *algebra[T]) cross(a, b [][]T) *mat.Dense {
	// Threads take several chunks each, to keep the partial sums few.
	rows := height(a)
	span := chunk * parallel.Pieces(rows, 16*chunk)
	parts := make([]*mat.Dense, parallel.Pieces(rows, span))
	g.team.Ranges(rows, span, func(from, to int) {
		sum := mat.NewDense(len(a)*lanes, len(b)*lanes, nil)
		raw := sum.RawMatrix()
		var c kernel.Square[T]
		for lo := from; lo < to; lo += chunk {
			hi := min(lo+chunk, to)
			for p := range a {
				for q := range b {
					kernel.Cross(&c, a[p][lo*lanes:hi*lanes], b[q][lo*lanes:hi*lanes])
					for at, v := range &c {
						raw.Data[(p*lanes+at/lanes)*raw.Stride+q*lanes+at%lanes] += float64(v)
					}
				}
			}
		}
		parts[from/span] = sum
	})
	for _, part := range parts[1:] {
		parts[0].Add(parts[0], part)
	}
	return parts[0]
}

// subtract takes a·c from dst.
func (g *algebra[T]) subtract(dst, a [][]T, c *mat.Dense) { g.accumulate(dst, a, c, -1, false) }

// combine returns a·c.
func (g *algebra[T]) combine(a [][]T, c *mat.Dense) [][]T {
	_, cols := c.Dims()
	dst := g.panels(cols/lanes, height(a))
	g.accumulate(dst, a, c, 1, true)
	return dst
}

func (g *algebra[T]) accumulate(dst, a [][]T, c *mat.Dense, sign float64, fresh bool) {
	raw := c.RawMatrix()
	squares := make([]kernel.Square[T], len(a)*len(dst))
	for i := range raw.Rows {
		for j, v := range raw.Data[i*raw.Stride:][:raw.Cols] {
			squares[j/lanes*len(a)+i/lanes][i%lanes*lanes+j%lanes] = T(sign * v)
		}
	}
	g.team.Ranges(height(a), chunk, func(lo, hi int) {
		for q := range dst {
			out := dst[q][lo*lanes : hi*lanes]
			if fresh {
				clear(out)
			}
			for p := range a {
				kernel.MulAdd(out, a[p][lo*lanes:hi*lanes], &squares[q*len(a)+p])
			}
		}
	})
}

package lanczos

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// chunk is the number of rows of a panel that a thread takes at once: few
	// enough to stay in the nearest cache while other panels stream past.
	chunk = 512
	// maxPartialSums bounds the pieces of a cross product, each of which is a matrix.
	maxPartialSums = 16
)

// The relative size of what rounding alone can produce in a long sum: some tens of
// units in the last place.
const (
	doubleEpsilon = 1e-14
	singleEpsilon = 4e-6
)

// algebra works on tall dense matrices, each stored as a list of panels, and
// recycles their memory.
type algebra[T kernel.Float] struct {
	team    *parallel.Team
	rng     *rand.Rand
	epsilon float64
	largest float64       // the longest product seen, a lower bound on ‖A‖
	spare   map[int][][]T // released panels, by height
}

func newAlgebra[T kernel.Float](team *parallel.Team, rng *rand.Rand) algebra[T] {
	epsilon := doubleEpsilon
	if kernel.IsSingle[T]() {
		epsilon = singleEpsilon
	}
	return algebra[T]{team: team, rng: rng, epsilon: epsilon, spare: map[int][][]T{}}
}

func height[T kernel.Float](x [][]T) int { return len(x[0]) / lanes }
func width[T kernel.Float](x [][]T) int  { return len(x) * lanes }

// rowsOf returns rows lo to hi of a panel.
func rowsOf[T kernel.Float](panel []T, lo, hi int) []T { return panel[lo*lanes : hi*lanes] }

// panel returns a panel with arbitrary contents.
func (g *algebra[T]) panel(rows int) []T {
	spare := g.spare[rows]
	if len(spare) == 0 {
		return make([]T, rows*lanes)
	}
	last := len(spare) - 1
	g.spare[rows] = spare[:last]
	return spare[last]
}

// panels returns count panels with arbitrary contents.
func (g *algebra[T]) panels(count, rows int) [][]T {
	out := make([][]T, count)
	for p := range out {
		out[p] = g.panel(rows)
	}
	return out
}

func (g *algebra[T]) zeros(count, rows int) [][]T {
	out := g.panels(count, rows)
	for _, panel := range out {
		clear(panel)
	}
	return out
}

func (g *algebra[T]) random(count, rows int) [][]T {
	out := g.panels(count, rows)
	for _, panel := range out {
		for i := range panel {
			panel[i] = T(g.rng.Float64() - 0.5)
		}
	}
	return out
}

// release keeps the panels of x to be used again.
func (g *algebra[T]) release(x [][]T) {
	rows := height(x)
	g.spare[rows] = append(g.spare[rows], x...)
}

// replace releases the panels of x, and puts those of by in their place.
func (g *algebra[T]) replace(x, by [][]T) {
	g.release(x)
	copy(x, by)
}

// rowMajor returns the first cols columns of x as one slice.
func (g *algebra[T]) rowMajor(x [][]T, cols int) []T {
	out := make([]T, height(x)*cols)
	g.team.Ranges(height(x), chunk, func(lo, hi int) {
		for p, panel := range x {
			for i := lo; i < hi; i++ {
				row := out[i*cols : (i+1)*cols]
				copy(row[p*lanes:], rowsOf(panel, i, i+1))
			}
		}
	})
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
	rows := height(a)
	span := chunk * parallel.Pieces(rows, maxPartialSums*chunk)
	parts := make([]*mat.Dense, parallel.Pieces(rows, span))
	g.team.Ranges(rows, span, func(from, to int) {
		parts[from/span] = crossRows(a, b, from, to)
	})
	total := parts[0]
	for _, part := range parts[1:] {
		total.Add(total, part)
	}
	return total
}

// crossRows returns aᵀ·b over the given rows alone.
func crossRows[T kernel.Float](a, b [][]T, from, to int) *mat.Dense {
	sum := mat.NewDense(width(a), width(b), nil)
	var square kernel.Square[T]
	for lo := from; lo < to; lo += chunk {
		hi := min(lo+chunk, to)
		for p := range a {
			for q := range b {
				kernel.Cross(&square, rowsOf(a[p], lo, hi), rowsOf(b[q], lo, hi))
				addSquare(sum, p*lanes, q*lanes, &square)
			}
		}
	}
	return sum
}

// addSquare adds square to m, with its first element at row top and column left.
func addSquare[T kernel.Float](m *mat.Dense, top, left int, square *kernel.Square[T]) {
	raw := m.RawMatrix()
	for i := range lanes {
		row := raw.Data[(top+i)*raw.Stride+left:][:lanes]
		for j := range row {
			row[j] += float64(square[i*lanes+j])
		}
	}
}

// subtract takes a·c from dst.
func (g *algebra[T]) subtract(dst, a [][]T, c *mat.Dense) {
	squares := cutSquares[T](c, -1)
	g.team.Ranges(height(a), chunk, func(lo, hi int) {
		for q, panel := range dst {
			addProducts(rowsOf(panel, lo, hi), a, squares[q], lo, hi)
		}
	})
}

// combine returns a·c.
func (g *algebra[T]) combine(a [][]T, c *mat.Dense) [][]T {
	squares := cutSquares[T](c, +1)
	dst := g.panels(len(squares), height(a))
	g.team.Ranges(height(a), chunk, func(lo, hi int) {
		for q, panel := range dst {
			out := rowsOf(panel, lo, hi)
			clear(out)
			addProducts(out, a, squares[q], lo, hi)
		}
	})
	return dst
}

// addProducts adds to out the rows lo to hi of each panel of a, times its square.
func addProducts[T kernel.Float](out []T, a [][]T, squares []kernel.Square[T], lo, hi int) {
	for p, panel := range a {
		kernel.MulAdd(out, rowsOf(panel, lo, hi), &squares[p])
	}
}

// cutSquares cuts sign·c into squares, and returns each column of them.
func cutSquares[T kernel.Float](c *mat.Dense, sign float64) [][]kernel.Square[T] {
	rows, cols := c.Dims()
	squares := make([][]kernel.Square[T], cols/lanes)
	for q := range squares {
		squares[q] = make([]kernel.Square[T], rows/lanes)
	}
	for i := range rows {
		for j, v := range c.RawRowView(i) {
			square := &squares[j/lanes][i/lanes]
			square[i%lanes*lanes+j%lanes] = T(sign * v)
		}
	}
	return squares
}

package lanczos

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
)

// gaps says what stands in Q for a column that adds nothing new.
type gaps int

const (
	// leaveGaps puts zeros there.
	leaveGaps gaps = iota
	// fillGaps puts a random direction there, if the space has room for one. From
	// it the recurrence goes on into parts of the matrix that it has not seen.
	fillGaps
)

const (
	// minSurviving is the share of a column's squared length that must be new for
	// Cholesky QR to be accurate. It then loses at most two digits.
	minSurviving = 0.01
	// projections is how often Gram-Schmidt takes the known directions out of a
	// column. The second time removes what rounding left the first.
	projections = 2
	// roomMargin is how far below √epsilon of its length a random direction must
	// shrink to show that the space is full.
	roomMargin = 100
)

// orthonormalize replaces x by an orthonormal Q that is orthogonal to basis,
// and returns R with Q·R = the part of x outside the basis. A column that adds
// nothing new has a zero row in R.
func (g *algebra[T]) orthonormalize(x, basis [][]T, mode gaps) *mat.Dense {
	squares := g.removeBasis(x, basis)
	gram := g.cross(x, x)
	for j := range squares {
		squares[j] += gram.At(j, j) // It is now the squared length that the column came with.
	}
	isRandomStart := len(basis) == 0 && mode == fillGaps
	if !isRandomStart { // That says nothing of ‖A‖.
		g.largest = max(g.largest, math.Sqrt(slices.Max(squares)))
	}

	// Cholesky QR makes one more pass over x, but is accurate only where little
	// cancelled. That is nearly always.
	r, ok := g.cholesky(gram, squares)
	if !ok {
		return g.gramSchmidt(x, basis, mode)
	}
	var inverse mat.TriDense
	_ = inverse.InverseTri(r) // It only warns of the condition, which scaling alone explains.
	q := g.combine(x, mat.DenseCopyOf(&inverse))
	g.replace(x, q)
	return mat.DenseCopyOf(r)
}

// removeBasis takes from each column of x its part inside the basis, and returns
// the squared lengths of those parts.
func (g *algebra[T]) removeBasis(x, basis [][]T) []float64 {
	removed := make([]float64, width(x))
	if len(basis) == 0 {
		return removed
	}
	c := g.cross(basis, x)
	g.subtract(x, basis, c)
	for i := range width(basis) {
		for j, v := range c.RawRowView(i) {
			removed[j] += v * v
		}
	}
	return removed
}

// cholesky returns R with Rᵀ·R = gram, unless too little is left of some column,
// whose squared length was at first squares[j].
func (g *algebra[T]) cholesky(gram *mat.Dense, squares []float64) (r *mat.TriDense, ok bool) {
	var factors mat.Cholesky
	if !factors.Factorize(mat.NewSymDense(len(squares), gram.RawMatrix().Data)) {
		return nil, false
	}
	r = new(mat.TriDense)
	factors.UTo(r)
	for j, square := range squares {
		left := r.At(j, j)
		cancelled := left*left < minSurviving*square
		negligible := left <= g.epsilon*g.largest
		if cancelled || negligible {
			return nil, false
		}
	}
	return r, true
}

// gramSchmidt is the slow and safe half of orthonormalize, a column at a time.
func (g *algebra[T]) gramSchmidt(x, basis [][]T, mode gaps) *mat.Dense {
	n := width(x)
	r := mat.NewDense(n, n, nil)
	q := g.zeros(len(x), height(x))
	work := g.zeros(1, height(x)) // Only its first column is used.
	known := slices.Concat(basis, q)
	for j := range n {
		copyColumn(work, 0, x, j, 1)
		length, held := g.project(work, known)
		r.SetCol(j, held[width(basis):])

		noise := g.epsilon * max(g.largest, mat.Norm(r.ColView(j), 2))
		switch {
		case length > noise:
			r.Set(j, j, length)
			copyColumn(q, j, work, 0, length)
		case mode == fillGaps:
			length, found := g.newDirection(work, known)
			if found {
				copyColumn(q, j, work, 0, length)
			}
		}
	}
	g.release(work)
	g.replace(x, q)
	return r
}

// project takes the known directions out of the first column of work. It returns
// the length that is left, and how much of each direction the column held.
func (g *algebra[T]) project(work, known [][]T) (length float64, held []float64) {
	held = make([]float64, width(known))
	for range projections {
		c := g.cross(known, work)
		g.subtract(work, known, c)
		for i := range held {
			held[i] += c.At(i, 0)
		}
	}
	square := g.cross(work, work).At(0, 0)
	return math.Sqrt(square), held
}

// newDirection sets the first column of work to a random vector outside the known
// directions, and returns its length. None is found if they fill the space.
func (g *algebra[T]) newDirection(work, known [][]T) (length float64, found bool) {
	rows := height(work)
	for i := range rows {
		work[0][i*lanes] = T(g.rng.NormFloat64())
	}
	length, _ = g.project(work, known)
	noise := math.Sqrt(g.epsilon*float64(rows)) / roomMargin
	return length, length > noise
}

// copyColumn sets column to of dst to column from of src, over the divisor.
func copyColumn[T kernel.Float](dst [][]T, to int, src [][]T, from int, divisor float64) {
	out := dst[to/lanes][to%lanes:]
	in := src[from/lanes][from%lanes:]
	for at := 0; at < len(in); at += lanes {
		out[at] = in[at] / T(divisor)
	}
}

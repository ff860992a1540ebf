package lanczos

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// orthonormalize replaces x by an orthonormal Q that is orthogonal to basis,
// and returns R with Q·R = the part of x outside the basis.
//
// A column that adds nothing new has a zero row in R. If fill is set and the
// space has room, its column of Q is a random direction, from which the
// recurrence goes on into parts of the matrix it has not seen; else it is zero.
func (g *algebra[T]) orthonormalize(x, basis [][]T, fill bool) *mat.Dense {
	n := len(x) * lanes
	removed := make([]float64, n) // squared length of each column inside the basis
	if len(basis) > 0 {
		c := g.cross(basis, x)
		g.subtract(x, basis, c)
		for at, v := range c.RawMatrix().Data {
			removed[at%n] += v * v
		}
	}
	gram := g.cross(x, x)
	if len(basis) > 0 || !fill { // The random start says nothing of ‖A‖.
		for j := range n {
			g.largest = max(g.largest, math.Sqrt(gram.At(j, j)+removed[j]))
		}
	}

	// Cholesky QR makes one more pass over x, but is accurate only where little
	// cancelled. That is nearly always.
	var chol mat.Cholesky
	if !chol.Factorize(mat.NewSymDense(n, gram.RawMatrix().Data)) {
		return g.gramSchmidt(x, basis, fill)
	}
	var r, inverse mat.TriDense
	chol.UTo(&r)
	for j := range n {
		if d := r.At(j, j); d*d < 0.01*(gram.At(j, j)+removed[j]) || d <= g.epsilon*g.largest {
			return g.gramSchmidt(x, basis, fill)
		}
	}
	_ = inverse.InverseTri(&r) // It only warns of the condition, which scaling alone explains.
	q := g.combine(x, mat.DenseCopyOf(&inverse))
	g.release(x)
	copy(x, q)
	return mat.DenseCopyOf(&r)
}

// gramSchmidt is the slow and safe half of orthonormalize, a column at a time.
func (g *algebra[T]) gramSchmidt(x, basis [][]T, fill bool) *mat.Dense {
	n, rows := len(x)*lanes, height(x)
	r := mat.NewDense(n, n, nil)
	q, work := g.panels(len(x), rows), g.panels(1, rows)
	for _, panel := range append(q[:len(q):len(q)], work...) {
		clear(panel)
	}
	column, known := work[0], append(basis[:len(basis):len(basis)], q...)
	// project takes the known directions out of the column, twice over, and
	// returns its length and how much of each column of q it held.
	project := func() (length float64, held []float64) {
		held = make([]float64, n)
		for range 2 {
			c := g.cross(known, work)
			g.subtract(work, known, c)
			for i := range held {
				held[i] += c.At(len(basis)*lanes+i, 0)
			}
		}
		return math.Sqrt(g.cross(work, work).At(0, 0)), held
	}
	for j := range n {
		for i := range rows {
			column[i*lanes] = x[j/lanes][i*lanes+j%lanes]
		}
		length, held := project()
		r.SetCol(j, held)
		if length > g.epsilon*max(g.largest, math.Abs(mat.Norm(r.ColView(j), 2))) {
			r.Set(j, j, length)
		} else if !fill {
			continue
		} else {
			for i := range rows {
				column[i*lanes] = T(g.rng.NormFloat64())
			}
			if length, _ = project(); length <= math.Sqrt(g.epsilon*float64(rows))/100 {
				continue
			}
		}
		for i := range rows {
			q[j/lanes][i*lanes+j%lanes] = column[i*lanes] / T(length)
		}
	}
	g.release(work)
	g.release(x)
	copy(x, q)
	return r
}

package lanczos

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
)

const (
	// roundoff is the relative size of the last bit of a float64.
	roundoff = 0x1p-52
	// mostSweeps for each value is far more than the two or so that it takes.
	mostSweeps = 30
)

// leadingEigen returns the count largest eigenvalues of the symmetric a, which it
// overwrites, and their vectors as columns.
//
// It is the symmetric QR algorithm (Golub and Van Loan, section 8.3). gonum has that too, but
// walks down columns and finishes every vector, which was a sixth of a whole run at large k.
func leadingEigen(a *mat.Dense, count int) (values []float64, vectors *mat.Dense, ok bool) {
	t, reflectors := tridiagonalize(a)
	n := len(t.diagonal)
	rows := identity(n)
	if !t.diagonalize(rows) {
		return nil, nil, false
	}

	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(t.diagonal[j], t.diagonal[i]) })

	vectors = mat.NewDense(n, count, nil)
	for j, i := range order[:count] {
		vector := rows.RawRowView(i)
		for _, m := range slices.Backward(reflectors) {
			m.reflect(vector)
		}
		vectors.SetCol(j, vector)
		values = append(values, t.diagonal[i])
	}
	return values, vectors, true
}

// A reflector is a unit vector v, or zero, that stands for Householder's I − 2·v·vᵀ on the last
// coordinates of a space.
type reflector []float64

// newReflector turns x into the reflector that sends x to its first axis, and returns where it lands.
func newReflector(x []float64) (m reflector, image float64) {
	image = -math.Copysign(floats.Norm(x, 2), x[0])
	if image != 0 {
		x[0] -= image
		floats.Scale(1/floats.Norm(x, 2), x)
	}
	return x, image
}

func (m reflector) reflect(x []float64) {
	x = x[len(x)-len(m):]
	floats.AddScaled(x, -2*floats.Dot(m, x), m)
}

// reflectBothSides applies the reflector to the last rows and columns of the symmetric a.
func (m reflector) reflectBothSides(a *mat.Dense) {
	n, _ := a.Dims()
	first := n - len(m)
	row := func(i int) []float64 { return a.RawRowView(first + i)[first:] }
	w := make([]float64, len(m))
	for i := range w {
		w[i] = 2 * floats.Dot(row(i), m)
	}
	floats.AddScaled(w, -floats.Dot(w, m), m)
	for i := range w {
		floats.AddScaled(row(i), -m[i], w)
		floats.AddScaled(row(i), -w[i], m)
	}
}

// A tridiagonal is a symmetric matrix in which beside[i] joins rows i and i+1.
type tridiagonal struct{ diagonal, beside []float64 }

// tridiagonalize returns what the reflectors make of a, one after another. They are stored in a.
func tridiagonalize(a *mat.Dense) (t tridiagonal, reflectors []reflector) {
	n, _ := a.Dims()
	for i := range n - 1 {
		m, image := newReflector(a.RawRowView(i)[i+1:])
		m.reflectBothSides(a)
		reflectors = append(reflectors, m)
		t.beside = append(t.beside, image)
	}
	for i := range n {
		t.diagonal = append(t.diagonal, a.At(i, i))
	}
	return t, reflectors
}

// diagonalize rotates t until its diagonal holds its eigenvalues, and rotates rows with it.
func (t tridiagonal) diagonalize(rows *mat.Dense) (ok bool) {
	negligible := roundoff * floats.Norm(slices.Concat(t.diagonal, t.beside), math.Inf(1))
	isCut := func(i int) bool { return math.Abs(t.beside[i]) <= negligible }
	last := len(t.diagonal) - 1
	for range mostSweeps * len(t.diagonal) {
		for last > 0 && isCut(last-1) {
			last--
		}
		if last == 0 {
			return true
		}
		first := last - 1
		for first > 0 && !isCut(first-1) {
			first--
		}
		t.sweep(first, last, rows)
	}
	return false
}

// sweep is one implicit QR step on rows first to last. Each rotation leaves a bulge outside
// the band, which the next one chases further down.
func (t tridiagonal) sweep(first, last int, rows *mat.Dense) {
	d, e := t.diagonal, t.beside
	x := d[first] - t.shift(last)
	bulge := e[first]
	for i := first; i < last; i++ {
		c, s, length := givens(x, bulge)
		if i > first {
			e[i-1] = length
		}
		change := s * (s*(d[i+1]-d[i]) + 2*c*e[i])
		e[i] = c*s*(d[i+1]-d[i]) + (c*c-s*s)*e[i]
		d[i] += change
		d[i+1] -= change
		if i+1 < last {
			x = e[i]
			bulge = s * e[i+1]
			e[i+1] *= c
		}
		kernel.Rotate(rows.RawRowView(i), rows.RawRowView(i+1), c, s)
	}
}

// shift is Wilkinson's: of the two eigenvalues of the 2×2 block that ends at row last, the
// nearer to that row's diagonal.
func (t tridiagonal) shift(last int) float64 {
	half := (t.diagonal[last-1] - t.diagonal[last]) / 2
	e := t.beside[last-1]
	return t.diagonal[last] - e*e/(half+math.Copysign(math.Hypot(half, e), half))
}

// givens returns the cosine and sine of the rotation that sends (x, y) to (length, 0).
func givens(x, y float64) (c, s, length float64) {
	length = math.Sqrt(x*x + y*y)
	if length == 0 {
		return 1, 0, 0
	}
	return x / length, y / length, length
}

package matrix

import (
	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// An Operator is a matrix A known only by its products with panels.
type Operator[T kernel.Float] interface {
	Dims() (rows, cols int)
	// Mul sets dst to A·x.
	Mul(dst, x []T)
	// MulT sets dst to Aᵀ·x.
	MulT(dst, x []T)
}

// Operator returns m's products. It stores the transpose too, so that both
// products gather by rows and no two threads write to one place.
func (m *CSR[T]) Operator(team *parallel.Team) Operator[T] {
	return sparseOperator[T]{team: team, a: m, at: m.Transpose(team)}
}

type sparseOperator[T kernel.Float] struct {
	team  *parallel.Team
	a, at *CSR[T]
}

func (o sparseOperator[T]) Dims() (rows, cols int) { return o.a.Dims() }
func (o sparseOperator[T]) Mul(dst, x []T)         { o.a.Mul(o.team, dst, x, Lanes) }
func (o sparseOperator[T]) MulT(dst, x []T)        { o.at.Mul(o.team, dst, x, Lanes) }
func (o sparseOperator[T]) isFaint() bool          { return allFaint[T](o.a) }

// OperatorOf returns the products of t, its columns standardised if asked.
func OperatorOf(team *parallel.Team, t Table, standardize bool) Operator[float64] {
	if !standardize {
		return t.Operator(team)
	}
	g := oneGroup(team, t)
	if g.lifted != nil {
		// A column standardises to the same values whether it is lifted or not.
		t = liftColumns(t, g.isFaint)
		g = g.lifted
	}
	return Shifted(t.Operator(team), g.Mean, g.inverseDeviations())
}

// Shifted returns the products of (A − 1·meanᵀ)·diag(scale), without forming it.
// They may not be called from two goroutines at once.
func Shifted(a Operator[float64], mean, scale []float64) Operator[float64] {
	return &shifted{Operator: a, mean: mean, scale: scale, scaled: make([]float64, len(mean)*Lanes)}
}

type shifted struct {
	Operator[float64]
	mean, scale []float64
	scaled      []float64 // room for diag(scale)·x
}

func (s *shifted) Mul(dst, x []float64) {
	var shift [Lanes]float64
	for at, v := range x {
		j, lane := at/Lanes, at%Lanes
		s.scaled[at] = v * s.scale[j]
		shift[lane] += s.scaled[at] * s.mean[j]
	}
	s.Operator.Mul(dst, s.scaled)
	for at := range dst {
		dst[at] -= shift[at%Lanes]
	}
}

func (s *shifted) MulT(dst, x []float64) {
	var sum [Lanes]float64
	for at, v := range x {
		sum[at%Lanes] += v
	}
	s.Operator.MulT(dst, x)
	for at, v := range dst {
		j, lane := at/Lanes, at%Lanes
		dst[at] = (v - sum[lane]*s.mean[j]) * s.scale[j]
	}
}

// MulColumns returns mul's product with a row-major x of any width, a panel at
// a time. The product has the given number of rows.
func MulColumns[T kernel.Float](mul func(dst, x []T), rows int, x []T, width int) []T {
	inner := len(x) / width
	in := make([]T, inner*Lanes)
	out := make([]T, rows*Lanes)
	product := make([]T, rows*width)
	for at := 0; at < width; at += Lanes {
		n := min(Lanes, width-at)
		clear(in)
		for i := range inner {
			copy(in[i*Lanes:][:n], x[i*width+at:])
		}
		mul(out, in)
		for i := range rows {
			copy(product[i*width+at:][:n], out[i*Lanes:])
		}
	}
	return product
}

// MulTable is [MulColumns] for a caller's matrix. Its faint columns are lifted
// meanwhile, or they could underflow halfway through a standardised product.
func MulTable(mul func(dst, x []float64), rows int, x Table) []float64 {
	_, width := x.Dims()
	data := rowMajor(x)
	isFaint := faintColumns(data, width)
	multiplyColumns(data, isFaint, lift)
	product := MulColumns(mul, rows, data, width)
	multiplyColumns(product, isFaint, 1/lift)
	return product
}

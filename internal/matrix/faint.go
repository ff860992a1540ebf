package matrix

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
)

// Squares of very small numbers underflow, and a sum of them is then silently
// wrong. Such numbers are faint, and are lifted before they are squared. A power of
// two changes no digit, and numbers that are not faint are never touched.
//
// Very large numbers need no such care, because From refuses them.
const (
	// faint is about 4e-121. Above it, even a number's last digit has a normal square.
	faint       = 0x1p-400
	faintSquare = faint * faint
	// lift takes every faint number, down to the least there is, to between faint
	// and maxValue.
	lift     = halfLift * halfLift
	halfLift = 0x1p350
)

// allFaint reports whether no entry of m is larger than faint. For an ordinary
// matrix, the first non-zero settles it.
func allFaint[T kernel.Float](m Rows[T]) bool {
	rows, _ := m.Dims()
	for i := range rows {
		_, val := m.Row(i)
		for _, v := range val {
			if math.Abs(float64(v)) >= faint {
				return false
			}
		}
	}
	return true
}

// Lifted returns the products of factor·A, where the factor is a power of two that
// makes them safe to square. It is 1 unless all of A is faint.
func Lifted[T kernel.Float](a Operator[T]) (lifted Operator[T], factor float64) {
	stored, ok := a.(interface{ isFaint() bool })
	if !ok || kernel.IsSingle[T]() || !stored.isFaint() {
		return a, 1
	}
	return liftedOperator[T]{Operator: a}, lift
}

// A liftedOperator lifts its operand halfway, so that the product cannot underflow,
// and then the product. All of the lift at once could overflow an operand that has
// been divided by a singular value.
type liftedOperator[T kernel.Float] struct{ Operator[T] }

func (o liftedOperator[T]) Mul(dst, x []T)  { mulLifted(o.Operator.Mul, dst, x) }
func (o liftedOperator[T]) MulT(dst, x []T) { mulLifted(o.Operator.MulT, dst, x) }

func mulLifted[T kernel.Float](mul func(dst, x []T), dst, x []T) {
	x = slices.Clone(x)
	multiply(x, halfLift)
	mul(dst, x)
	multiply(dst, halfLift)
}

// liftedRows is a matrix with some of its columns lifted.
type liftedRows[T kernel.Float] struct {
	Rows[T]
	isFaint []bool // by column
}

func (m liftedRows[T]) Row(i int) ([]int32, []float64) {
	idx, val := m.Rows.Row(i)
	lifted := Cast[float64](val)
	for e, j := range idx {
		if m.isFaint[j] {
			lifted[e] *= lift
		}
	}
	return idx, lifted
}

// liftColumns returns a copy of t with its faint columns lifted.
func liftColumns(t Table, isFaint []bool) Table {
	rows, cols := t.Dims()
	lifted := liftedRows[float64]{Rows: t, isFaint: isFaint}
	var values []float64
	for i := range rows {
		_, val := lifted.Row(i)
		values = append(values, val...)
	}
	if m, ok := t.(*CSR[float64]); ok {
		return &CSR[float64]{Cols: cols, Ptr: m.Ptr, Idx: m.Idx, Val: values}
	}
	return denseOf(rows, cols, values)
}

// faintColumns reports which columns of the row-major x hold only faint numbers.
func faintColumns(x []float64, width int) []bool {
	isFaint := slices.Repeat([]bool{true}, width)
	for row := range slices.Chunk(x, width) {
		for j, v := range row {
			if math.Abs(v) >= faint {
				isFaint[j] = false
			}
		}
	}
	return isFaint
}

// multiplyColumns multiplies the chosen columns of the row-major x by factor.
func multiplyColumns(x []float64, chosen []bool, factor float64) {
	for j, isChosen := range chosen {
		if !isChosen {
			continue
		}
		for at := j; at < len(x); at += len(chosen) {
			x[at] *= factor
		}
	}
}

package matrix

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

	"github.com/doccluster/doccluster/internal/parallel"
)

// A Dense is a row-major matrix whose products go through BLAS.
type Dense struct {
	raw     blas64.General
	columns []int32 // 0, 1, 2, …: the columns of every row
}

func newDense(raw blas64.General) *Dense {
	columns := make([]int32, raw.Cols)
	for j := range columns {
		columns[j] = int32(j)
	}
	return &Dense{raw: raw, columns: columns}
}

// denseOf wraps row-major data.
func denseOf(rows, cols int, data []float64) *Dense {
	return newDense(blas64.General{Rows: rows, Cols: cols, Stride: cols, Data: data})
}

// Dims returns the numbers of rows and columns.
func (d *Dense) Dims() (rows, cols int) { return d.raw.Rows, d.raw.Cols }

// Row returns every column of row i and its values.
func (d *Dense) Row(i int) ([]int32, []float64) {
	return d.columns, d.raw.Data[i*d.raw.Stride:][:d.raw.Cols]
}

// Operator returns d's products.
func (d *Dense) Operator(team *parallel.Team) Operator[float64] {
	return denseOperator{Dense: d, team: team}
}

// denseOperator multiplies by the panel's transpose, so that BLAS's inner loops
// run along the matrix's long rows and not across the panel's eight lanes.
type denseOperator struct {
	*Dense
	team *parallel.Team
}

// How much of a dense matrix a thread takes at once.
const (
	denseRows    = 16  // few, so that a short, wide matrix still keeps every thread busy
	denseColumns = 192 // for a wider result than this, gonum starts goroutines of its own
)

func (o denseOperator) Mul(dst, x []float64) {
	a := o.raw
	xt := transpose(x, a.Cols, Lanes)
	o.team.Ranges(a.Rows, denseRows, func(lo, hi int) {
		blas64.Implementation().Dgemm(blas.NoTrans, blas.Trans, hi-lo, Lanes, a.Cols,
			1, a.Data[lo*a.Stride:], a.Stride,
			xt, a.Cols,
			0, dst[lo*Lanes:], Lanes)
	})
}

func (o denseOperator) MulT(dst, x []float64) {
	a := o.raw
	o.team.Ranges(a.Cols, denseColumns, func(lo, hi int) {
		width := hi - lo
		part := make([]float64, Lanes*width)
		blas64.Implementation().Dgemm(blas.Trans, blas.NoTrans, Lanes, width, a.Rows,
			1, x, Lanes,
			a.Data[lo:], a.Stride,
			0, part, width)
		copy(dst[lo*Lanes:], transpose(part, Lanes, width))
	})
}

func (o denseOperator) isFaint() bool { return allFaint[float64](o.Dense) }

func transpose(x []float64, rows, cols int) []float64 {
	t := make([]float64, rows*cols)
	for i := range rows {
		for j, v := range x[i*cols : (i+1)*cols] {
			t[j*rows+i] = v
		}
	}
	return t
}

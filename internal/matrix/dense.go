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
	d := &Dense{raw, make([]int32, raw.Cols)}
	for j := range d.columns {
		d.columns[j] = int32(j)
	}
	return d
}

// Dims returns the numbers of rows and columns.
func (d *Dense) Dims() (rows, cols int) { return d.raw.Rows, d.raw.Cols }

// Row returns every column of row i and its values.
func (d *Dense) Row(i int) ([]int32, []float64) {
	return d.columns, d.raw.Data[i*d.raw.Stride:][:d.raw.Cols]
}

// Operator returns d's products.
func (d *Dense) Operator(team *parallel.Team) Operator[float64] { return denseOperator{d, team} }

// denseOperator multiplies by the panel's transpose, so that BLAS's inner loops
// run along the matrix's long rows and not across the panel's eight lanes.
type denseOperator struct {
	*Dense
	team *parallel.Team
}

func (o denseOperator) Mul(dst, x []float64) {
	a, xt := o.raw, transpose(x, o.raw.Cols, Lanes)
	o.team.Ranges(a.Rows, 16, func(lo, hi int) {
		blas64.Implementation().Dgemm(blas.NoTrans, blas.Trans, hi-lo, Lanes, a.Cols,
			1, a.Data[lo*a.Stride:], a.Stride, xt, a.Cols, 0, dst[lo*Lanes:], Lanes)
	})
}

func (o denseOperator) MulT(dst, x []float64) {
	a := o.raw
	// Gonum starts goroutines of its own for a wider result than this.
	o.team.Ranges(a.Cols, 192, func(lo, hi int) {
		part := make([]float64, Lanes*(hi-lo))
		blas64.Implementation().Dgemm(blas.Trans, blas.NoTrans, Lanes, hi-lo, a.Rows,
			1, x, Lanes, a.Data[lo:], a.Stride, 0, part, hi-lo)
		copy(dst[lo*Lanes:], transpose(part, Lanes, hi-lo))
	})
}

func transpose(x []float64, rows, cols int) []float64 {
	t := make([]float64, rows*cols)
	for i := range rows {
		for j, v := range x[i*cols : (i+1)*cols] {
			t[j*rows+i] = v
		}
	}
	return t
}

// PickColumns returns a copy of the given columns of t, which must be ascending.
func PickColumns(team *parallel.Team, t Table, cols []int) Table {
	if m, ok := t.(*CSR[float64]); ok {
		return m.PickColumns(team, cols)
	}
	rows, _ := t.Dims()
	data := make([]float64, 0, rows*len(cols))
	for i := range rows {
		_, val := t.Row(i)
		for _, j := range cols {
			data = append(data, val[j])
		}
	}
	return newDense(blas64.General{Rows: rows, Cols: len(cols), Stride: len(cols), Data: data})
}

package lanczos

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// smallSVD returns the count largest singular values of the square b and their
// right vectors, as columns.
func smallSVD(b *mat.Dense, count int) (values []float64, right *mat.Dense, ok bool) {
	var svd mat.SVD
	if !svd.Factorize(b, mat.SVDThinV) {
		return nil, nil, false
	}
	var vectors mat.Dense
	svd.VTo(&vectors)
	n, _ := b.Dims()
	values = svd.Values(nil)[:count]
	right = mat.DenseCopyOf(vectors.Slice(0, n, 0, count))
	return values, right, true
}

// roughSVD is [smallSVD] by way of bᵀ·b, which is much faster and loses only digits
// that single precision never had.
func roughSVD(b *mat.Dense, count int) (values []float64, right *mat.Dense, ok bool) {
	var gram mat.SymDense
	gram.SymOuterK(1, b.T())
	values, right, ok = leadingEigen(mat.DenseCopyOf(&gram), count)
	for j, square := range values {
		values[j] = math.Sqrt(max(square, 0))
	}
	return values, right, ok
}

// setBlock copies block into m, with its first element at row i and column j.
func setBlock(m *mat.Dense, i, j int, block *mat.Dense) {
	rows, cols := block.Dims()
	m.Slice(i, i+rows, j, j+cols).(*mat.Dense).Copy(block)
}

// divideRows divides row i of m by by[i], or clears it if that is zero.
func divideRows(m *mat.Dense, by []float64) {
	for i, divisor := range by {
		if divisor == 0 {
			divisor = math.Inf(1)
		}
		row := m.RawRowView(i)
		for j := range row {
			row[j] /= divisor
		}
	}
}

func identity(n int) *mat.Dense {
	m := mat.NewDense(n, n, nil)
	for i := range n {
		m.Set(i, i, 1)
	}
	return m
}

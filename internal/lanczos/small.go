package lanczos

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// smallSVD returns the count largest singular values of the square b and their
// right vectors, as columns. If rough is set it works on bᵀ·b, which is much
// faster and loses only digits that single precision never had.
func smallSVD(b *mat.Dense, count int, rough bool) (values []float64, right *mat.Dense, ok bool) {
	n, _ := b.Dims()
	var all mat.Dense
	if !rough {
		var svd mat.SVD
		if !svd.Factorize(b, mat.SVDThinV) {
			return nil, nil, false
		}
		svd.VTo(&all)
		return svd.Values(nil)[:count], mat.DenseCopyOf(all.Slice(0, n, 0, count)), true
	}
	var gram mat.SymDense
	gram.SymOuterK(1, b.T())
	var eig mat.EigenSym
	if !eig.Factorize(&gram, true) {
		return nil, nil, false
	}
	eig.VectorsTo(&all)
	squares := eig.Values(nil)
	values, right = make([]float64, count), mat.NewDense(n, count, nil)
	for j := range count {
		values[j] = math.Sqrt(max(squares[n-1-j], 0))
		for i := range n {
			right.Set(i, j, all.At(i, n-1-j))
		}
	}
	return values, right, true
}

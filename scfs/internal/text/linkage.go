package text

import (
	"math"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
)

// link joins p's clusters by average linkage, until k are left. Unlike merging it takes
// no notice of sizes, so the many pieces of a dominant topic come together first.
func (p *partition) link(k int) tree {
	cosines := p.centredCosines()
	pieces := make([]float64, p.K)
	distances := newPairTable(p.K)
	for a := range p.K {
		pieces[a] = 1
		for b := range a {
			distances.set(a, b, -cosines[a][b])
		}
	}
	return grow(p, k, distances, func(from, to int, left []int) {
		for _, c := range left {
			if c != to {
				sum := pieces[from]*distances.at(from, c) + pieces[to]*distances.at(to, c)
				distances.set(to, c, sum/(pieces[from]+pieces[to]))
			}
		}
		pieces[to] += pieces[from]
	})
}

// centredCosines compares the clusters' unit centres, less the mean of those, which
// holds the words that all have.
func (p *partition) centredCosines() [][]float64 {
	cosines := p.sumProducts()
	normalize(cosines)
	means := make([]float64, p.K)
	for a, row := range cosines {
		means[a] = matrix.Sum(row) / float64(p.K)
	}
	mean := matrix.Sum(means) / float64(p.K)
	for a, row := range cosines {
		for b := range row {
			row[b] += mean - means[a] - means[b]
		}
	}
	normalize(cosines)
	return cosines
}

// sumProducts returns the product of each two clusters' sums.
func (p *partition) sumProducts() [][]float64 {
	products := make([][]float64, p.K)
	p.team.Ranges(p.K, kernel.Lanes, func(lo, hi int) {
		idx := make([][]int32, hi-lo)
		val := make([][]float32, hi-lo)
		for j := range p.x.Cols {
			for at, sum := range p.sums[j*p.width+lo : j*p.width+hi] {
				if sum > tiny {
					idx[at] = append(idx[at], int32(j))
					val[at] = append(val[at], sum)
				}
			}
		}
		row := make([]float32, p.width)
		for at := range idx {
			kernel.SparseMul(row, []int{0, len(idx[at])}, idx[at], val[at], p.sums, p.width)
			products[lo+at] = matrix.Cast[float64](row[:p.K])
		}
	})
	return products
}

// normalize turns products into cosines.
func normalize(products [][]float64) {
	lengths := make([]float64, len(products))
	for a := range products {
		lengths[a] = math.Sqrt(max(products[a][a], tiny))
	}
	for a, row := range products {
		for b := range row {
			row[b] /= lengths[a] * lengths[b]
		}
	}
}

package text

import (
	"math"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
)

// link joins the clusters by average linkage, until k are left, and leaves m as it is. Unlike
// merging it takes no notice of sizes, so the many pieces of a dominant topic come together first.
func (m *merger) link(k int) tree {
	p := m.from
	cosines := centredCosines(m.sumProducts())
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

// centredCosines turns the products of some centres into their cosines, at unit length and
// less the mean of those, which holds the words that all have.
func centredCosines(cosines [][]float64) [][]float64 {
	normalize(cosines)
	k := len(cosines)
	means := make([]float64, k)
	for a, row := range cosines {
		means[a] = matrix.Sum(row) / float64(k)
	}
	mean := matrix.Sum(means) / float64(k)
	for a, row := range cosines {
		for b := range row {
			row[b] += mean - means[a] - means[b]
		}
	}
	normalize(cosines)
	return cosines
}

// sumProducts returns the product of each two clusters' sums.
func (m *merger) sumProducts() [][]float64 {
	p := m.from
	products := make([][]float64, p.K)
	p.team.Each(p.K, func(a int) {
		columns := m.columns[a]
		sums := make([]float32, len(columns))
		for e, j := range columns {
			sums[e] = m.sums[int(j)*p.width+a]
		}
		row := make([]float32, p.width)
		kernel.SparseMul(row, []int{0, len(columns)}, columns, sums, m.sums, p.width)
		products[a] = matrix.Cast[float64](row[:p.K])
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

package scfs

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// An input is the caller's matrix, converted on demand to the precision that a
// geometry works in.
type input struct {
	rows, cols int
	single     *matrix.CSR[float32]
	double     matrix.Table
}

func newInput(team *parallel.Team, m mat.Matrix) (*input, error) {
	in := &input{single: matrix.Behind(m)}
	if in.single == nil {
		var err error
		if in.double, err = matrix.From(team, m); err != nil {
			return nil, err
		}
	}
	in.rows, in.cols = m.Dims()
	return in, nil
}

func (in *input) isSparse() bool {
	_, dense := in.double.(*matrix.Dense)
	return !dense
}

func (in *input) table() matrix.Table {
	if in.double == nil {
		in.double = matrix.Convert[float64](in.single)
	}
	return in.double
}

// weights returns the rows for the text method, which minds only their direction.
func (in *input) weights() *matrix.CSR[float32] {
	if in.single != nil {
		return in.single
	}
	from := matrix.Sparse(in.double)
	in.single = matrix.Convert[float32](from)
	for i := range in.rows {
		_, val := from.Row(i)
		if length := matrix.Norm(val); length > 1e12 || length < 1e-12 && len(val) > 0 {
			largest := slices.Max(val)
			for e, v := range val {
				in.single.Val[from.Ptr[i]+e] = float32(v / largest)
			}
		}
	}
	return in.single
}

func (in *input) checkSigns() error {
	if in.double == nil {
		return nil // It is a tf-idf matrix.
	}
	for i := range in.rows {
		idx, val := in.double.Row(i)
		if e := slices.IndexFunc(val, func(v float64) bool { return v < 0 }); e >= 0 {
			return fmt.Errorf("the %s method needs entries that are not negative, but row %d, column %d (counting from 0) holds %v", Text, i, idx[e], val[e])
		}
	}
	return nil
}

// A rowMap relates the caller's rows to a geometry's.
type rowMap struct {
	to       []int32 // for each of the caller's rows, the geometry's or -1
	count    int     // of the geometry's rows
	distinct int     // how many of those differ
}

// distinctRows lists one of each set of equal rows that are not empty, and maps
// every row to its place in that list.
//
// The list is in the order of a hash of the rows' contents. So it does not depend
// on the caller's order, and any first part of it is a random sample.
func distinctRows[T kernel.Float](team *parallel.Team, m matrix.Rows[T]) (firsts []int32, rows rowMap) {
	type hashed struct {
		hash uint64
		row  int32
	}
	n, _ := m.Dims()
	hashes := make([]uint64, n)
	team.Ranges(n, 512, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			idx, val := m.Row(i)
			for e, j := range idx {
				high, low := bits.Mul64(math.Float64bits(float64(val[e])+0)^uint64(j), 0x9e3779b97f4a7c15)
				hashes[i] += (high ^ low) * (2*uint64(j) + 0xbf58476d1ce4e5b9)
			}
		}
	})
	var buckets [16][]hashed // by the first bits, to be sorted side by side
	for i, hash := range hashes {
		if idx, _ := m.Row(i); len(idx) > 0 {
			buckets[hash>>60] = append(buckets[hash>>60], hashed{hash, int32(i)})
		}
	}
	compare := func(a, b hashed) int {
		if a.hash != b.hash {
			return cmp.Compare(a.hash, b.hash)
		}
		aIdx, aVal := m.Row(int(a.row))
		bIdx, bVal := m.Row(int(b.row))
		return cmp.Or(slices.Compare(aIdx, bIdx), slices.Compare(aVal, bVal))
	}
	team.Each(len(buckets), func(b int) { slices.SortFunc(buckets[b], compare) })

	to := slices.Repeat([]int32{-1}, n)
	for _, bucket := range buckets {
		for at, h := range bucket {
			if at == 0 || compare(bucket[at-1], h) != 0 {
				firsts = append(firsts, h.row)
			}
			to[h.row] = int32(len(firsts) - 1)
		}
	}
	return firsts, rowMap{to, len(firsts), len(firsts)}
}

// keep returns the map to the given rows of the geometry, in their order.
func (r rowMap) keep(rows []int32) rowMap {
	place := slices.Repeat([]int32{-1}, r.count)
	for to, from := range rows {
		place[from] = int32(to)
	}
	kept := rowMap{slices.Clone(r.to), len(rows), len(rows)}
	for i, from := range r.to {
		if from >= 0 {
			kept.to[i] = place[from]
		}
	}
	return kept
}

package geometry

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A RowMap relates the caller's rows to those of a [Space].
type RowMap struct {
	To       []int32 // for each of the caller's rows, the space's or None
	Count    int     // of the space's rows
	Distinct int     // how many of those differ
	Repeated int     // how many of those stand for so many rows that they may be a cluster
	Apart    int     // the sets of rows that are a cluster each, for sharing no column with the rest
}

// Keep returns the map to the given rows of the space, in their order. A row
// may be given more than once.
func (r RowMap) Keep(rows []int32) RowMap {
	place := Unplaced[int32](r.Count)
	kept := RowMap{To: slices.Clone(r.To), Count: len(rows), Repeated: r.Repeated}
	for to, from := range rows {
		if place[from] == None {
			place[from] = int32(to)
			kept.Distinct++
		}
	}
	for i, from := range r.To {
		if from != None {
			kept.To[i] = place[from]
		}
	}
	return kept
}

// Then returns the map to the rows of one space followed by those of another, which stand for
// other rows of the caller's.
func (r RowMap) Then(next RowMap) RowMap {
	both := RowMap{To: slices.Clone(r.To), Count: r.Count + next.Count, Distinct: r.Distinct + next.Distinct}
	for i, to := range next.To {
		if to != None {
			both.To[i] = int32(r.Count) + to
		}
	}
	return both
}

// DistinctRows lists one of each set of equal rows that are not empty, and maps
// every row to its place in that list.
//
// The list is in the order of a hash of the rows' contents. So it does not depend
// on the caller's order, and any first part of it is a random sample.
func DistinctRows[T kernel.Float](team *parallel.Team, m matrix.Rows[T]) (firsts []int32, rows RowMap) {
	compare := func(a, b hashedRow) int {
		if a.hash != b.hash {
			return cmp.Compare(a.hash, b.hash)
		}
		aIdx, aVal := m.Row(int(a.row))
		bIdx, bVal := m.Row(int(b.row))
		return cmp.Or(slices.Compare(aIdx, bIdx), slices.Compare(aVal, bVal))
	}
	buckets := hashIntoBuckets(team, m)
	team.Each(len(buckets), func(b int) {
		slices.SortFunc(buckets[b], compare)
	})

	n, _ := m.Dims()
	to := Unplaced[int32](n)
	for _, bucket := range buckets {
		for at, h := range bucket {
			isCopy := at > 0 && compare(bucket[at-1], h) == 0
			if !isCopy {
				firsts = append(firsts, h.row)
			}
			to[h.row] = int32(len(firsts) - 1)
		}
	}
	return firsts, RowMap{To: to, Count: len(firsts), Distinct: len(firsts)}
}

type hashedRow struct {
	hash uint64
	row  int32
}

const (
	// bucketBits gives enough buckets to keep the threads busy sorting them.
	bucketBits = 4
	// rowsPerHashTask makes a task far longer than handing it over.
	rowsPerHashTask = 512
)

// hashIntoBuckets returns the rows that are not empty, with every hash of one
// bucket below every hash of the next.
func hashIntoBuckets[T kernel.Float](team *parallel.Team, m matrix.Rows[T]) [][]hashedRow {
	n, _ := m.Dims()
	hashes := make([]uint64, n)
	team.Ranges(n, rowsPerHashTask, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			idx, val := m.Row(i)
			for e, j := range idx {
				hashes[i] += hashEntry(uint64(j), float64(val[e]))
			}
		}
	})
	buckets := make([][]hashedRow, 1<<bucketBits)
	for i, hash := range hashes {
		if idx, _ := m.Row(i); len(idx) > 0 {
			b := bucketOf(hash)
			buckets[b] = append(buckets[b], hashedRow{hash: hash, row: int32(i)})
		}
	}
	return buckets
}

// bucketOf returns the leading bits of a hash.
func bucketOf(hash uint64) uint64 { return hash >> (64 - bucketBits) }

// hashEntry mixes a value with its column. It settles the order of the rows, so
// any change to it changes results.
func hashEntry(column uint64, value float64) uint64 {
	const (
		spreadValue  = 0x9e3779b97f4a7c15 // both odd, and both from SplitMix64
		spreadColumn = 0xbf58476d1ce4e5b9
	)
	pattern := math.Float64bits(value + 0) // The sum turns −0 into 0.
	high, low := bits.Mul64(pattern^column, spreadValue)
	return (high ^ low) * (2*column + spreadColumn)
}

package text

import (
	"slices"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

// pins have, for each column, the cluster that takes any row with that column, or None. They are
// the words of narrow known topics, whose weights are too low to draw every row that has one. Nil
// pins are none.
type pins []int32

// cluster returns that of a row's heaviest pinned column, or None.
func (p pins) cluster(idx []int32, val []float32) int32 {
	cluster, heaviest := int32(geometry.None), float32(0)
	for e, j := range idx {
		if p[j] != geometry.None && val[e] > heaviest {
			cluster, heaviest = p[j], val[e]
		}
	}
	return cluster
}

// IsPinned reports whether a row goes to its cluster for having a word of that.
func (r *Rule) IsPinned(idx []int32, val []float32) bool {
	return r.pins != nil && r.pins.cluster(idx, val) != geometry.None
}

// reorder returns the pins of a rule whose cluster a was order[a].
func (p pins) reorder(order []int) pins {
	moved := slices.Clone(p)
	for j, cluster := range p {
		moved[j] = int32(slices.Index(order, int(cluster)))
	}
	return moved
}

// pick returns the pins of the given columns, of which any may be -1.
func (p pins) pick(columns []int) pins {
	if p == nil {
		return nil
	}
	picked := geometry.Unplaced[int32](len(columns))
	for to, from := range columns {
		if from >= 0 {
			picked[to] = p[from]
		}
	}
	return picked
}

// In a rule's bytes, a pinned column's flag is firstPinFlag plus its cluster.
const firstPinFlag = 2

// flags returns those of some columns, given which are selected.
func (p pins) flags(selected []float32) []float32 {
	flags := slices.Clone(selected)
	for j, cluster := range p {
		if cluster != geometry.None {
			flags[j] = float32(firstPinFlag + cluster)
		}
	}
	return flags
}

// takePins leaves each flag 0 or 1, unless it is no flag for k clusters.
func takePins(flags []float32, k int) (p pins) {
	for j, flag := range flags {
		cluster := int32(flag) - firstPinFlag
		if cluster < 0 || int(cluster) >= k || flag != float32(int32(flag)) {
			continue
		}
		if p == nil {
			p = geometry.Unplaced[int32](len(flags))
		}
		p[j] = cluster
		flags[j] = 1
	}
	return p
}

package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// tiny is below any real mass and above what rounding leaves of an emptied one.
const tiny = 1e-4

// The priors: see leaning. Merging takes the stronger one: it moves whole
// clusters, so it cannot snowball as moving single rows can.
const (
	refinePrior = 0.1
	mergePrior  = 0.2
)

// A leaning weights the affinities to each cluster. With none, a large topic tends to
// be cut up while small ones are lumped together.
type leaning struct {
	prior float64   // γ in a weight of (ΣS)^γ
	bias  []float32 // a further weight for each cluster, or nil

	// Known topics have these. limits has the most rows for each of the first clusters, or
	// 0, which the bias is tuned to keep. Rows that are pinned stay where they start.
	limits []int
	pinned []bool
}

// A partition is a grouping of points under refinement by Lloyd's loop.
//
// The affinity of row x to a cluster with column sums S is Σ x[j]·√(S[j]/ΣS).
// The root keeps a few frequent words from ruling a centre. A row is taken out
// of its own cluster's sums first, or its rare words would pin it there.
type partition struct {
	geometry.Grouping
	team *parallel.Team
	x    *points
	leaning

	width    int       // K, padded for the kernels
	roots    []float32 // √S, columns × width
	mass     []float64 // ΣS of each cluster
	meanMass float64
	sizes    []int

	// Set by score, for each row:
	own   []float32 // its weighted affinity to its cluster
	rival []int32   // the best other cluster
	other []float32 // its weighted affinity to that
}

// newPartition starts from a copy of g.
func newPartition(team *parallel.Team, x *points, g geometry.Grouping, lean leaning) *partition {
	width := kernel.Pad(g.K)
	p := &partition{
		Grouping: geometry.Grouping{Labels: slices.Clone(g.Labels), K: g.K},
		team:     team,
		x:        x,
		leaning:  lean,
		width:    width,
		roots:    make([]float32, x.Cols*width),
		mass:     make([]float64, width),
		meanMass: matrix.Sum(x.mass) / float64(g.K),
		sizes:    geometry.Sizes(g.Labels, g.K),
		own:      make([]float32, x.Rows()),
		rival:    make([]int32, x.Rows()),
		other:    make([]float32, x.Rows()),
	}
	p.sumClusters()
	p.takeRoots()
	return p
}

// sumClusters leaves the sums in place of their roots.
func (p *partition) sumClusters() {
	sums, width := p.roots, p.width
	for i, a := range p.Labels {
		if a == geometry.None {
			continue
		}
		idx, val := p.x.Row(i)
		for e, j := range idx {
			sums[int(j)*width+int(a)] += val[e]
		}
		p.mass[a] += float64(p.x.mass[i])
	}
}

func (p *partition) takeRoots() {
	const columnsPerTask = 2048 // A shorter task is not worth handing over.
	unscaled := slices.Repeat([]float32{1}, p.width)
	p.team.Ranges(p.x.Cols, columnsPerTask, func(lo, hi int) {
		sums := p.roots[lo*p.width : hi*p.width]
		kernel.Roots(sums, sums, unscaled)
	})
}

const (
	// maxRounds ends a refinement in which a few rows go back and forth for ever.
	maxRounds = 20
	// probeRounds is enough for a partition that is only a step on the way.
	probeRounds = 5

	// A partition has settled when at most one row in settledOneIn moves.
	settledOneIn = 1000
	// When fewer than one row in calmOneIn move, the centres barely do, and a row
	// that leads its rival by much cannot lose.
	calmOneIn = 10
	// maxQuickRounds in a row may count on that, before small shifts add up.
	maxQuickRounds = 3
)

// refine moves rows to their best clusters until they have settled, for at most the
// given number of rounds. The scores that it leaves are of the final labels.
func (p *partition) refine(rounds int) {
	if p.limits != nil {
		p.refineWithinLimits()
		return
	}
	p.score(everyRow)
	for rounds > 0 && p.team.Err() == nil {
		moved := p.move()
		if moved == 0 {
			return
		}
		rounds--
		if settledOneIn*moved <= len(p.Labels) {
			rounds = 0
		}
		rounds -= p.refineQuickly(min(rounds, maxQuickRounds), moved)
		p.score(everyRow)
	}
}

// refineQuickly follows a round that moved so many rows. For as long as the
// partition is calm, it runs rounds that look only at the rows with a close rival.
func (p *partition) refineQuickly(rounds, moved int) (used int) {
	for used < rounds && moved > 0 && calmOneIn*moved < len(p.Labels) {
		p.score(closeRows)
		moved = p.move()
		used++
	}
	return used
}

// move sends each row to its rival if that scored higher, but empties no cluster.
func (p *partition) move() (moved int) {
	for i, from := range p.Labels {
		if p.other[i] <= p.own[i] || (p.pinned != nil && p.pinned[i]) {
			continue
		}
		if from != geometry.None {
			if p.sizes[from] == 1 {
				continue
			}
			p.add(i, from, -1)
		}
		p.add(i, p.rival[i], +1)
		p.Labels[i] = p.rival[i]
		moved++
	}
	return moved
}

// add puts row i into cluster a, or takes it out if sign is -1.
func (p *partition) add(i int, a int32, sign float32) {
	idx, val := p.x.Row(i)
	roots, width := p.roots[a:], p.width
	for e, j := range idx {
		at := int(j) * width
		sum := max(roots[at]*roots[at]+sign*val[e], 0) // Rounding can leave it just below zero.
		roots[at] = float32(math.Sqrt(float64(sum)))
	}
	p.mass[a] += float64(sign * p.x.mass[i])
	p.sizes[a] += int(sign)
}

// extend labels all of x, whose first rows are p's, by p's centres.
func (p *partition) extend(x *points) geometry.Grouping {
	labels := make([]int32, x.Rows())
	scale := p.scale()
	x.Blocks(p.team, func(lo, hi int) {
		products := make([]float32, (hi-lo)*p.width)
		kernel.SparseMul(products, x.Ptr[lo:hi+1], x.Idx, x.Val, p.roots, p.width)
		kernel.ArgMax(labels[lo:hi], products, scale)
	})
	copy(labels, p.Labels)
	return geometry.Grouping{Labels: labels, K: p.K}
}

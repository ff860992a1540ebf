package kmeans

import (
	"slices"

	"github.com/doccluster/doccluster/internal/parallel"
)

// maxRounds ends a run in which rounding keeps a few points moving for ever.
const maxRounds = 100

// unplaced is the label of a point before the first round.
const unplaced = -1

// lloyd moves the centres until at most the settled share of the points change cluster.
func (p *Points) lloyd(team *parallel.Team, centers []float32, k int, settled float64) Result {
	c := newClusters(p, k)
	nearest := make([]int32, p.n)
	distances := make([]float32, p.n)
	for round := 1; ; round++ {
		inertia := p.assign(team, nearest, distances, centers)
		moved := c.relabel(nearest)
		atRest := float64(moved) <= settled*float64(p.n)
		if atRest || round == maxRounds || team.Err() != nil {
			return Result{Labels: c.labels, Inertia: inertia, centers: centers}
		}
		c.recenter(centers, distances)
	}
}

// clusters keeps running sums, so that only the points that move cost anything.
type clusters struct {
	*Points
	labels []int32
	sums   []float64 // k × dims
	sizes  []int
}

func newClusters(p *Points, k int) *clusters {
	return &clusters{
		Points: p,
		labels: slices.Repeat([]int32{unplaced}, p.n),
		sums:   make([]float64, k*p.dims),
		sizes:  make([]int, k),
	}
}

// relabel gives the points new labels, and returns how many of them moved.
func (c *clusters) relabel(labels []int32) (moved int) {
	for i, to := range labels {
		from := c.labels[i]
		if from == to {
			continue
		}
		if from != unplaced {
			c.add(i, from, -1)
		}
		c.add(i, to, +1)
		c.labels[i] = to
		moved++
	}
	return moved
}

// add puts point i into cluster a if sign is +1, and takes it out if it is -1.
func (c *clusters) add(i int, a int32, sign int) {
	sum := c.sums[int(a)*c.dims:][:c.dims]
	for d, v := range c.point(i) {
		sum[d] += float64(sign) * float64(v)
	}
	c.sizes[a] += sign
}

// recenter moves each centre to the mean of its points. An empty cluster starts
// again at the worst-served point.
func (c *clusters) recenter(centers, distances []float32) {
	for a, size := range c.sizes {
		center := centers[a*c.dims : (a+1)*c.dims]
		if size == 0 {
			farthest := slices.Index(distances, slices.Max(distances))
			distances[farthest] = 0
			copy(center, c.point(farthest))
			continue
		}
		for d := range center {
			center[d] = float32(c.sums[a*c.dims+d] / float64(size))
		}
	}
}

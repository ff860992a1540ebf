package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kmeans"
	"github.com/doccluster/doccluster/internal/lanczos"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// vectorsFor returns the rank of the embedding for k clusters, with at most so many to spare.
func vectorsFor(k, extra int) int { return k + min(k, extra) }

// An embedding holds the leading left singular vectors of a balanced matrix.
type embedding struct {
	vectors []float32 // rows × rank
	rank    int
}

// embed returns at most rank vectors for the rows of x.
func (s *Space) embed(x *points, rank int) (embedding, error) {
	rank = min(rank, maxRank, x.Rows(), x.Cols)
	products := balance(s.team, x).Operator(s.team)
	svd, err := lanczos.SVD(s.team, products, lanczos.Options{Rank: rank, Tolerance: svdTolerance, Seed: s.opts.Seed})
	if err != nil {
		return embedding{}, err
	}
	return embedding{vectors: svd.U, rank: rank}, nil
}

// balance returns W = diag(r)^-½ · X · diag(c + mean c)^-½, where r and c are X's
// row and column sums. Without the mean, the leading vectors would each pick out a
// few rows that share rare words.
func balance(team *parallel.Team, x *points) *matrix.CSR[float32] {
	sums := x.columnSums()
	mean := meanOfNonZeros(sums)
	columnScale := make([]float32, len(sums))
	for j, sum := range sums {
		columnScale[j] = float32(1 / math.Sqrt(sum+mean))
	}

	w := *x.CSR
	w.Val = make([]float32, x.Len())
	x.Blocks(team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if x.mass[i] == 0 {
				continue // Every entry was too faint for single precision.
			}
			rowScale := float32(1 / math.Sqrt(float64(x.mass[i])))
			idx, val := x.Row(i)
			_, balanced := w.Row(i)
			for e, j := range idx {
				balanced[e] = val[e] * rowScale * columnScale[j]
			}
		}
	})
	return &w
}

func meanOfNonZeros(values []float64) float64 {
	count := 0
	for _, v := range values {
		if v != 0 {
			count++
		}
	}
	return matrix.Sum(values) / float64(count)
}

// directions returns the rows of the first dims vectors, at unit length.
func (u embedding) directions(team *parallel.Team, dims int) *kmeans.Points {
	const unitLength = true
	return kmeans.NewPoints(team, u.vectors, u.rank, min(dims, u.rank), unitLength)
}

// kMeans returns k clusters, none empty, from a voter's own start. Refining does the real work, so
// it looks at few rows, and stops early.
func (s *Space) kMeans(directions *kmeans.Points, k, voter int) geometry.Grouping {
	g, _ := s.kMeansWithInertia(directions, k, voter)
	return g
}

func (s *Space) kMeansWithInertia(directions *kmeans.Points, k, voter int) (geometry.Grouping, float64) {
	const stride = 0x9e3779b97f4a7c15 // far from the next seed that a user would try
	best := directions.Cluster(s.team, kmeans.Options{
		K:       k,
		Starts:  1,
		Seed:    s.opts.Seed + uint64(voter)*stride,
		Sample:  max(roughRows, rowsPerCluster*k),
		Settled: roughlySettled,
	})
	fillEmptyClusters(best.Labels, k)
	return geometry.Grouping{Labels: best.Labels, K: k}, best.Inertia
}

// fillEmptyClusters gives each empty cluster a row of the largest. There are some
// when the rows point fewer than k ways.
func fillEmptyClusters(labels []int32, k int) {
	sizes := geometry.Sizes(labels, k)
	for a := range sizes {
		if sizes[a] > 0 {
			continue
		}
		largest := slices.Index(sizes, slices.Max(sizes))
		row := slices.Index(labels, int32(largest))
		labels[row] = int32(a)
		sizes[largest]--
		sizes[a]++
	}
}

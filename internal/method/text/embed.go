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

const (
	// maxRank caps the embedding, whose cost grows as the square of its rank.
	maxRank = 64
	// spareVectors, beyond k, let an over-clustering see topics that the first k miss.
	spareVectors = 10
	// svdTolerance is loose: the vectors only seed a search, so rough ones do as well
	// as exact ones.
	svdTolerance = 0.05
)

// vectorsFor returns the rank of the embedding for k clusters.
func vectorsFor(k int) int { return min(2*k, k+spareVectors) }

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

// Refining does the real work, so k-means is given few starts and few rows, and
// stops early.
const (
	kMeansStarts         = 2
	kMeansLeastRows      = 2000
	kMeansRowsPerCluster = 100
	kMeansSettled        = 0.01

	roughLeastRows      = 1000
	roughRowsPerCluster = 30
)

// kMeans clusters the directions of the rows in the first dims vectors. No cluster
// is empty.
func (s *Space) kMeans(u embedding, k, dims int) geometry.Grouping {
	best := u.directions(s.team, dims).Cluster(s.team, kmeans.Options{
		K:       k,
		Starts:  kMeansStarts,
		Seed:    s.opts.Seed,
		Sample:  max(kMeansLeastRows, kMeansRowsPerCluster*k),
		Settled: kMeansSettled,
	})
	fillEmptyClusters(best.Labels, k)
	return geometry.Grouping{Labels: best.Labels, K: k}
}

// roughKMeans is kMeans on the first k vectors with half the care, for a k that is only
// being weighed. It also returns the paper's ξ.
func (s *Space) roughKMeans(u embedding, k int) (g geometry.Grouping, xi float64) {
	directions := u.directions(s.team, k)
	best := directions.Cluster(s.team, kmeans.Options{
		K:       k,
		Starts:  1,
		Seed:    s.opts.Seed,
		Sample:  max(roughLeastRows, roughRowsPerCluster*k),
		Settled: kMeansSettled,
	})
	fillEmptyClusters(best.Labels, k)
	_, xi = geometry.Explained(directions, best.Inertia)
	return geometry.Grouping{Labels: best.Labels, K: k}, xi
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

package scfs

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/kmeans"
	"github.com/doccluster/doccluster/internal/lanczos"
	"github.com/doccluster/doccluster/internal/matrix"
)

// Spectral runs the first stage alone, and returns each row's cluster.
func Spectral(ctx context.Context, m mat.Matrix, opts Options) ([]int, error) {
	opts.Initial = nil
	j, err := newJob(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	first, err := j.firstGuess()
	if err != nil {
		return nil, err
	}
	return j.stageLabels(first), nil
}

// spectral is Algorithm 1 as published: k-means on the rows of the k leading
// left singular vectors.
func (e *euclidean) spectral(k int) (grouping, error) {
	u, rank, err := e.embed(k)
	if err != nil {
		return grouping{}, err
	}
	best := kmeans.NewPoints(u, rank, rank, false).Cluster(e.team, kmeans.Options{K: k, Starts: 100, Seed: e.Seed, Sample: searchRows(k)})
	return grouping{labels: best.Labels, k: k}, e.team.Err()
}

// embed returns the leading left singular vectors, as many as the matrix has.
func (e *euclidean) embed(want int) (u []float64, rank int, err error) {
	rows, cols := e.y.Dims()
	rank = min(want, rows, cols)
	svd, err := lanczos.SVD(e.team, matrix.OperatorOf(e.team, e.y, e.Standardize), lanczos.Options{Rank: rank, Tolerance: 1e-4, Seed: e.Seed})
	if err != nil {
		return nil, 0, err
	}
	if !svd.Converged {
		e.warn("the singular value decomposition did not converge, so spectral clustering is approximate")
	}
	return svd.U, rank, nil
}

// spectral is Algorithm 1 for words. It reads three partitions off one
// embedding, refines each, and keeps the best.
func (w *wordSpace) spectral(k int) (grouping, error) {
	w.dropIslands(k)
	sample := w.sample(k)
	u, err := w.embed(sample, min(2*k, k+10, maxRank))
	if err != nil {
		return grouping{}, err
	}

	var direct, even, uneven *partition
	w.team.Each(2, func(branch int) {
		if branch == 1 {
			direct = w.partition(sample, u.kMeans(k, k)).refine(maxRounds)
			return
		}
		// Too many clusters, merged down, escape what traps k-means at k: one
		// topic cut in two while two others share a cluster.
		fine := w.overCluster(sample, u, k)
		coarse, lopsided := newMerger(fine).mergeTwice(k)
		w.team.Each(2, func(branch int) {
			if branch == 0 {
				even = w.partition(sample, coarse).refine(maxRounds)
			} else {
				uneven = w.partition(sample, lopsided).refine(probeRounds)
			}
		})
	})
	best := direct
	if even.total(evenWorth) > direct.total(evenWorth) {
		best = even
	}
	// The objective always likes even sizes, so it cannot judge the uneven
	// partition. That one wins only by being better separated, with a margin for
	// the chance that decides among few clusters.
	if base := baseline(w.team, sample); uneven.quality(base) > (1+0.1/float64(k))*best.quality(base) {
		best = uneven.refine(maxRounds)
	}
	if sample.Rows() < w.x.Rows() {
		best = w.partition(w.x, best.extend(w.x)).refine(probeRounds)
	}
	return best.grouping, w.team.Err()
}

// overCluster returns a rough partition into more than k clusters, if there are
// rows enough.
func (w *wordSpace) overCluster(x *points, u embedding, k int) *partition {
	return w.partition(x, u.kMeans(max(k, min(2*k+8, x.Rows()/2)), u.rank)).refine(probeRounds)
}

// An embedding holds the leading left singular vectors of a balanced matrix.
type embedding struct {
	*job
	vectors []float32
	rank    int
}

// embed decomposes W = diag(r)^-½ · X · diag(c + mean c)^-½, where r and c are
// X's row and column sums. Without the mean, the leading vectors would each pick
// out a few rows that share rare words.
func (w *wordSpace) embed(x *points, rank int) (embedding, error) {
	sums := x.columnSums()
	used := len(sums)
	for _, c := range sums {
		if c == 0 {
			used--
		}
	}
	mean, scale := matrix.Sum(sums)/float64(used), make([]float32, len(sums))
	for j, c := range sums {
		scale[j] = float32(1 / math.Sqrt(c+mean))
	}
	balanced := *x.CSR
	balanced.Val = make([]float32, x.Len())
	x.Blocks(w.team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			r := float32(1 / math.Sqrt(float64(x.mass[i])))
			for e := x.Ptr[i]; e < x.Ptr[i+1]; e++ {
				balanced.Val[e] = x.Val[e] * r * scale[x.Idx[e]]
			}
		}
	})
	// The vectors only seed a search, so rough ones do as well as exact ones.
	rank = min(rank, x.Rows(), x.Cols)
	svd, err := lanczos.SVD(w.team, balanced.Operator(w.team), lanczos.Options{Rank: rank, Tolerance: 0.05, Seed: w.Seed})
	if err != nil {
		return embedding{}, err
	}
	return embedding{w.job, svd.U, rank}, nil
}

// kMeans clusters the directions of the rows in the first dims vectors. No
// cluster is empty.
func (u embedding) kMeans(k, dims int) grouping {
	labels := kmeans.NewPoints(u.vectors, u.rank, min(dims, u.rank), true).
		Cluster(u.team, kmeans.Options{K: k, Starts: 2, Seed: u.Seed, Sample: max(2000, 100*k), Settled: 0.002}).Labels
	sizes := make([]int, k)
	for _, a := range labels {
		sizes[a]++
	}
	for a := range sizes {
		if sizes[a] == 0 { // The rows point fewer than k ways.
			from := slices.Index(sizes, slices.Max(sizes))
			labels[slices.Index(labels, int32(from))] = int32(a)
			sizes[from], sizes[a] = sizes[from]-1, 1
		}
	}
	return grouping{labels: labels, k: k}
}

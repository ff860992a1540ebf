package paper

import (
	"errors"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kmeans"
	"github.com/doccluster/doccluster/internal/lanczos"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Algorithm 1: spectral clustering.

const (
	// kMeansStarts is that of the authors' code.
	kMeansStarts = 100
	// svdTolerance leaves the vectors far closer to Y's than noise leaves Y's to
	// the truth.
	svdTolerance = 1e-4
)

var errApproximate = errors.New(
	"the singular value decomposition did not converge, so spectral clustering is approximate; " +
		"see whether another seed gives the same clusters")

// Spectral is Algorithm 1 on all of Y.
func (s *Space) Spectral(k int) (geometry.Space, geometry.Grouping, error) {
	g, err := s.spectral(s.y, k)
	return s, g, err
}

func (s *Space) spectral(y matrix.Table, k int) (geometry.Grouping, error) {
	// Step 1: Û holds the k leading left singular vectors.
	u, err := s.leftVectors(y, k)
	if err != nil {
		return geometry.Grouping{}, err
	}
	// Step 2: k-means on the rows of Û.
	search := kmeans.Options{K: k, Starts: kMeansStarts, Seed: s.opts.Seed, Sample: geometry.SearchRows(k)}
	best := u.points(s.team, k).Cluster(s.team, search)
	return geometry.Grouping{Labels: best.Labels, K: k, Doubt: u.doubt}, s.team.Err()
}

// An embedding is the paper's Û.
type embedding struct {
	vectors []float64 // n × rank
	rank    int
	doubt   error
}

// leftVectors returns the k leading left singular vectors, or as many as y has.
func (s *Space) leftVectors(y matrix.Table, k int) (embedding, error) {
	n, p := y.Dims()
	rank := min(k, n, p)
	products := matrix.OperatorOf(s.team, y, s.opts.Standardize)
	svd, err := lanczos.SVD(s.team, products, lanczos.Options{Rank: rank, Tolerance: svdTolerance, Seed: s.opts.Seed})
	if err != nil {
		return embedding{}, err
	}
	u := embedding{vectors: svd.U, rank: rank}
	if !svd.Converged {
		u.doubt = errApproximate
	}
	return u, nil
}

// points returns the rows of the first k vectors.
func (u embedding) points(team *parallel.Team, k int) *kmeans.Points {
	const unitLength = false
	return kmeans.NewPoints(team, u.vectors, u.rank, min(k, u.rank), unitLength)
}

// Algorithm 2: feature selection using R².

// R2 is step 1. The R² of column j is 1 − SCⱼ, where the score SCⱼ is its residual
// sum of squares cⱼ over its total sum of squares mⱼ.
func (s *Space) R2(g geometry.Grouping) []float64 {
	return matrix.Analyze(s.team, s.y, g.Labels, g.K).R2()
}

// Select is step 2: Ŝ holds the columns with SCⱼ ≤ τ.
func (s *Space) Select(r2 []float64, g geometry.Grouping) geometry.Selection {
	passed := geometry.Passing(r2, s.opts.Tau, g.Labelled(), g.K)
	return geometry.AtLeastK(r2, passed, g.K)
}

// Algorithm 3: SpecLloyd.

// SpecLloyd is Algorithm 3. Of the first stage it uses only k.
func (s *Space) SpecLloyd(selected []int, first geometry.Grouping) (geometry.Grouping, geometry.Rule, error) {
	// Step 1: Algorithm 1 on Ỹ, the selected columns, gives z⁽⁰⁾.
	y := matrix.PickColumns(s.team, s.y, selected)
	start, err := s.spectral(y, first.K)
	if err != nil {
		return geometry.Grouping{}, nil, err
	}
	// Step 2: Lloyd's iterations.
	final, err := s.lloyd(y, selected, start, s.iterations())
	return start, final, err
}

// Lloyd is step 2 alone.
func (s *Space) Lloyd(selected []int, start geometry.Grouping) (geometry.Rule, error) {
	y := matrix.PickColumns(s.team, s.y, selected)
	return s.lloyd(y, selected, start, s.iterations())
}

// RuleOf is step 2a alone.
func (s *Space) RuleOf(selected []int, g geometry.Grouping) (geometry.Rule, error) {
	y := matrix.PickColumns(s.team, s.y, selected)
	return s.lloyd(y, selected, g, 1)
}

// iterations returns T = ⌈4 ln n⌉, which Theorem 3.3 shows to be enough.
func (s *Space) iterations() int {
	n := float64(s.rows.Count)
	return int(math.Ceil(4 * math.Log(n)))
}

// lloyd iterates on y, which holds the selected columns. Step 2b of the last
// iteration is left for the rule to take, on whatever rows it is given.
func (s *Space) lloyd(y matrix.Table, selected []int, start geometry.Grouping, iterations int) (geometry.Rule, error) {
	r, err := newRule(s.team, y, start.K, s.opts.Standardize)
	if err != nil {
		return nil, err
	}
	z := start.Labels
	r.recenter(s.team, y, z) // Step 2a.
	for range iterations - 1 {
		next := r.nearest(s.team, y) // Step 2b.
		if slices.Equal(next, z) || s.team.Err() != nil {
			break
		}
		z = next
		r.recenter(s.team, y, z) // Step 2a.
	}
	_, p := s.y.Dims()
	return r.widen(selected, p), s.team.Err()
}

package report

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
)

// tiny stands in for zero as a divisor or under a logarithm. Results have six
// places, so nothing that they show is as small.
const tiny = 1e-9

// A member is a document as its cluster sees it.
type member struct {
	document int
	rival    int     // the cluster that scores it next best
	lead     float64 // over the rival, as a share
}

// standings gather how some documents score against every cluster. Clusters are given by their places.
type standings struct {
	members [][]member
	totals  *mat.Dense // of the scores of a's members against b
}

func newStandings(k int) *standings {
	return &standings{members: make([][]member, k), totals: mat.NewDense(k, k, nil)}
}

// addAll takes some documents of a result, and the cluster of each. The scores of a text's are
// taken a few at a time, since all of a large corpus's would not fit in memory.
func (s *standings) addAll(r *doccluster.Result, docs []keptDocument, clusters []int) error {
	step := 20_000
	if r.Corpus.Vectorizer == nil {
		step = max(len(docs), 1)
	}
	done := 0
	for some := range slices.Chunk(docs, step) {
		var rows []int
		for _, d := range some {
			rows = append(rows, d.row)
		}
		scores, err := r.ScoresOf(rows)
		if err != nil {
			return err
		}
		for at := range rows {
			s.add(done+at, clusters[done+at], scores.RawRowView(at))
		}
		done += len(rows)
	}
	return nil
}

func (s *standings) add(document, cluster int, scores []float64) {
	if cluster == noCluster {
		return
	}
	rival := rivalOf(cluster, scores)
	m := member{document: document, rival: rival, lead: leadOf(scores[cluster], scores[rival])}
	s.members[cluster] = append(s.members[cluster], m)
	floats.Add(s.totals.RawRowView(cluster), scores)
}

// ranked returns each cluster's members, from the most clear-cut to the least.
func (s *standings) ranked() [][]member {
	for _, ofCluster := range s.members {
		sortByFalling(ofCluster, func(m member) float64 { return m.lead })
	}
	return s.members
}

// rivalOf returns the other cluster that has the best score.
func rivalOf(cluster int, scores []float64) int {
	rival := (cluster + 1) % len(scores)
	for other, score := range scores {
		if other != cluster && score > scores[rival] {
			rival = other
		}
	}
	return rival
}

func leadOf(score, rivalScore float64) float64 {
	scale := max(math.Abs(score), math.Abs(rivalScore), tiny)
	return (score - rivalScore) / scale
}

// likeness says for each pair of clusters how well the members of either score
// against the other, beside how they score against their own. It is from -1 to 1.
func (s *standings) likeness() [][]float64 {
	k := len(s.members)
	pull := func(a, b int) float64 { return s.totals.At(a, b) / max(s.totals.At(a, a), tiny) }

	likeness := make([][]float64, k)
	for a := range k {
		likeness[a] = make([]float64, k)
		for b := range k {
			mean := (pull(a, b) + pull(b, a)) / 2
			likeness[a][b] = clamp(mean, -1, 1)
		}
	}
	return likeness
}

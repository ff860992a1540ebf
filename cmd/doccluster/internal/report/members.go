package report

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
)

// tiny stands in for zero as a divisor or under a logarithm. Results have six
// places, so nothing that they show is as small.
const tiny = 1e-9

// A member is a document as its cluster sees it.
type member struct {
	row   int
	rival int     // the cluster that scores it next best
	lead  float64 // over the rival, as a share
}

// membersOf returns each cluster's members, from the most clear-cut to the least.
func membersOf(r *doccluster.Result, scores *mat.Dense) [][]member {
	members := make([][]member, r.K)
	for row, doc := range r.Assignments {
		if doc.Cluster == noCluster {
			continue
		}
		own := scores.RawRowView(row)
		rival := rivalOf(doc.Cluster, own)
		lead := leadOf(own[doc.Cluster], own[rival])
		members[doc.Cluster] = append(members[doc.Cluster], member{row: row, rival: rival, lead: lead})
	}
	for _, ofCluster := range members {
		sortByFalling(ofCluster, func(m member) float64 { return m.lead })
	}
	return members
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

// likenessOf says for each pair of clusters how well the members of either score
// against the other, beside how they score against their own. It is from -1 to 1.
func likenessOf(r *doccluster.Result, scores *mat.Dense) [][]float64 {
	totals := mat.NewDense(r.K, r.K, nil) // of the scores of a's members against b
	for row, doc := range r.Assignments {
		if doc.Cluster != noCluster {
			floats.Add(totals.RawRowView(doc.Cluster), scores.RawRowView(row))
		}
	}
	pull := func(a, b int) float64 { return totals.At(a, b) / max(totals.At(a, a), tiny) }

	likeness := make([][]float64, r.K)
	for a := range r.K {
		likeness[a] = make([]float64, r.K)
		for b := range r.K {
			mean := (pull(a, b) + pull(b, a)) / 2
			likeness[a][b] = clamp(mean, -1, 1)
		}
	}
	return likeness
}

package report

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
)

// examples returns up to count of a cluster's typical members, and as many of those
// that came closest to another cluster. None is in both.
func (b *pageBuilder) examples(c doccluster.ClusterSummary, count int) (typical, borderline []pageExample) {
	picker := b.newPicker(c)
	half := (len(b.members[c.ID]) + 1) / 2 // A small cluster keeps the rest for its borderline.
	typical = picker.pick(typicalMembers(c), min(count, half))

	closestFirst := slices.Clone(b.members[c.ID])
	slices.Reverse(closestFirst)
	borderline = picker.pick(closestFirst, count)
	return typical, borderline
}

// typicalMembers are those that the terminal quotes. Their rivals are not shown.
func typicalMembers(c doccluster.ClusterSummary) []member {
	var members []member
	for _, row := range c.ExampleRows {
		members = append(members, member{row: row})
	}
	return members
}

// An examplePicker shows no document twice, nor a copy of one.
type examplePicker struct {
	builder     *pageBuilder
	highlighter *highlighter     // nil for a matrix, which has no text
	seen        map[float64]bool // An equal score is taken for a copy.
}

// newPicker highlights the terms of a cluster or a subtopic.
func (b *pageBuilder) newPicker(c doccluster.ClusterSummary) *examplePicker {
	picker := &examplePicker{builder: b, seen: map[float64]bool{}}
	if b.result.Corpus.Vectorizer != nil {
		picker.highlighter = newHighlighter(b.result, c.Terms)
	}
	return picker
}

func (p *examplePicker) pick(members []member, count int) []pageExample {
	var picked []pageExample
	for _, m := range members {
		if len(picked) == count {
			break
		}
		doc := p.builder.result.Assignments[m.row]
		if doc.Score == 0 || p.seen[doc.Score] {
			continue
		}
		p.seen[doc.Score] = true

		example := pageExample{ID: clipID(doc.ID, pageIDWidth), Score: short(doc.Score), Rival: m.rival}
		if p.highlighter != nil {
			excerpt := clip(quote(p.builder.result.Corpus, m.row), excerptWidth)
			example.Parts = p.highlighter.split(excerpt)
		}
		picked = append(picked, example)
	}
	return picked
}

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

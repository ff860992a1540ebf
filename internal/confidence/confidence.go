// Package confidence says how well a document fits its topic, on one scale for all documents.
//
// A word marks a topic by how much the topic uses it, and by how much more than the others do. A
// document's evidence for a topic is the sum of its words' marks. That, less part of its evidence
// for the best other topic, is set beside the evidence of the model's usual document.
//
// It all comes from a table of sums, so it needs no labels and no documents, and is the same
// whether or not the table counts the document.
package confidence

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/internal/sums"
)

// Clear is the least confidence of a clear fit.
const Clear = 0.5

const (
	// rivalShare of the evidence for the best other topic counts against a document. With all of it,
	// one that speaks of two topics would fit neither.
	rivalShare = 0.6
	// A fit is clear with clearShare of the usual evidence. That keeps about five in six new
	// documents on the model's subjects, and one in four on others.
	clearShare = 0.32
)

// A Judge has the marks of some topics. It never changes.
type Judge struct {
	marks *matrix.CSR[float32] // columns × topics
	usual float64              // the evidence of a document for its own topic
}

// New returns the judge of a table that has a row for each topic.
func New(team *parallel.Team, t *sums.Table) *Judge {
	having := make([]float64, t.Cols)
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			having[c.Column] += float64(c.Count)
		}
	}

	documents := float64(t.Size())
	marks := &matrix.CSR[float32]{Cols: t.Cols, Ptr: []int{0}}
	var evidence, mass float64
	for _, row := range t.Rows {
		size, own := float64(row.Size), massOf(row)
		for _, c := range row.Cells {
			// One document is moved from the topic to the others. Otherwise a document that the table
			// counts would be vouched for by its own rare words.
			inside := float64(c.Count - 1)
			outside := having[c.Column] - inside
			lift := 1 - outside/max(documents-size, 1)*size/inside
			if documents == size { // A lone topic has all the words.
				lift = 1
			}
			if inside > 0 && lift > 0 {
				mark := lift * math.Sqrt(c.Sum()*inside/float64(c.Count)/own)
				marks.Idx = append(marks.Idx, c.Column)
				marks.Val = append(marks.Val, float32(mark))
				evidence += mark * c.Sum()
			}
		}
		marks.Ptr = append(marks.Ptr, len(marks.Idx))
		mass += own
	}
	return &Judge{marks: marks.Transpose(team), usual: evidence / math.Sqrt(mass*documents)}
}

func massOf(row sums.Row) (mass float64) {
	for _, c := range row.Cells {
		mass += c.Sum()
	}
	return mass
}

// Rate returns the confidence of each row of x in its topic, which is 0 for a row that has none.
// Known has the share of each row's squared length that words outside the vocabulary would leave it.
func (j *Judge) Rate(team *parallel.Team, x *matrix.CSR[float32], known []float32, topics []int) []float64 {
	confidences := make([]float64, x.Rows())
	x.Blocks(team, func(lo, hi int) {
		evidence := make([]float32, j.marks.Cols)
		for i := lo; i < hi; i++ {
			if topics[i] < 0 {
				continue
			}
			idx, val := x.Row(i)
			clear(evidence)
			for e, column := range idx {
				j.marks.AddRow(evidence, int(column), val[e])
			}
			own := evidence[topics[i]]
			evidence[topics[i]] = 0
			lead := float64(own - rivalShare*slices.Max(evidence))
			// A long document has more words to add up, and each weighs less.
			confidences[i] = j.scale(lead * math.Sqrt(float64(known[i])/matrix.Sum(val)))
		}
	})
	return confidences
}

// scale turns evidence into a confidence, as a result gives it.
func (j *Judge) scale(evidence float64) float64 {
	if !(evidence > 0) {
		return 0
	}
	bar := clearShare * j.usual
	return score.Round(evidence * evidence / (evidence*evidence + bar*bar))
}

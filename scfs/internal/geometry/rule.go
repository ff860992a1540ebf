package geometry

import (
	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Rule sends rows to clusters. It is the last step of a fit, and all that is kept
// of it. It never changes.
type Rule interface {
	// Dims returns the number of clusters, and of columns that a row must have.
	Dims() (clusters, cols int)
	// Check says why the rule cannot judge the entries of in, or returns nil.
	Check(in *Input) error
	// Apply calls visit for every row, from several goroutines at once.
	Apply(team *parallel.Team, in *Input, visit func(row int, v Verdict))
	// Reorder returns the rule whose cluster a is this one's order[a].
	Reorder(order []int) Rule
	// Encode returns the rule's bytes, which begin with a [Header].
	Encode() []byte
}

// A Verdict is what a rule makes of one row.
type Verdict struct {
	Nearest    int       // or None
	Tied       bool      // a later cluster is as near
	Similarity []float32 // to each cluster; valid only during the visit
}

// Decide picks the first cluster with the highest merit.
func Decide[T kernel.Float](merit []T, similarity []float32) Verdict {
	v := Verdict{Similarity: similarity}
	for a := 1; a < len(merit); a++ {
		switch best := merit[v.Nearest]; {
		case merit[a] > best:
			v.Nearest = a
			v.Tied = false
		case merit[a] == best:
			v.Tied = true
		}
	}
	return v
}

// Abstain is the verdict on a row that nothing places. It clears similarity.
func Abstain(similarity []float32) Verdict {
	clear(similarity)
	return Verdict{Nearest: None, Similarity: similarity}
}

// PickClusters returns the given columns of x, which is width wide, in rows of
// newWidth.
func PickClusters[T kernel.Float](x []T, width int, order []int, newWidth int) []T {
	rows := len(x) / width
	picked := make([]T, rows*newWidth)
	for j := range rows {
		for to, from := range order {
			picked[j*newWidth+to] = x[j*width+from]
		}
	}
	return picked
}

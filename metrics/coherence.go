package metrics

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Coherence returns the normalised pointwise mutual information (NPMI) of the
// pairs of terms within each topic, averaged over pairs and then over topics.
// It runs from -1, for terms that never share a document, through 0 for
// independent ones, to 1 for terms that always do.
//
// The matrix has a row for each document and a column for each term, and only
// which entries are non-zero matters. A topic is a list of columns; one with
// fewer than two is left out.
func Coherence(m mat.Matrix, topics [][]int) (float64, error) {
	team := parallel.Background()
	t, err := matrix.From(team, m)
	if err != nil {
		return 0, err
	}
	rows, cols := t.Dims()
	terms := matrix.Sparse(t).Transpose(team)
	var sum, scored float64
	for _, topic := range topics {
		var total, pairs float64
		for at, j := range topic {
			if j < 0 || j >= cols {
				return 0, fmt.Errorf("a topic names column %d of a matrix with %d", j, cols)
			}
			for _, l := range topic[:at] {
				a, _ := terms.Row(j)
				b, _ := terms.Row(l)
				total += npmi(a, b, float64(rows))
				pairs++
			}
		}
		if pairs > 0 {
			sum += total / pairs
			scored++
		}
	}
	if scored == 0 {
		return 0, errors.New("no topic has two terms")
	}
	return sum / scored, nil
}

// npmi takes the ascending lists of the documents, out of n, that hold each term.
func npmi(a, b []int32, n float64) float64 {
	var both float64
	for i, j := 0, 0; i < len(a) && j < len(b); {
		if a[i] == b[j] {
			both++
		}
		if a[i] < b[j] {
			i++
		} else {
			j++
		}
	}
	switch both {
	case 0:
		return -1
	case n:
		return 1
	}
	return math.Log(both*n/float64(len(a))/float64(len(b))) / -math.Log(both/n)
}

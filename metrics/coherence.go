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
	terms := matrix.Sparse(t).Transpose(team)
	var sum, scored float64
	for _, topic := range topics {
		if err := checkTopic(topic, terms.Rows()); err != nil {
			return 0, err
		}
		if len(topic) >= 2 {
			sum += meanNPMI(terms, topic)
			scored++
		}
	}
	if scored == 0 {
		return 0, errors.New("no topic has two terms")
	}
	return sum / scored, nil
}

func checkTopic(topic []int, cols int) error {
	for _, j := range topic {
		if j < 0 || j >= cols {
			return fmt.Errorf("a topic names column %d of a matrix with %d", j, cols)
		}
	}
	return nil
}

// meanNPMI averages over the pairs of a topic's terms. The matrix has a row for each term.
func meanNPMI(terms *matrix.CSR[float64], topic []int) float64 {
	documents := float64(terms.Cols)
	var total, pairs float64
	for at, term := range topic {
		a, _ := terms.Row(term)
		for _, earlier := range topic[:at] {
			b, _ := terms.Row(earlier)
			total += npmi(a, b, documents)
			pairs++
		}
	}
	return total / pairs
}

// npmi takes the ascending lists of the documents, out of n, that hold each term.
func npmi(a, b []int32, n float64) float64 {
	both := float64(countShared(a, b))
	switch both {
	case 0:
		return -1
	case n:
		return 1
	}
	overChance := both * n / float64(len(a)) / float64(len(b))
	return math.Log(overChance) / -math.Log(both/n)
}

// countShared returns how many numbers are in both ascending lists.
func countShared(a, b []int32) (shared int) {
	var i, j int
	for i < len(a) && j < len(b) {
		if a[i] == b[j] {
			shared++
		}
		if a[i] < b[j] {
			i++
		} else {
			j++
		}
	}
	return shared
}

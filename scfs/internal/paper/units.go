package paper

import (
	"math"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// Distances within these bounds can be squared and summed with room to spare.
	shortestDistance = 1e-100
	longestDistance  = 1e100
	// Below faintestSpread, the means of clusters run out of digits.
	faintestSpread = 1e-300
)

var errTooFaint = fault.Errorf("the %v differ too little to be measured (by less than %g); scale the matrix up",
	fault.Rows, faintestSpread)

// tooFaint reports whether y has non-zeros, and all are too small to measure. For an
// ordinary matrix, the first settles it.
func tooFaint(y matrix.Table) bool {
	n, _ := y.Dims()
	found := false
	for i := range n {
		_, val := y.Row(i)
		for _, v := range val {
			if math.Abs(v) >= faintestSpread {
				return false
			}
			found = found || v != 0
		}
	}
	return found
}

// units returns the point from which a rule measures each column of y, and what it
// multiplies by. In those units the squares of distances are ordinary numbers.
func units(team *parallel.Team, y matrix.Table, standardize bool) (mean, scale []float64, err error) {
	mean, scale = matrix.Moments(team, y, standardize)
	spread := largestDeviation(y, mean)
	if spread == 0 {
		return mean, scale, nil
	}
	if spread < faintestSpread {
		return nil, nil, errTooFaint
	}
	ordinary := spread >= shortestDistance && spread <= longestDistance
	if ordinary || standardize {
		return mean, scale, nil
	}
	// A power of two changes no digit, and one for all columns changes no angle.
	factor := math.Ldexp(1, -math.Ilogb(spread))
	for j := range scale {
		scale[j] = factor
	}
	return mean, scale, nil
}

// largestDeviation returns how far the stored entries of y get from their columns'
// means.
func largestDeviation(y matrix.Table, mean []float64) float64 {
	n, _ := y.Dims()
	var largest float64
	for i := range n {
		idx, val := y.Row(i)
		for e, j := range idx {
			if deviation := math.Abs(val[e] - mean[j]); deviation > largest {
				largest = deviation
			}
		}
	}
	return largest
}

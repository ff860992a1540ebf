package lanczos

import (
	"math"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// diagonal returns an n × n matrix whose values fall evenly from n·unit to unit.
func diagonal(n int, unit float64) *matrix.CSR[float64] {
	m := matrix.Allocate[float64](n, []int{0})
	for i := range n {
		m.Ptr = append(m.Ptr, i+1)
		m.Idx = append(m.Idx, int32(i))
		m.Val = append(m.Val, float64(n-i)*unit)
	}
	return m
}

// Values this close together take several restarts to tell apart.
func TestSVDAtEveryMagnitude(t *testing.T) {
	const n, rank = 600, 3
	team := parallel.Background()
	for _, unit := range []float64{1e-170, 1e-300, 1, 1e137} {
		a := matrix.OperatorOf(team, diagonal(n, unit), false)
		got, err := SVD(team, a, Options{Rank: rank, Tolerance: 1e-8})
		if err != nil || !got.Converged {
			t.Fatalf("unit %v: error %v, or no convergence", unit, err)
		}
		for c, value := range got.Values {
			valueError := math.Abs(value/unit - float64(n-c))
			vectorError := math.Abs(math.Abs(got.U[c*rank+c]) - 1)
			if !(valueError < 1e-9 && vectorError < 1e-9) {
				t.Errorf("unit %v, triplet %d: errors %v and %v", unit, c, valueError, vectorError)
			}
		}
	}
}

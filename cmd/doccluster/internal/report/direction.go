package report

import (
	"math"

	"github.com/doccluster/doccluster"
)

const (
	rising  = "rising"
	falling = "falling"

	// A cluster rises or falls if its count and its share both change by leastChange, and
	// the share by standardErrors. That is rare by chance even among a hundred clusters.
	leastChange    = 1.25
	standardErrors = 3
)

// direction says whether a row of counts is rising or falling from the first half of the
// periods to the second, and is otherwise empty. Both its count and its share of all documents
// must clearly move, so that neither a busy season nor another cluster's growth does that.
func direction(t *doccluster.Trends, row int) string {
	early, late := halves(t.Counts[row])
	var allEarly, allLate float64
	for _, counts := range t.Counts {
		a, b := halves(counts)
		allEarly += a
		allLate += b
	}
	if allEarly == 0 || allLate == 0 {
		return ""
	}
	earlyShare, lateShare := early/allEarly, late/allLate
	share := (early + late) / (allEarly + allLate)
	deviation := math.Sqrt(share * (1 - share) * (1/allEarly + 1/allLate))
	switch {
	case math.Abs(lateShare-earlyShare) <= standardErrors*deviation:
		return ""
	case late > leastChange*early && lateShare > leastChange*earlyShare:
		return rising
	case early > leastChange*late && earlyShare > leastChange*lateShare:
		return falling
	}
	return ""
}

// halves leaves out the middle one of an odd number of periods.
func halves(counts []int) (early, late float64) {
	for at := range len(counts) / 2 {
		early += float64(counts[at])
		late += float64(counts[len(counts)-1-at])
	}
	return early, late
}

package report

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster"
)

const (
	// histogramBins makes each bar about nine units wide on the page's chart.
	histogramBins = 48
	// The lowest one in this many terms share the first bin, so that a few tiny
	// values do not stretch the axis.
	outlierRatio = 50
	// lowestStart leaves the axis few enough powers of ten to label.
	lowestStart = 1e-7
)

// A histogram counts terms by R², in bins of equal width on a log scale.
type histogram struct {
	Low      int     `json:"low"` // the power of ten at which the bins start; they end at 1
	Cut      float64 `json:"cut"` // the lowest R² that was selected
	Dropped  []int   `json:"dropped"`
	Selected []int   `json:"selected"`
}

// newHistogram returns nil if there is no cut to show.
func newHistogram(r *doccluster.Result) *histogram {
	if r.Selected == 0 {
		return nil
	}
	sorted := slices.Sorted(slices.Values(r.R2))
	firstSelected := len(sorted) - r.Selected
	cut := sorted[firstSelected]
	lowestShown := min(sorted[len(sorted)/outlierRatio], cut)
	low := powerOfTenBelow(max(lowestShown, lowestStart))
	low = min(low, -1) // The axis must have some length.
	return &histogram{
		Low:      low,
		Cut:      cut,
		Dropped:  countByBin(sorted[:firstSelected], low),
		Selected: countByBin(sorted[firstSelected:], low),
	}
}

func powerOfTenBelow(x float64) int {
	return int(math.Floor(math.Log10(x)))
}

func countByBin(values []float64, low int) []int {
	counts := make([]int, histogramBins)
	for _, r2 := range values {
		power := math.Log10(max(r2, tiny))
		along := 1 - power/float64(low) // from 0 to 1
		bin := int(clamp(along*histogramBins, 0, histogramBins-1))
		counts[bin]++
	}
	return counts
}

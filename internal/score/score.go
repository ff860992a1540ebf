// Package score says how results round their fractions, and which scores are high enough.
package score

import (
	"math"

	"github.com/doccluster/doccluster/internal/fault"
)

// precision keeps six places.
const precision = 1e6

// Round returns a fraction as a result gives it.
func Round(x float64) float64 { return math.Round(x*precision) / precision }

// IsTooLow reports whether a score, once rounded, is under the least. A least of zero accepts all.
func IsTooLow(score, least float64) bool { return least != 0 && Round(score) < least }

// CheckLeast reports whether a least score is one that a document could have.
func CheckLeast(least float64) error {
	const option = fault.Option("MinScore")
	if !(least >= -1 && least <= 1) {
		return fault.ForOption(option, "%v is %v, but scores lie between -1 and 1", option, least)
	}
	return nil
}

// Package score says how results round their fractions, and which scores are high enough.
package score

import "math"

// precision keeps six places.
const precision = 1e6

// Round returns a fraction as a result gives it.
func Round(x float64) float64 { return math.Round(x*precision) / precision }

// IsTooLow reports whether a score, once rounded, is under the least. A least of zero accepts all.
func IsTooLow(score, least float64) bool { return least != 0 && Round(score) < least }

// Package idf relates a term's inverse document frequency to the number of documents that have it.
// A model keeps only the first, and works back from it when more documents come.
package idf

import "math"

// Of returns the idf of a term that is in df of so many documents.
func Of(documents int, df float64) float64 { return 1 + math.Log(float64(1+documents)/(1+df)) }

// Documents is the inverse of [Of].
func Documents(documents int, idf float64) (df float64) {
	df = float64(1+documents)/math.Exp(idf-1) - 1
	return min(max(df, 0), float64(documents))
}

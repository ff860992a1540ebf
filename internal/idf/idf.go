// Package idf holds the rules for a term's document frequency, which a fit, an update and a
// fit on many machines must share.
package idf

import "math"

// LeastDocuments make a word a term, unless the options say otherwise. A word that only one
// document has joins it to no other.
const LeastDocuments = 2

// Of returns the idf of a term that is in df of so many documents.
func Of(documents int, df float64) float64 { return 1 + math.Log(float64(1+documents)/(1+df)) }

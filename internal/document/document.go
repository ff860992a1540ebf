// Package document holds the type that readers produce and clustering consumes,
// so that neither has to import the other.
package document

import "math"

// A Document is one text. Packages corpora and doccluster both give it this name,
// and describe its fields.
type Document struct {
	ID    string
	Text  string
	Label string
	// These are behind pointers so that documents stay comparable.
	Embedding *[]float32 `json:",omitempty"`
	Row       *Row       `json:",omitempty"`
}

// Numbers between these bounds fit single precision with room to spare.
const (
	smallestSingle = 1e-30
	largestSingle  = 1e30
)

// NewEmbedding returns a vector in single precision, scaled if it would not survive that.
// It returns nil if the vector has a NaN or an infinity.
func NewEmbedding(vector []float64) *[]float32 {
	var largest float64
	for _, v := range vector {
		if !IsFinite(v) {
			return nil
		}
		if size := math.Abs(v); size > largest {
			largest = size
		}
	}
	embedding := make([]float32, len(vector))
	fits := largest == 0 || (smallestSingle <= largest && largest <= largestSingle)
	for d, v := range vector {
		if !fits {
			v /= largest
		}
		embedding[d] = float32(v)
	}
	return &embedding
}

// IsFinite reports whether v is neither a NaN nor an infinity.
func IsFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

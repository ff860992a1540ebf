package text

import (
	"errors"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// Kind marks the bytes of this package's rule. After the [geometry.Header] they go
// on in float32:
//
//	k weights
//	p flags, 1 for a selected column and else 0
//	p rows of k centre coordinates
const Kind = 'T'

// largestNumber is far above any that a fit gives, and keeps every product finite.
const largestNumber = 1e6

func (r *rule) Encode() []byte {
	k, cols := r.Dims()
	header := geometry.Header{Kind: Kind, K: k, Cols: cols}
	return geometry.Encode(header, r.weights, r.selected, restride(r.centers, r.width(), k))
}

// Decode reads the bytes that follow a header of this [Kind].
func Decode(h geometry.Header, body []byte) (geometry.Rule, error) {
	r, err := decode(h, body)
	if err != nil {
		return nil, err
	}
	return r, nil
}

func decode(h geometry.Header, body []byte) (*rule, error) {
	parts, err := geometry.DecodeParts[float32](body, h.K, h.Cols, h.Cols*h.K)
	if err != nil {
		return nil, err
	}
	if err := geometry.CheckRange(0, largestNumber, parts...); err != nil {
		return nil, err
	}
	r := &rule{weights: parts[0], selected: parts[1], centers: restride(parts[2], h.K, kernel.Pad(h.K))}
	for _, flag := range r.selected {
		if flag != 0 && flag != 1 {
			return nil, errors.New("the classifier has a flag that is neither 0 nor 1")
		}
	}
	return r, nil
}

// restride copies rows of one width into rows of another.
func restride(x []float32, from, to int) []float32 {
	rows := len(x) / from
	out := make([]float32, rows*to)
	for j := range rows {
		copy(out[j*to:][:to], x[j*from:][:from])
	}
	return out
}

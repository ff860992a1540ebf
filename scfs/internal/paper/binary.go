package paper

import (
	"math"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// Kind marks the bytes of this package's rule. After the [geometry.Header] they go
// on in float64:
//
//	p means
//	p scales, 0 for a column that is not selected
//	p rows of k centre coordinates
const Kind = 'P'

// farthestCenter is beyond any that a fit has ever given, and can still be squared.
const farthestCenter = 1e145

func (r *rule) Encode() []byte {
	header := geometry.Header{Kind: Kind, K: r.k, Cols: len(r.mean)}
	return geometry.Encode(header, r.mean, r.scale, r.centers)
}

// Decode reads the bytes that follow a header of this [Kind].
func Decode(h geometry.Header, body []byte) (geometry.Rule, error) {
	parts, err := geometry.DecodeParts[float64](body, h.Cols, h.Cols, h.Cols*h.K)
	if err != nil {
		return nil, err
	}
	r := &rule{k: h.K, mean: parts[0], scale: parts[1], centers: parts[2]}
	if err := geometry.CheckRange(-math.MaxFloat64, math.MaxFloat64, r.mean, r.scale); err != nil {
		return nil, err
	}
	if err := geometry.CheckRange(-farthestCenter, farthestCenter, r.centers); err != nil {
		return nil, err
	}
	return r, nil
}

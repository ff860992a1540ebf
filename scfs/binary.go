package scfs

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
)

// A classifier's bytes, all little-endian, begin with
//
//	kind     1 byte: 'T' for the text method, 'P' for the paper's
//	k, p     uint32 each: the clusters and the columns
//
// Kind 'T' goes on in float32: k weights; p flags, 1 for a selected column and
// else 0; and p rows of k centre coordinates. Kind 'P' goes on in float64: p
// means; p scales, 0 for a column that is not selected; and p rows of k centre
// coordinates. A new layout takes a new kind, and these stay readable.
const textKind, paperKind, headerSize = 'T', 'P', 9

// MarshalBinary returns the classifier in a form that every later release reads.
func (c *Classifier) MarshalBinary() ([]byte, error) {
	if c.rule == nil {
		return nil, errors.New("the classifier has not been fitted")
	}
	return c.rule.appendBinary(nil), nil
}

func (r *rootRule) appendBinary(b []byte) []byte {
	k := r.clusters()
	return appendRule(b, textKind, r, r.weights, r.selected, restride(r.centers, kernel.Pad(k), k))
}

func (r *meanRule) appendBinary(b []byte) []byte {
	return appendRule(b, paperKind, r, r.mean, r.scale, r.centers)
}

func appendRule[T kernel.Float](b []byte, kind byte, r rule, parts ...[]T) []byte {
	b = binary.LittleEndian.AppendUint32(append(b, kind), uint32(r.clusters()))
	b = binary.LittleEndian.AppendUint32(b, uint32(r.columns()))
	for _, part := range parts {
		b, _ = binary.Append(b, binary.LittleEndian, part) // It fails only on other types.
	}
	return b
}

// UnmarshalBinary reads what [Classifier.MarshalBinary] wrote.
func (c *Classifier) UnmarshalBinary(data []byte) error {
	if len(data) < headerSize {
		return errors.New("the classifier is cut short")
	}
	k, p := int(binary.LittleEndian.Uint32(data[1:])), int(binary.LittleEndian.Uint32(data[5:]))
	if k < 1 || p < 1 || k > len(data)/p {
		return errors.New("the classifier's size does not match its header")
	}
	switch data[0] {
	case textKind:
		v, err := decodeFloats[float32](data[headerSize:], k+p+p*k, 0, 1e6)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(v[k:k+p], func(flag float32) bool { return flag != 0 && flag != 1 }) {
			return errors.New("the classifier has a flag that is neither 0 nor 1")
		}
		c.rule = &rootRule{slices.Clone(v[:k]), slices.Clone(v[k : k+p]), restride(v[k+p:], k, kernel.Pad(k))}
	case paperKind:
		v, err := decodeFloats[float64](data[headerSize:], 2*p+p*k, -math.MaxFloat64, math.MaxFloat64)
		if err != nil {
			return err
		}
		c.rule = &meanRule{k, v[:p], v[p : 2*p], v[2*p:], true}
	default:
		return errors.New("the classifier is of a kind that this release does not know")
	}
	return nil
}

func decodeFloats[T kernel.Float](data []byte, count int, lo, hi T) ([]T, error) {
	if len(data) != count*binary.Size(T(0)) {
		return nil, errors.New("the classifier's size does not match its header")
	}
	values := make([]T, count)
	if _, err := binary.Decode(data, binary.LittleEndian, values); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(values, func(v T) bool { return !(v >= lo && v <= hi) }) {
		return nil, errors.New("the classifier holds a number that is out of range")
	}
	return values, nil
}

// restride copies rows of one width into rows of another.
func restride(x []float32, from, to int) []float32 {
	out := make([]float32, len(x)/from*to)
	for j := range len(x) / from {
		copy(out[j*to:(j+1)*to], x[j*from:(j+1)*from])
	}
	return out
}

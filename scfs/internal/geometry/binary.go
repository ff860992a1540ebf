package geometry

import (
	"encoding/binary"
	"errors"

	"github.com/doccluster/doccluster/internal/kernel"
)

// A Header begins the bytes of a rule, which are all little-endian:
//
//	kind     1 byte, which says whose rule it is and how the rest is laid out
//	k, p     uint32 each: the clusters and the columns
//
// The rest holds at least k·p numbers. A new layout takes a new kind, and the old
// ones stay readable.
type Header struct {
	Kind    byte
	K, Cols int
}

// Where the header's fields and the body begin.
const (
	kindAt = 0
	kAt    = 1
	colsAt = 5
	bodyAt = 9
)

var (
	errCutShort   = errors.New("the classifier is cut short")
	errWrongSize  = errors.New("the classifier's size does not match its header")
	errOutOfRange = errors.New("the classifier holds a number that is out of range")
)

// Encode returns the header and then each part.
func Encode[T kernel.Float](h Header, parts ...[]T) []byte {
	b := []byte{h.Kind}
	b = binary.LittleEndian.AppendUint32(b, uint32(h.K))
	b = binary.LittleEndian.AppendUint32(b, uint32(h.Cols))
	for _, part := range parts {
		b, _ = binary.Append(b, binary.LittleEndian, part) // It fails only on other types.
	}
	return b
}

// DecodeHeader splits data into a header and a body. K·Cols does not overflow.
func DecodeHeader(data []byte) (h Header, body []byte, err error) {
	if len(data) < bodyAt {
		return Header{}, nil, errCutShort
	}
	h = Header{
		Kind: data[kindAt],
		K:    int(binary.LittleEndian.Uint32(data[kAt:])),
		Cols: int(binary.LittleEndian.Uint32(data[colsAt:])),
	}
	if h.K < 1 || h.Cols < 1 || h.K > len(data)/h.Cols {
		return Header{}, nil, errWrongSize
	}
	return h, data[bodyAt:], nil
}

// DecodeParts reads a body that consists of parts of the given lengths.
func DecodeParts[T kernel.Float](body []byte, lengths ...int) ([][]T, error) {
	count := 0
	for _, length := range lengths {
		count += length
	}
	if len(body) != count*binary.Size(T(0)) {
		return nil, errWrongSize
	}
	parts := make([][]T, len(lengths))
	for i, length := range lengths {
		parts[i] = make([]T, length)
		used, err := binary.Decode(body, binary.LittleEndian, parts[i])
		if err != nil {
			return nil, err
		}
		body = body[used:]
	}
	return parts, nil
}

// CheckRange returns an error unless every number of the parts lies from lo to hi.
func CheckRange[T kernel.Float](lo, hi T, parts ...[]T) error {
	for _, part := range parts {
		for _, v := range part {
			inRange := v >= lo && v <= hi // NaN is not.
			if !inRange {
				return errOutOfRange
			}
		}
	}
	return nil
}

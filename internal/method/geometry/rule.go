package geometry

import (
	"encoding/binary"
	"errors"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Rule sends rows to clusters. It is the last step of a fit, and all that is kept
// of it. It never changes.
type Rule interface {
	// Dims returns the number of clusters, and of columns that a row must have.
	Dims() (clusters, cols int)
	// Check says why the rule cannot take the entries of in, or returns nil.
	Check(in *Input) error
	// Apply calls visit for every row, from several goroutines at once.
	Apply(team *parallel.Team, in *Input, visit func(row int, v Decision))
	// Reorder returns the rule whose cluster a is this one's order[a].
	Reorder(order []int) Rule
	// Encode returns the rule's bytes, which begin with a [Header].
	Encode() []byte
}

// A Decision is what a rule makes of one row.
type Decision struct {
	Nearest    int       // or None
	Tied       bool      // a later cluster is as near
	Similarity []float32 // to each cluster; valid only during the visit
}

// Decide picks the first cluster with the highest preference.
func Decide[T kernel.Float](preference []T, similarity []float32) Decision {
	v := Decision{Similarity: similarity}
	for a := 1; a < len(preference); a++ {
		switch best := preference[v.Nearest]; {
		case preference[a] > best:
			v.Nearest = a
			v.Tied = false
		case preference[a] == best:
			v.Tied = true
		}
	}
	return v
}

// Abstain is the decision on a row that nothing places. It clears similarity.
func Abstain(similarity []float32) Decision {
	clear(similarity)
	return Decision{Nearest: None, Similarity: similarity}
}

// PickClusters returns the given columns of x, which is width wide, in rows of
// newWidth.
func PickClusters[T kernel.Float](x []T, width int, order []int, newWidth int) []T {
	rows := len(x) / width
	picked := make([]T, rows*newWidth)
	for j := range rows {
		for to, from := range order {
			picked[j*newWidth+to] = x[j*width+from]
		}
	}
	return picked
}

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

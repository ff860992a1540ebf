package parquet

// In the encodings here a few bytes can stand for any number of values. The library's
// decoders make room for all of them, so this file first holds them to the page's count.
// See https://parquet.apache.org/docs/file-format/data-pages/encodings/.

import (
	"encoding/binary"
	"errors"
)

// maxPadding is more values than any writer adds to fill its last run or block.
const maxPadding = 1 << 16

var errCount = errors.New("it does not hold as many values as it claims")

// A varints reader takes numbers and bytes from data. Once that has run out it gives zeros.
type varints struct {
	data  []byte
	short bool
}

func (r *varints) next() uint64 {
	n, size := binary.Uvarint(r.data)
	if size <= 0 {
		r.short = true
		return 0
	}
	r.data = r.data[size:]
	return n
}

func (r *varints) take(n uint64) []byte {
	if n > uint64(len(r.data)) {
		r.short = true
		return nil
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

// firstRuns returns the runs that hold count values of width bits, in the encoding
// that mixes repeated values with packed ones.
func firstRuns(data []byte, width, count int) ([]byte, error) {
	const group = 8 // values that are packed together
	r := varints{data: data}
	for left := int64(count); left > 0; {
		header := r.next()
		length := header / 2
		if length == 0 || length > uint64(left+maxPadding) {
			return nil, errCount
		}
		if isPacked := header%2 == 1; isPacked {
			r.take(length * uint64(width))
			length *= group
		} else {
			r.take(uint64(wholeBytes(width)))
		}
		if r.short {
			return nil, errCount
		}
		left -= int64(length)
	}
	return data[:len(data)-len(r.data)], nil
}

func wholeBytes(bits int) int { return (bits + 7) / 8 }

// afterDeltas returns what follows count numbers of width bits that are stored as differences.
func afterDeltas(data []byte, width, count int) ([]byte, error) {
	r := varints{data: data}
	blockSize := r.next()
	parts := r.next()
	total := r.next()
	r.next() // the first number
	if r.short || total != uint64(count) || blockSize > maxPadding || parts == 0 || parts > blockSize {
		return nil, errCount
	}
	partSize := blockSize / parts
	for left := count - 1; left > 0; {
		r.next() // the least difference
		for _, partWidth := range r.take(parts) {
			if left <= 0 {
				break
			}
			if int(partWidth) > width {
				return nil, errCount
			}
			r.take(partSize * uint64(partWidth) / 8)
			left -= int(partSize)
		}
		if r.short {
			return nil, errCount
		}
	}
	return r.data, nil
}

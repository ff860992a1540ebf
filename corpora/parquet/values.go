package parquet

import (
	"errors"
	"slices"
	"strconv"

	"github.com/parquet-go/parquet-go/encoding"
	"github.com/parquet-go/parquet-go/encoding/bytestreamsplit"
	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/encoding/plain"
	"github.com/parquet-go/parquet-go/encoding/rle"
	"github.com/parquet-go/parquet-go/format"
)

// valueBytes is what a decoded number, offset or index takes at most, for the limit on expansion.
const valueBytes = 8

// values are those of a page that are not null. Each becomes a cell only if it is asked for.
type values struct {
	count  int
	cell   func(at int) string
	shared bool // they lie in a dictionary
}

func (c *chunk) decodeValues(kind format.Encoding, data []byte, count int) (values, error) {
	if count == 0 {
		return values{}, nil
	}
	if err := c.file.spend(int64(count) * valueBytes); err != nil {
		return values{}, err
	}
	data = slices.Clip(data) // Some decoders would reach past the end.
	//lint:ignore SA1019 Spark and Hive still write it.
	if kind == format.PlainDictionary || kind == format.RLEDictionary {
		return c.lookUp(data, count)
	}
	decoder, data, err := c.decoderFor(kind, data, count)
	if err != nil {
		return values{}, err
	}
	v, err := c.column.decode(decoder, data)
	if err == nil && v.count < count {
		return values{}, errCount
	}
	v.count = count
	return v, err
}

// decoderFor also checks that data is safe for the decoder, and returns the part to decode.
func (c *chunk) decoderFor(kind format.Encoding, data []byte, count int) (encoding.Encoding, []byte, error) {
	width := c.column.bits()
	var err error
	switch kind {
	case format.Plain:
		if width > 0 { // Some writers pad the page.
			data = data[:min(int64(len(data)), (int64(count)*int64(width)+7)/8)]
		}
		return new(plain.Encoding), data, nil
	case format.ByteStreamSplit:
		if 8*int64(len(data)) != int64(count)*int64(width) {
			err = errCount
		}
		return new(bytestreamsplit.Encoding), data, err
	case format.DeltaBinaryPacked:
		_, err = afterDeltas(data, width, count)
		return new(delta.BinaryPackedEncoding), data, err
	case format.DeltaLengthByteArray:
		_, err = afterDeltas(data, lengthBits, count)
		return new(delta.LengthByteArrayEncoding), data, err
	case format.DeltaByteArray:
		return new(delta.ByteArrayEncoding), data, c.checkPrefixes(data, count)
	case format.RLE:
		data, err = booleanRuns(data, count)
		return new(plain.Encoding), data, err
	}
	return nil, nil, unsupported("the encoding " + kind.String())
}

const lengthBits = 8 * lengthSize

// checkPrefixes is for strings that each repeat some of the one before. The lengths of
// those parts come first, and then the lengths of the rest.
func (c *chunk) checkPrefixes(data []byte, count int) error {
	rest, err := afterDeltas(data, lengthBits, count)
	if err != nil {
		return err
	}
	if _, err := afterDeltas(rest, lengthBits, count); err != nil {
		return err
	}
	prefixes, err := new(delta.BinaryPackedEncoding).DecodeInt32(nil, data)
	if err != nil {
		return err
	}
	var total int64
	for _, length := range prefixes {
		if length < 0 || int(length) > len(data) {
			return errWrongSize
		}
		total += int64(length)
	}
	return c.file.spend(total)
}

// booleanRuns returns booleans that are stored in runs as they are stored plainly.
func booleanRuns(data []byte, count int) ([]byte, error) {
	runs, _, err := cutSized(data)
	if err != nil {
		return nil, err
	}
	levels, err := decodeLevels(runs, 1, count)
	if err != nil {
		return nil, err
	}
	bits := make([]byte, wholeBytes(count))
	for at, level := range levels {
		bits[at/8] |= level << (at % 8)
	}
	return bits, nil
}

// lookUp decodes indices into the chunk's dictionary, which follow their width in bits.
func (c *chunk) lookUp(data []byte, count int) (values, error) {
	if len(data) == 0 {
		return values{}, errCount
	}
	runs, err := firstRuns(data[1:], int(data[0]), count)
	if err != nil {
		return values{}, err
	}
	indices, err := new(rle.DictionaryEncoding).DecodeInt32(nil, data[:1+len(runs)])
	if err != nil {
		return values{}, err
	}
	dictionary := c.dictionary
	for _, index := range indices[:count] {
		if index < 0 || int(index) >= dictionary.count {
			return values{}, errors.New("it asks for a value that its dictionary lacks")
		}
	}
	cell := func(at int) string { return dictionary.cell(int(indices[at])) }
	return values{count: count, cell: cell, shared: true}, nil
}

// bits returns the width of a value, or 0 if that varies.
func (c *column) bits() int {
	switch c.physical() {
	case format.Boolean:
		return 1
	case format.Int32, format.Float:
		return 32
	case format.Int64, format.Double:
		return 64
	case format.Int96:
		return 96
	case format.FixedLenByteArray:
		return 8 * int(c.element.TypeLength.V)
	}
	return 0
}

func (c *column) decode(e encoding.Encoding, data []byte) (values, error) {
	switch c.physical() {
	case format.Boolean:
		bits, err := e.DecodeBoolean(nil, data)
		cell := func(at int) string { return strconv.FormatBool(hasBit(bits, at)) }
		return values{count: 8 * len(bits), cell: cell}, err
	case format.Int32:
		return decodeNumbers(e.DecodeInt32, data, c.int32Cell)
	case format.Int64:
		return decodeNumbers(e.DecodeInt64, data, c.int64Cell)
	case format.Int96:
		return decodeNumbers(e.DecodeInt96, data, int96Cell)
	case format.Float:
		return decodeNumbers(e.DecodeFloat, data, float32Cell)
	case format.Double:
		return decodeNumbers(e.DecodeDouble, data, float64Cell)
	case format.ByteArray:
		all, offsets, err := e.DecodeByteArray(make([]byte, 0, len(data)), data, nil)
		if err != nil || !slices.IsSorted(offsets) {
			return values{}, errWrongSize
		}
		cell := func(at int) string { return c.bytesCell(all[offsets[at]:offsets[at+1]]) }
		return values{count: len(offsets) - 1, cell: cell}, nil
	case format.FixedLenByteArray:
		size := int(c.element.TypeLength.V)
		if size <= 0 {
			return values{}, errWrongSize
		}
		all, err := e.DecodeFixedLenByteArray(nil, data, size)
		cell := func(at int) string { return c.bytesCell(all[at*size:][:size]) }
		return values{count: len(all) / size, cell: cell}, err
	}
	return values{}, unsupported("an unknown type")
}

func hasBit(bits []byte, at int) bool { return bits[at/8]&(1<<(at%8)) != 0 }

func decodeNumbers[T any](decode func([]T, []byte) ([]T, error), data []byte, cell func(T) string) (values, error) {
	numbers, err := decode(nil, data)
	return values{count: len(numbers), cell: func(at int) string { return cell(numbers[at]) }}, err
}

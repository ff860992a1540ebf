package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/bits"
	"slices"

	"github.com/parquet-go/parquet-go/encoding/rle"
	"github.com/parquet-go/parquet-go/format"
)

var errGarbled = errors.New("it is garbled")

// A page is a stretch of one column's entries. An entry is a value, a null or an empty list.
type page struct {
	entries int
	// The levels of each entry, or nil if the column's are all 0.
	repetitions, definitions []byte
	values                   values
}

// decodePage returns an empty page for any that holds no rows, such as a dictionary.
func (c *chunk) decodePage(h *format.PageHeader, body []byte) (p page, err error) {
	defer func() {
		if recover() != nil { // The library's decoders trust some lengths.
			err = errGarbled
		}
	}()
	size := int(h.UncompressedPageSize)
	switch {
	case h.Type == format.DataPage && h.DataPageHeader.Valid:
		return c.decodeV1(&h.DataPageHeader.V, body, size)
	case h.Type == format.DataPageV2 && h.DataPageHeaderV2.Valid:
		return c.decodeV2(&h.DataPageHeaderV2.V, body, size)
	case h.Type == format.DictionaryPage && h.DictionaryPageHeader.Valid:
		return page{}, c.decodeDictionary(&h.DictionaryPageHeader.V, body, size)
	}
	return page{}, nil
}

func (c *chunk) decodeDictionary(h *format.DictionaryPageHeader, body []byte, size int) error {
	if h.NumValues < 0 {
		return errCount
	}
	data, err := c.file.unpack(c.meta.Codec, body, size)
	if err != nil {
		return err
	}
	c.dictionary, err = c.decodeValues(format.Plain, data, int(h.NumValues))
	return err
}

// decodeV1 reads a page whose levels are compressed along with its values.
func (c *chunk) decodeV1(h *format.DataPageHeader, body []byte, size int) (page, error) {
	data, err := c.file.unpack(c.meta.Codec, body, size)
	if err != nil {
		return page{}, err
	}
	repetitions, data, err := cutLevels(data, c.column.maxRepetition, h.RepetitionLevelEncoding)
	if err != nil {
		return page{}, err
	}
	definitions, data, err := cutLevels(data, c.column.maxDefinition, h.DefinitionLevelEncoding)
	if err != nil {
		return page{}, err
	}
	return c.assemble(int(h.NumValues), repetitions, definitions, data, h.Encoding)
}

// decodeV2 reads a page whose levels come first, and are never compressed.
func (c *chunk) decodeV2(h *format.DataPageHeaderV2, body []byte, size int) (page, error) {
	r := varints{data: body}
	repetitions := r.take(uint64(h.RepetitionLevelsByteLength))
	definitions := r.take(uint64(h.DefinitionLevelsByteLength))
	size -= len(repetitions) + len(definitions)
	if r.short || size < 0 {
		return page{}, errWrongSize
	}
	codec := c.meta.Codec
	if h.IsCompressed.Valid && !h.IsCompressed.V {
		codec = format.Uncompressed
	}
	data, err := c.file.unpack(codec, r.data, size)
	if err != nil {
		return page{}, err
	}
	return c.assemble(int(h.NumValues), repetitions, definitions, data, h.Encoding)
}

// assemble decodes the three parts of a page.
func (c *chunk) assemble(entries int, repetitions, definitions, data []byte, kind format.Encoding) (page, error) {
	const levelBytes = 2
	if entries < 0 || int64(entries) > c.entriesLeft {
		return page{}, errCount
	}
	c.entriesLeft -= int64(entries)
	err := c.file.spend(levelBytes * int64(entries))
	if err != nil {
		return page{}, err
	}

	p := page{entries: entries}
	p.repetitions, err = decodeLevels(repetitions, c.column.maxRepetition, entries)
	if err != nil {
		return page{}, err
	}
	p.definitions, err = decodeLevels(definitions, c.column.maxDefinition, entries)
	if err != nil {
		return page{}, err
	}
	present := entries
	if p.definitions != nil {
		present = bytes.Count(p.definitions, []byte{c.column.maxDefinition})
	}
	p.values, err = c.decodeValues(kind, data, present)
	return p, err
}

// cutLevels parts the levels from what follows them, if the column has any.
func cutLevels(data []byte, greatest byte, kind format.Encoding) (levels, rest []byte, err error) {
	if greatest == 0 {
		return nil, data, nil
	}
	if kind != format.RLE {
		return nil, nil, unsupported("levels in the encoding " + kind.String())
	}
	return cutSized(data)
}

// cutSized parts bytes that follow their own length from the rest.
func cutSized(data []byte) (sized, rest []byte, err error) {
	if len(data) < lengthSize {
		return nil, nil, errWrongSize
	}
	r := varints{data: data[lengthSize:]}
	sized = r.take(uint64(binary.LittleEndian.Uint32(data)))
	if r.short {
		return nil, nil, errWrongSize
	}
	return sized, r.data, nil
}

func decodeLevels(data []byte, greatest byte, count int) ([]byte, error) {
	if greatest == 0 || count == 0 {
		return nil, nil
	}
	width := bits.Len8(greatest)
	runs, err := firstRuns(data, width, count)
	if err != nil {
		return nil, err
	}
	levels, err := (&rle.Encoding{BitWidth: width}).DecodeLevels(nil, runs)
	if err != nil {
		return nil, err
	}
	levels = levels[:count]
	if slices.Max(levels) > greatest {
		return nil, errGarbled
	}
	return levels, nil
}

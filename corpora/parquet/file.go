package parquet

// A file is the magic, the pages of each column of each group of rows, a footer that
// says where those are, the footer's length, and the magic again. See
// https://parquet.apache.org/docs/file-format/.

import (
	"encoding/binary"
	"io"

	"github.com/parquet-go/parquet-go/format"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	plainMagic     = "PAR1"
	encryptedMagic = "PARE"
	magicSize      = 4
	lengthSize     = 4

	// Up to freeExpansion bytes do no harm, however small the file.
	freeExpansion = 32 << 20
)

// A file is an open Parquet file.
type file struct {
	reading.Binary
	opts     *reading.Options
	groups   []format.RowGroup
	columns  []*column
	pagesEnd int64 // where the footer starts

	unpacker
	unpacked int64 // bytes that have come of the file, or are about to
}

func open(content reading.Binary, opts *reading.Options) (*file, error) {
	f := &file{Binary: content, opts: opts}
	footer, err := f.readFooter()
	if err != nil {
		return nil, err
	}
	var meta format.FileMetaData
	if _, err := decodeThrift(footer, &meta); err != nil {
		return nil, damaged("its footer is garbled")
	}
	if meta.EncryptionAlgorithm.Value != nil {
		return nil, errEncrypted
	}
	f.groups = meta.RowGroups
	f.columns, err = columnsOf(meta.Schema, f.spend)
	if err != nil {
		return nil, err
	}
	for _, group := range f.groups {
		if len(group.Columns) != len(f.columns) {
			return nil, damaged("it has %d columns, but some rows have %d", len(f.columns), len(group.Columns))
		}
	}
	return f, nil
}

func (f *file) readFooter() ([]byte, error) {
	const tailSize = lengthSize + magicSize
	if f.Size < magicSize+tailSize {
		return nil, damaged("it is cut short")
	}
	tail, err := f.bytesAt(f.Size-tailSize, tailSize)
	if err != nil {
		return nil, err
	}
	switch string(tail[lengthSize:]) {
	case plainMagic:
	case encryptedMagic:
		return nil, errEncrypted
	default:
		return nil, damaged("it has no footer, so it is cut short or is still being written")
	}
	size := int64(binary.LittleEndian.Uint32(tail))
	f.pagesEnd = f.Size - tailSize - size
	if f.pagesEnd < magicSize {
		return nil, damaged("its footer is longer than the file")
	}
	return f.bytesAt(f.pagesEnd, size)
}

// bytesAt reads a stretch that is known to lie within the file.
func (f *file) bytesAt(offset, size int64) ([]byte, error) {
	data := make([]byte, size)
	_, err := io.ReadFull(io.NewSectionReader(f.Bytes, offset, size), data)
	return data, err
}

// isSummary reports whether the file only lists the rows of others, as the "_metadata"
// of Spark and Dask does.
func (f *file) isSummary() bool {
	return len(f.groups) > 0 && len(f.columns) > 0 && f.groups[0].Columns[0].FilePath != ""
}

// spend holds the file to the limit on expansion. It comes before each allocation
// whose size the file dictates.
func (f *file) spend(bytes int64) error {
	f.unpacked += bytes
	limit := f.opts.MaxExpansion
	if f.unpacked <= freeExpansion || f.unpacked/int64(limit) <= f.Size {
		return nil
	}
	return fault.OverLimit(reading.OptionMaxExpansion, limit,
		"it unpacks to more than %d times its size; %v raises the limit", limit, reading.OptionMaxExpansion)
}

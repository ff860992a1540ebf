package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

const (
	// The most bytes that one byte can stand for. A page that claims more is not believed.
	snappyRatio = 22
	lz4Ratio    = 255
	// likelyRatio sizes the first buffer for the other codecs, which have no useful bound.
	likelyRatio = 16
	// maxZstdWindow is what the highest level of compression uses.
	maxZstdWindow = 128 << 20
)

var errWrongSize = errors.New("it is not of the size that it claims")

// An unpacker decompresses pages, and never yields more than a page says it holds.
type unpacker struct {
	zstd *zstd.Decoder // nil until it is needed
}

func (u *unpacker) close() {
	if u.zstd != nil {
		u.zstd.Close()
	}
}

func (u *unpacker) unpack(codec format.CompressionCodec, packed []byte, size int) ([]byte, error) {
	if codec == format.Uncompressed {
		return packed, nil
	}
	if size == 0 { // Writers differ on whether nothing is compressed.
		return nil, nil
	}
	switch codec {
	case format.Snappy:
		return unpackSnappy(packed, size)
	case format.Lz4Raw:
		return unpackLZ4(packed, size)
	case format.Lz4:
		return unpackOldLZ4(packed, size)
	case format.Brotli:
		return readExactly(brotli.NewReader(bytes.NewReader(packed)), len(packed), size)
	case format.Gzip:
		return unpackGzip(packed, size)
	case format.Zstd:
		return u.unpackZstd(packed, size)
	case format.LZO:
		return nil, unsupported("LZO compression")
	}
	return nil, unsupported("an unknown compression")
}

func unpackSnappy(packed []byte, size int) ([]byte, error) {
	stated, err := snappy.DecodedLen(packed)
	if err != nil || stated != size || size/snappyRatio > len(packed) {
		return nil, errWrongSize
	}
	return snappy.Decode(nil, packed)
}

func unpackLZ4(packed []byte, size int) ([]byte, error) {
	if size/lz4Ratio > len(packed) {
		return nil, errWrongSize
	}
	data := make([]byte, size)
	n, err := lz4.UncompressBlock(packed, data)
	if err != nil || n != size {
		return nil, errWrongSize
	}
	return data, nil
}

// unpackOldLZ4 reads Hadoop's blocks, each after its two sizes, or else the one bare
// block that other writers put under the same name.
func unpackOldLZ4(packed []byte, size int) ([]byte, error) {
	var data []byte
	for rest := packed; len(rest) >= 2*lengthSize; {
		blockSize := int64(binary.BigEndian.Uint32(rest))
		packedSize := int64(binary.BigEndian.Uint32(rest[lengthSize:]))
		rest = rest[2*lengthSize:]
		if blockSize > int64(size-len(data)) || packedSize > int64(len(rest)) {
			break
		}
		block, err := unpackLZ4(rest[:packedSize], int(blockSize))
		if err != nil {
			break
		}
		data = append(data, block...)
		rest = rest[packedSize:]
	}
	if len(data) == size {
		return data, nil
	}
	return unpackLZ4(packed, size)
}

func unpackGzip(packed []byte, size int) ([]byte, error) {
	z, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return readExactly(z, len(packed), size)
}

func (u *unpacker) unpackZstd(packed []byte, size int) ([]byte, error) {
	if u.zstd == nil {
		z, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
		if err != nil {
			return nil, err
		}
		u.zstd = z
	}
	if err := u.zstd.Reset(bytes.NewReader(packed)); err != nil {
		return nil, err
	}
	return readExactly(u.zstd, len(packed), size)
}

// readExactly takes memory as the bytes come, and not on the word of size.
func readExactly(r io.Reader, packedSize, size int) ([]byte, error) {
	var data bytes.Buffer
	data.Grow(min(size/likelyRatio, packedSize)*likelyRatio + likelyRatio + bytes.MinRead)
	if _, err := data.ReadFrom(io.LimitReader(r, int64(size)+1)); err != nil {
		return nil, err
	}
	if data.Len() != size {
		return nil, errWrongSize
	}
	return data.Bytes(), nil
}

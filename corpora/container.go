package corpora

import (
	"bytes"
	"compress/bzip2"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// deepestContainer holds whatever the options say. Each level takes memory,
	// and an archive can be made to hold itself.
	deepestContainer = 1000
	// maxZstdWindow is twice what "zstd --long" uses. A file may ask for gigabytes.
	maxZstdWindow = 256 << 20
)

var (
	isGzip = formats.Magic("\x1f\x8b")
	isZstd = formats.Magic("\x28\xb5\x2f\xfd")
	isZip  = formats.Magic("PK\x03\x04", "PK\x05\x06")

	compressedExtensions = []string{".gz", ".gzip", ".zst", ".zstd", ".bz2"}
)

// containerOf returns the reader for the container that head begins, or nil.
func containerOf(e entry, head []byte) func(*input, entry, decode.Content) error {
	switch {
	case isGzip(head):
		return (*input).readGzip
	case isZstd(head):
		return (*input).readZstd
	case isBzip2(head):
		return (*input).readBzip2
	case isZip(head):
		return (*input).readZip
	case isTar(head, e.extension()):
		return (*input).readTar
	}
	return nil
}

// isBzip2 looks for the first block too, since text could start with "BZh".
func isBzip2(head []byte) bool {
	const (
		blockAt    = len("BZh9")
		blockMagic = "1AY&SY"
	)
	if len(head) <= blockAt+len(blockMagic) {
		return false
	}
	return bytes.HasPrefix(head, []byte("BZh")) && bytes.HasPrefix(head[blockAt:], []byte(blockMagic))
}

// isTar goes by the extension for the oldest archives, which have no signature.
func isTar(head []byte, extension string) bool {
	const (
		headerSize = 512
		magicAt    = 257
	)
	if len(head) < headerSize {
		return false
	}
	marked := bytes.HasPrefix(head[magicAt:], []byte("ustar")) || extension == ".tar"
	padded := bytes.IndexByte(head[:magicAt], 0) >= 0
	return marked && padded
}

func checkDepth(depth, limit int) error {
	if depth > limit {
		return fault.OverLimit(reading.OptionMaxArchiveDepth, limit,
			"containers are nested more than %d deep; %v raises the limit", limit, reading.OptionMaxArchiveDepth)
	}
	if depth > deepestContainer {
		return fault.OverLimit("", deepestContainer, "containers are nested more than %d deep", deepestContainer)
	}
	return nil
}

func (in *input) readGzip(e entry, c decode.Content) error {
	z, err := gzip.NewReader(c.Reader())
	if err != nil {
		return err
	}
	return in.readDecompressed(e, "gzip", z)
}

func (in *input) readZstd(e entry, c decode.Content) error {
	z, err := zstd.NewReader(c.Reader(), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	if err != nil {
		return err
	}
	defer z.Close()
	return in.readDecompressed(e, "zstd", z)
}

func (in *input) readBzip2(e entry, c decode.Content) error {
	return in.readDecompressed(e, "bzip2", bzip2.NewReader(c.Reader()))
}

func (in *input) readDecompressed(e entry, format string, z io.Reader) error {
	in.out.Formats.Add(format)
	if slices.Contains(compressedExtensions, e.extension()) {
		e.name = strings.TrimSuffix(e.name, path.Ext(e.name))
	}
	e.file = nil
	e.pause = nil
	return in.read(e, in.meter.unpacked(z))
}

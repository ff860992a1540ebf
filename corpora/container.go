package corpora

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zip"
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
	tarHeaderSize    = 512
)

var isZip = formats.Magic("PK\x03\x04", "PK\x05\x06")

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

// isTar goes by the first header's checksum for the oldest archives, which have no signature.
func isTar(head []byte, extension string) bool {
	const magicAt = 257
	if len(head) < tarHeaderSize {
		return false
	}
	padded := bytes.IndexByte(head[:magicAt], 0) >= 0
	marked := bytes.HasPrefix(head[magicAt:], []byte("ustar")) || extension == ".tar"
	return padded && (marked || hasTarChecksum(head[:tarHeaderSize]))
}

// hasTarChecksum adds up a header's bytes, with spaces in place of the sum itself.
func hasTarChecksum(header []byte) bool {
	const sumAt, sumEnd = 148, 156
	stated, err := strconv.ParseUint(strings.Trim(string(header[sumAt:sumEnd]), " \x00"), 8, 32)
	sum := uint64(0)
	for at, c := range header {
		if sumAt <= at && at < sumEnd {
			c = ' '
		}
		sum += uint64(c)
	}
	return err == nil && stated == sum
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

// maxZstdWindow is twice what "zstd --long" uses. A file may ask for gigabytes.
const maxZstdWindow = 256 << 20

var (
	isGzip      = formats.Magic("\x1f\x8b")
	isZstdFrame = formats.Magic("\x28\xb5\x2f\xfd")

	compressedExtensions = []string{".gz", ".gzip", ".zst", ".zstd", ".bz2"}
)

// isZstd also knows the frames that a decoder skips, with which pzstd starts a file.
func isZstd(head []byte) bool {
	const highHalf = 0xf0 // The low half of the first byte is free.
	skippable := len(head) > 0 && head[0]&highHalf == 0x50 && bytes.HasPrefix(head[1:], []byte("\x2a\x4d\x18"))
	return skippable || isZstdFrame(head)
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

func (in *input) readGzip(e entry, c decode.Content) error {
	source := bufio.NewReaderSize(c.Reader(), decode.HeadSize)
	z, err := gzip.NewReader(source)
	if err != nil {
		return err
	}
	z.Multistream(false)
	return in.readDecompressed(e, "gzip", &gzipMembers{source: source, member: z})
}

// gzipMembers reads one member after another, and passes over the zeros with which
// tapes and some writers fill the last block.
type gzipMembers struct {
	source *bufio.Reader
	member *gzip.Reader
	ended  error
}

func (g *gzipMembers) Read(b []byte) (int, error) {
	if g.ended != nil {
		return 0, g.ended
	}
	n, err := g.member.Read(b)
	if err == io.EOF {
		err = g.nextMember()
	}
	g.ended = err
	return n, err
}

func (g *gzipMembers) nextMember() error {
	for {
		c, err := g.source.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			break
		}
	}
	g.source.UnreadByte()
	if g.member.Reset(g.source) != nil {
		return errors.New("something other than gzip data follows the end of the gzip data")
	}
	g.member.Multistream(false)
	return nil
}

func (in *input) readZstd(e entry, c decode.Content) error {
	z, err := zstd.NewReader(c.Reader(), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	if err != nil {
		return err
	}
	defer z.Close()
	return in.readDecompressed(e, "zstd", zstdFrames{z})
}

// zstdFrames gives the remedy for a window that is too large.
type zstdFrames struct{ frames io.Reader }

func (z zstdFrames) Read(b []byte) (int, error) {
	n, err := z.frames.Read(b)
	if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		err = fault.OverLimit("", maxZstdWindow,
			"it was packed with a window of over %d MiB; unpack it first, with zstd -d --long=31", maxZstdWindow>>20)
	}
	return n, err
}

func (in *input) readBzip2(e entry, c decode.Content) error {
	return in.readDecompressed(e, "bzip2", bzip2.NewReader(c.Reader()))
}

func (in *input) readDecompressed(e entry, format string, z io.Reader) error {
	in.out.Formats.Add(format)
	e.name = unpackedName(e.name)
	e.file = nil
	e.ready = nil
	return in.read(e, in.meter.unpacked(z))
}

// unpackedName returns a name without the extension of its compression.
func unpackedName(name string) string {
	extension := path.Ext(name)
	if slices.Contains(compressedExtensions, strings.ToLower(extension)) {
		return strings.TrimSuffix(name, extension)
	}
	return name
}

const (
	// Up to freeExpansion bytes do no harm, however small the input.
	freeExpansion = 32 << 20
	// maxStatedSize keeps false sizes from overflowing their sum.
	maxStatedSize = 1 << 40
)

// A meter compares what an input unpacks to with what has been read of it.
type meter struct {
	in, out int64
	limit   int
}

func (m *meter) check() error {
	if m.out <= freeExpansion || m.out/int64(m.limit) <= m.in {
		return nil
	}
	return fault.OverLimit(reading.OptionMaxExpansion, m.limit,
		"it unpacks to more than %d times its size; %v raises the limit", m.limit, reading.OptionMaxExpansion)
}

// unpackAll counts an archive that a format will unpack for itself. The zip reader
// holds each member to its stated size.
func (m *meter) unpackAll(z *zip.Reader) error {
	for _, f := range z.File {
		m.out += int64(min(f.UncompressedSize64, maxStatedSize))
	}
	return m.check()
}

func (m *meter) packed(r io.Reader) io.Reader   { return metered{source: r, meter: m, count: &m.in} }
func (m *meter) unpacked(r io.Reader) io.Reader { return metered{source: r, meter: m, count: &m.out} }

type metered struct {
	source io.Reader
	meter  *meter
	count  *int64
}

func (m metered) Read(b []byte) (int, error) {
	n, err := m.source.Read(b)
	*m.count += int64(n)
	if over := m.meter.check(); over != nil {
		return n, over
	}
	return n, err
}

package corpora

import (
	"bytes"
	"strconv"
	"strings"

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

package corpora

import (
	"io"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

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

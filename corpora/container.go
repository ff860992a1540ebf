package corpora

import (
	"archive/tar"
	"bytes"
	"compress/bzip2"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zip"
	"github.com/klauspost/compress/zstd"
)

// containerOf returns the reader for the container that head begins, or nil.
func containerOf(e entry, head []byte) func(*Reader, entry, content) error {
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return (*Reader).readGzip
	case bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")):
		return (*Reader).readZstd
	case len(head) > 10 && string(head[:3]) == "BZh" && string(head[4:10]) == "1AY&SY":
		return func(r *Reader, e entry, c content) error {
			return r.readDecompressed(e, "bzip2", bzip2.NewReader(c.reader()))
		}
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		return (*Reader).readZip
	case len(head) >= 512 && (string(head[257:262]) == "ustar" || e.extension() == ".tar") && bytes.IndexByte(head[:257], 0) >= 0:
		return (*Reader).readTar
	}
	return nil
}

func (r *Reader) readGzip(e entry, c content) error {
	z, err := gzip.NewReader(c.reader())
	if err != nil {
		return err
	}
	return r.readDecompressed(e, "gzip", z)
}

func (r *Reader) readZstd(e entry, c content) error {
	z, err := zstd.NewReader(c.reader(), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(256<<20))
	if err != nil {
		return err
	}
	defer z.Close()
	return r.readDecompressed(e, "zstd", z)
}

func (r *Reader) readDecompressed(e entry, format string, z io.Reader) error {
	r.saw(format)
	if slices.Contains([]string{".gz", ".gzip", ".zst", ".zstd", ".bz2"}, e.extension()) {
		e.name = strings.TrimSuffix(e.name, path.Ext(e.name))
	}
	e.file, e.pause = nil, nil
	return r.read(e, r.meter.unpacked(z))
}

func (r *Reader) readTar(e entry, c content) error {
	r.saw("tar")
	in, a := c.reader(), newArchive(r, e)
	for t := tar.NewReader(in); ; {
		header, err := t.Next()
		if err == io.EOF {
			// Reading to the end makes a decompressor check its sum.
			if _, err := io.Copy(io.Discard, in); err != nil {
				return err
			}
			return a.finish()
		} else if err != nil {
			return err
		}
		switch header.Typeflag {
		case tar.TypeDir, tar.TypeXGlobalHeader:
		case tar.TypeReg:
			err = a.member(header.Name, t)
		default:
			err = r.skip("link or device in an archive")
		}
		if err != nil {
			return err
		}
	}
}

func (r *Reader) readZip(e entry, c content) error {
	at, size, err := r.randomAccess(e, c)
	if err != nil {
		return err
	}
	z, err := zip.NewReader(at, size)
	if err != nil {
		return fmt.Errorf("%w; it may be cut short", err)
	}
	has := func(name string) bool {
		return slices.ContainsFunc(z.File, func(f *zip.File) bool { return f.Name == name })
	}
	if has("xl/workbook.xml") {
		return r.readWorkbook(e, io.NewSectionReader(at, 0, size), z)
	} else if has("[Content_Types].xml") || has("mimetype") {
		return r.unreadable(e, "word-processor, slide or OpenDocument file")
	}

	// The whole list is at hand, so the members can come as a folder's would.
	r.saw("zip")
	a := newArchive(r, e)
	files := slices.DeleteFunc(slices.Clone(z.File), func(f *zip.File) bool { return f.FileInfo().IsDir() })
	slices.SortStableFunc(files, func(f, g *zip.File) int { return slices.Compare(splitPath(f.Name), splitPath(g.Name)) })
	a.findWrapper(files)
	for _, classes := range []bool{true, false} {
		for _, f := range files {
			if classes != strings.EqualFold(path.Base(f.Name), classesFile) {
				continue
			}
			if err := a.zipMember(f); err != nil {
				return err
			}
		}
	}
	return a.finish()
}

// randomAccess returns the entry's file, or else its bytes in memory.
func (r *Reader) randomAccess(e entry, c content) (io.ReaderAt, int64, error) {
	if e.file != nil {
		if info, err := e.file.Stat(); err == nil && info.Mode().IsRegular() {
			r.meter.in += info.Size() - int64(len(c.head))
			return e.file, info.Size(), nil
		}
	}
	data, err := io.ReadAll(io.LimitReader(c.reader(), int64(r.opts.MaxDocumentBytes)+1))
	if err == nil && len(data) > r.opts.MaxDocumentBytes {
		err = r.tooLarge("a zip archive that is piped or nested, and so held in memory,")
	}
	return bytes.NewReader(data), int64(len(data)), err
}

// A meter compares what an input unpacks to with what has been read of it.
type meter struct {
	in, out int64
	limit   int
}

func (m *meter) check() error {
	if m.out > 32<<20 && m.out/int64(m.limit) > m.in {
		return fmt.Errorf("it unpacks to more than %d times its size; Options.MaxExpansion raises the limit", m.limit)
	}
	return nil
}

func (m *meter) packed(r io.Reader) io.Reader   { return metered{r, m, &m.in} }
func (m *meter) unpacked(r io.Reader) io.Reader { return metered{r, m, &m.out} }

type metered struct {
	io.Reader
	meter *meter
	count *int64
}

func (m metered) Read(b []byte) (int, error) {
	n, err := m.Reader.Read(b)
	*m.count += int64(n)
	if over := m.meter.check(); over != nil {
		return n, over
	}
	return n, err
}

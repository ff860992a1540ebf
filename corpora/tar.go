package corpora

import (
	"archive/tar"
	"io"

	"golang.org/x/text/encoding/charmap"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

func (in *input) readTar(e entry, c decode.Content) error {
	in.out.Formats.Add("tar")
	a := &archive{input: in, outer: e}
	stream := c.Reader()
	if err := a.tarMembers(tar.NewReader(stream)); err != nil {
		return err
	}
	// Reading to the end makes a decompressor check its sum.
	if _, err := io.Copy(io.Discard, stream); err != nil {
		return err
	}
	return a.finish()
}

func (a *archive) tarMembers(t *tar.Reader) error {
	for {
		header, err := t.Next()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		name := a.charset.FileName(header.Name, charmap.Windows1252)
		switch header.Typeflag {
		case tar.TypeDir, tar.TypeXGlobalHeader:
		case tar.TypeReg, tar.TypeCont, tar.TypeGNUSparse:
			if err := a.member(name, t); err != nil {
				return err
			}
		case tar.TypeLink:
			a.skipHardLink(name)
		default:
			a.out.Skip(irregularMember)
		}
	}
}

// skipHardLink warns of a second name for a file whose bytes have gone by.
func (a *archive) skipHardLink(name string) {
	a.out.Skip(irregularMember)
	if reasonToSkip(splitPath(name)) == "" {
		a.out.Warn(reading.About{Path: a.outer.path},
			"%s: %s is a hard link to another member, and was skipped; unpack the archive to count it too",
			a.outer.path, name)
	}
}

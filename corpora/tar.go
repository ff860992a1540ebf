package corpora

import (
	"archive/tar"
	"io"

	"github.com/doccluster/doccluster/corpora/internal/decode"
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
		switch header.Typeflag {
		case tar.TypeDir, tar.TypeXGlobalHeader:
		case tar.TypeReg:
			if err := a.member(header.Name, t); err != nil {
				return err
			}
		default:
			a.out.Skip(irregularMember)
		}
	}
}

// Package office reads the zip archives that office programs save. So far those
// are Excel's workbooks.
package office

import (
	"encoding/xml"
	"io"
	"slices"

	"github.com/klauspost/compress/zip"
	"golang.org/x/net/html/charset"
)

// IsDocument reports whether a zip archive is an Office Open XML or OpenDocument
// file of any kind.
func IsDocument(z *zip.Reader) bool {
	return hasPart(z, "[Content_Types].xml") || hasPart(z, "mimetype")
}

func hasPart(z *zip.Reader, name string) bool {
	return slices.ContainsFunc(z.File, func(f *zip.File) bool { return f.Name == name })
}

// checkXML returns the first fault in a part's syntax.
func checkXML(part *zip.File) error {
	in, err := part.Open()
	if err != nil {
		return err
	}
	defer in.Close()
	d := xml.NewDecoder(in)
	d.CharsetReader = charset.NewReaderLabel
	for {
		_, err := d.Token()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

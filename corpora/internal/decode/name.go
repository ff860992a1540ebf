package decode

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// FileName decodes the name of a file that need not be UTF-8. It uses c if the caller
// named one that a name can be in, and otherwise usual.
func (c Charset) FileName(raw string, usual encoding.Encoding) string {
	if utf8.ValidString(raw) {
		return raw
	}
	if c.encoding != nil && keepsASCII(c.encoding) {
		usual = c.encoding
	}
	name, _ := usual.NewDecoder().String(raw) // Decoders replace what they cannot read.
	return name
}

func keepsASCII(e encoding.Encoding) bool {
	const sample = "a/b.txt"
	decoded, _ := e.NewDecoder().String(sample)
	return decoded == sample
}
